package io.fettle.app.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.app.backup.Backup;
import io.fettle.app.support.Api;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Machines;
import io.fettle.app.support.Postgres;
import io.fettle.app.support.Program;
import io.fettle.app.support.Receiver;
import io.fettle.app.support.Reporter;
import io.fettle.app.support.Schemas;
import io.fettle.app.support.Server;
import io.fettle.app.support.WatchedPumps;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Writes {@code released/} for a new release. It runs only when it is named: see {@code docs/releases.md}. */
class RecordRelease {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** What no passing of time changes. */
    private static final List<String> LASTING = List.of(
            "classes",
            "depots",
            "users",
            "tokens",
            "webhooks",
            "imports",
            "import-mappings",
            "rejections",
            "audit",
            "feeds/yard/devices",
            "classes/learned/fits",
            "classes/watched/fits",
            "classes/billed/costs",
            "assets/watched/events",
            "assets/loader-7/events",
            "assets/serviced/events",
            "work-orders?status=done",
            "visits?status=done",
            "assets/digger/events",
            "assets/hired/events",
            "statement?from=2026-01-01&to=2099-01-01");

    private static final List<String> READABLE = List.of(
            "plans",
            "assets/digger/plan",
            "forecast?item=tyres",
            "forecast",
            "work-orders",
            "depots/north/schedule",
            "classes/learned/fit",
            "classes/watched/fit",
            "classes/billed/review",
            "assets/watched/plan",
            "risks",
            "feeds/yard",
            "webhooks/shop/deliveries");

    @TempDir
    Path home;

    @Test
    void contract() throws IOException {
        Files.createDirectories(Contract.RELEASED);
        Files.writeString(
                Contract.RELEASED.resolve("schemas.json"),
                Contract.schemas().entrySet().stream()
                        .map(file -> "\"" + file.getKey() + "\": " + SchemaChanges.withoutProse(file.getValue()))
                        .collect(Collectors.joining(",\n", "{\n", "\n}\n")));
        Files.write(Contract.RELEASED.resolve("commands.txt"), Contract.commands());
        Files.write(Contract.RELEASED.resolve("views.txt"), Reporter.columns(Postgres.migratedDatabase()));
        Files.copy(
                Schemas.ROOT.resolve(
                        "services/model/target/fettle-model-" + System.getProperty("fettle.version") + ".jar"),
                Contract.RELEASED.resolve("fettle-model.jar"),
                StandardCopyOption.REPLACE_EXISTING);
    }

    @Test
    void data() throws IOException {
        Path folder = Contract.RELEASED.resolve("format-" + Backup.FORMAT);
        assumeTrue(Files.notExists(folder), "A released fixture is never made again");
        ObjectNode stored = JSON.createObjectNode();
        try (var receiver = new Receiver();
                Server server = Server.start(home, Map.of("FETTLE_WEBHOOKS_ALLOW_PRIVATE", "true"))) {
            Api api = server.api();
            put(api, "webhooks/shop", "'url': '" + receiver.url() + "'");
            fill(server);
            await().until(() -> receiver.posts.size() > 1);
            put(api, "webhooks/shop", "'url': '" + receiver.url() + "', 'enabled': false");
            stored.set(
                    "token",
                    api.call(201, "POST", "tokens", "{\"name\": \"kept\", \"role\": \"admin\"}")
                            .get("token"));
            ObjectNode answers = stored.putObject("answers");
            LASTING.forEach(route ->
                    answers.putObject(route).set("items", api.get(route).get("items")));
            answers.withObjectProperty("assets")
                    .withArrayProperty("items")
                    .addAll(api.get("assets")
                            .get("items")
                            .valueStream()
                            .map(it -> ((ObjectNode) it)
                                    .retain(
                                            "id",
                                            "classId",
                                            "depot",
                                            "usage",
                                            "virtualAge",
                                            "functionalAge",
                                            "sincePm",
                                            "failures"))
                            .toList());
            answers.putObject("assets/digger")
                    .putArray("items")
                    .addAll(api.get("assets/digger")
                            .get("items")
                            .valueStream()
                            .map(it ->
                                    ((ObjectNode) it).retain("id", "usage", "age", "virtualAge", "sincePm", "failures"))
                            .toList());
            answers.withObject("/webhooks/items/0").remove(List.of("waiting", "failed"));
            assertThat(answers).allMatch(it -> !it.get("items").isEmpty());
            READABLE.forEach(stored.putArray("readable")::add);
        }
        Path backup = home.resolve("backup.tar.gz");
        run("backup", backup);
        // A cluster holds three alike databases, which a large dictionary packs as one.
        try (var in = new GZIPInputStream(Files.newInputStream(backup));
                var out = new XZOutputStream(
                        Files.newOutputStream(Files.createDirectories(folder).resolve(StoredDataIT.DATA)),
                        new LZMA2Options(9))) {
            in.transferTo(out);
        }
        Files.writeString(folder.resolve(StoredDataIT.ANSWERS), stored + "\n");
    }

    /** Something of every kind that Fettle stores. */
    private void fill(Server server) throws IOException {
        Api api = server.api();
        server.addUser("pat", "'role': 'planner'");
        put(api, "depots/north", "'bays': 2");
        try (Stream<Path> policies = Files.list(Schemas.FOLDER.resolve("examples/policies"))) {
            for (Path file : policies.toList()) {
                ObjectNode spec = Documents.pump("")
                        .setAll(((ObjectNode) JSON.readTree(file.toFile())).retain("lifetime", "costs", "policy"));
                String id = spec.at("/policy/type").asText();
                api.call(200, "PUT", "classes/" + id, spec.toString());
                api.send(Api.event(
                        id, -30, "asset.registered", "'classId': '" + id + "', 'meter': 500, 'depot': 'north'"));
            }
        }
        WatchedPumps.addTo(api, "watched");
        api.send(Api.event("watched", -0.5, "fault.reported", "'code': 'SPN 110 FMI 0'"));
        run("class", "loader", "schemas/examples/class.json");
        try (Stream<Path> examples = Files.list(Schemas.FOLDER.resolve("examples"))) {
            for (Path event : examples.filter(it -> it.getFileName().toString().startsWith("fettle."))
                    .toList()) {
                api.call(202, "POST", "events", Files.readString(event), "Content-Type", CloudEvents.STRUCTURED);
            }
        }
        run("class", "learned", "schemas/examples/class.json");
        run(
                "import",
                "schemas/examples/service-log.csv",
                "--class",
                "learned",
                "--value",
                "Insp=reading",
                "--save-mapping",
                "log");
        api.send(IntStream.rangeClosed(0, 30)
                .mapToObj(n -> n == 0
                        ? Api.event("worn", -400, "asset.registered", "'classId': 'learned', 'meter': 0")
                        : Api.event(
                                "worn",
                                10 * n - 400,
                                "failure.occurred",
                                "'repaired': true, 'meter': " + 600 * Math.pow(n, 0.4)))
                .toArray(Event[]::new));
        await().atMost(Program.PATIENCE)
                .until(() -> !api.get("classes/learned/fits").get("items").isEmpty());

        api.define("pump", "");
        Event registration =
                Api.event("serviced", -1, "asset.registered", "'classId': 'pump', 'meter': 410, 'depot': 'north'");
        api.send(registration);
        api.send(new Event(
                registration.source(),
                registration.id(),
                "serviced",
                registration.time(),
                new EventData.MeterRead(1.0)));
        String order = api.get("work-orders?asset=serviced").at("/items/0/id").asText();
        api.call(200, "POST", "work-orders/" + order + "/complete", "{\"meter\": 415, \"cost\": 310}");

        api.define(
                "machine",
                Machines.machine(
                        "'meters': [{'id': 'odometer', 'unit': 'km'}], 'visit': {'cost': 400}",
                        Machines.SERVICES,
                        Machines.part("drive", 9000, "'positions': ['left', 'right']"),
                        "{'id': 'tyres', 'meter': 'odometer', 'policy': {'type': 'fixed-interval', 'interval': 40000}}"));
        api.send(
                Api.event("digger", -60, "asset.registered", "'classId': 'machine', 'meter': 0, 'depot': 'north'"),
                Api.event("digger", -60, "meter.read", "'meterId': 'odometer', 'meter': 0"),
                Api.event("digger", -9, "failure.occurred", "'item': 'drive/left', 'repaired': true, 'meter': 210"),
                Api.event("digger", -1, "meter.read", "'meter': 255"));
        api.call(
                200,
                "POST",
                "visits/" + api.get("visits?asset=digger").at("/items/0/id").asText() + "/complete",
                Documents.json("{'meter': 256, 'meters': [{'id': 'odometer', 'meter': 4100}], 'cost': 590}")
                        .toString());
        api.send(
                Api.event("hired", -9, "asset.registered", "'classId': 'pump', 'meter': 0"),
                Api.event("hired", -8, "mission.started", "'missionId': 'dam', 'lessee': 'Acme'"),
                Api.event(
                        "hired",
                        -2,
                        "failure.occurred",
                        "'meter': 40, 'down': true, 'cause': 'damage', 'payer': 'lessee', 'cost': 700"),
                Api.event("hired", -1, "asset.held", "'reason': 'For sale'"));
        String byHand = "work-orders/"
                + api.call(
                                200,
                                "POST",
                                "work-orders",
                                Documents.json("{'assetId': 'hired', 'title': 'Fit a beacon', 'vendor': 'Sparks'}")
                                        .toString())
                        .get("id")
                        .asText();
        api.call(200, "POST", byHand + "/complete", "{\"partsCost\": 900, \"labourCost\": 40}");
        api.call(200, "POST", byHand + "/amend", "{\"partsCost\": 90}");
        api.settle();
        api.define(
                "billed",
                "'followActualCosts': true, 'adviceOnly': true, 'baseline': {'interval': 500}, 'ownership': {'purchasePrice': 9000}");
        api.offer(IntStream.rangeClosed(0, 12)
                .mapToObj(n -> n == 0
                        ? Api.event("billed", -500, "asset.registered", "'classId': 'billed', 'meter': 0")
                        : Api.event(
                                "billed",
                                40 * n - 500,
                                "failure.occurred",
                                "'repaired': true, 'cost': 4000, 'meter': " + 900 * Math.sqrt(n)))
                .toList());
        api.settle();
        run("review", "billed");
        put(api, "feeds/yard", "'source': {'type': 'traccar'}");
        api.call(
                202,
                "POST",
                "feeds/yard/messages",
                Documents.json(
                                "{'position': {'deviceTime': '2026-03-01T06:00:00Z', 'attributes': {'hours': 36000000}}, 'device': {'name': 'Van', 'uniqueId': '72'}}")
                        .toString());
        api.settle();
    }

    private static void put(Api api, String route, String fields) {
        api.call(200, "PUT", route, Documents.json("{" + fields + "}").toString());
    }

    private void run(Object... arguments) {
        Program.Finished done = new Program(home, Map.of()).run(arguments);
        assertThat(done.status()).as(done.err()).isZero();
    }
}
