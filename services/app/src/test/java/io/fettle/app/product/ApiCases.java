package io.fettle.app.product;

import static io.fettle.app.support.Api.event;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.cloudevents.CloudEvent;
import io.cloudevents.jackson.JsonFormat;
import io.cloudevents.kafka.CloudEventSerializer;
import io.fettle.app.client.FettleClient;
import io.fettle.app.server.DatabaseAddress;
import io.fettle.app.support.Api;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Postgres;
import io.fettle.app.support.Program;
import io.fettle.app.support.Rig;
import io.fettle.app.support.Schemas;
import io.fettle.app.support.Server;
import io.fettle.app.support.Topics;
import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventType;
import io.fettle.platform.kafka.KafkaCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The API, the topics and the commands that call the API. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ApiCases {
    private final Path home;
    private final Program fettle;
    private final Api api;
    private final int kafkaPort;

    ApiCases(Server server, Path home) {
        this.home = home;
        fettle = new Program(home, Map.of());
        api = server.api();
        kafkaPort = server.kafkaPort();
    }

    @BeforeAll
    void definePump() {
        api.define("pump", "");
    }

    private Map<String, Object> client(String... more) {
        Map<String, Object> settings = new HashMap<>(Map.of("bootstrap.servers", "127.0.0.1:" + kafkaPort));
        for (int i = 0; i < more.length; i += 2) {
            settings.put(more[i], more[i + 1]);
        }
        return settings;
    }

    /** A load of 90 is a severity of 4, which at a shape of 2 doubles the wear of an hour. */
    @Test
    void noiseAroundASteadyLoadPublishesNoPlanAndAHeavierLoadBringsThePmForward() {
        api.define(
                "sensed",
                "'severity': {'signal': 'engine-load', 'mapping': {'type': 'exponential', 'reference': 50, 'slope': "
                        + Math.log(4) / 40 + "}}");
        Instant start = Days.after(Instant.now(), -24);
        var random = new Random(3);
        BiConsumer<Integer, Double> work = (day, load) -> api.send(IntStream.range(24 * day, 24 * day + 24)
                .mapToObj(hour -> Documents.event(
                        "digger",
                        Days.after(start, hour / 24.0),
                        "signal.measured",
                        "'signal': 'engine-load', 'value': " + (load + 5 * random.nextGaussian())
                                + (hour % 6 == 0 ? ", 'meter': " + hour / 3 : "")))
                .toArray(Event[]::new));
        api.send(Documents.event("digger", start, "asset.registered", "'classId': 'sensed', 'meter': 0"));
        IntStream.range(0, 4).forEach(day -> work.accept(day, 50.0));
        JsonNode steady = api.get("assets/digger/plan");
        int published = Topics.about("digger", kafkaPort, "fettle.plans").size();
        assertThat(steady.at("/actions/0/dueUsage").asDouble()).isCloseTo(400, withinPercentage(3));

        IntStream.range(4, 12).forEach(day -> work.accept(day, 50.0));
        assertThat(Topics.about("digger", kafkaPort, "fettle.plans")).hasSize(published);

        IntStream.range(12, 24).forEach(day -> work.accept(day, 90.0));
        JsonNode asset = api.get("assets/digger");
        assertThat(asset.get("virtualAge").asDouble()).isCloseTo(96 + 2 * 94, withinPercentage(2));
        assertThat(asset.get("severity").asDouble()).isCloseTo(4, withinPercentage(8));
        // At the mean severity of 2.48, the 116 hours of wear that are left take 74 hours. A plan moves only to save
        // 1% of a cycle's cost, which at this shape is a seventh of the interval.
        List<JsonNode> plans = Topics.about("digger", kafkaPort, "fettle.plans");
        JsonNode heavy = plans.get(plans.size() - 1).get("data");
        assertThat(heavy.at("/actions/0/dueUsage").asDouble()).isBetween(190 + 74 - 10.0, (190 + 74) * 1.16);
        assertThat(heavy.get("reason").asText())
                .contains("\"engine-load\" shows harder work than normal", "brings its work forward");
        api.send(event("digger", 0, "asset.retired", ""));
    }

    @Test
    void fromAFileToWhatIsDueAndTheSamePlanOnKafka() {
        Path records = Schemas.FOLDER.resolve("examples/records.csv");
        assertThat(fettle.runHere("class", "loader", Schemas.FOLDER.resolve("examples/class.json"))
                        .out())
                .contains("version 1");
        assertThat(fettle.runHere("import", records, "--class", "loader", "--dry-run")
                        .out())
                .contains("\nWould import 6 of 6 rows");
        api.call(404, "GET", "assets/loader-1", "");
        for (int again = 0; again < 2; again++) {
            assertThat(fettle.runHere("import", records, "--class", "loader"))
                    .extracting(Program.Finished::status, Program.Finished::err)
                    .containsExactly(0, "");
        }
        assertThat(api.get("assets/loader-1/events").get("items")).hasSize(5);

        // The class alone gives 1000 · (300 / (2000 · 1.5))^0.4 = 398.1 hours. The early failure shortens that.
        JsonNode plan = api.get("assets/loader-1/plan");
        assertThat(plan.get("interval").asDouble()).isBetween(0.7 * 398.1, 0.95 * 398.1);
        assertThat(plan.at("/actions/0/dueUsage").asDouble())
                .isCloseTo(3200 + plan.get("interval").asDouble(), within(1e-6));
        assertThat(fettle.runHere("due", "--class", "loader").out().lines().filter(line -> line.startsWith("loader-1")))
                .singleElement()
                .asString()
                .contains("overdue", "cheapest every");
        List<JsonNode> published = Topics.about("loader-1", kafkaPort, "fettle.plans");
        assertThat(published.get(published.size() - 1).get("data")).isEqualTo(api.get("assets/loader-1/plan"));
    }

    @Test
    void everyRouteIsClosedWithoutTheToken() {
        var stranger = new Api(api.port(), api.token().substring(1));
        Schemas.read("openapi.yaml")
                .get("paths")
                .propertyStream()
                .filter(path -> path.getKey().startsWith("/api/v1/"))
                .forEach(path -> path.getValue()
                        .fieldNames()
                        .forEachRemaining(method -> stranger.call(
                                401,
                                method.toUpperCase(Locale.ROOT),
                                path.getKey().substring(8).replaceAll("\\{\\w+}", "x"),
                                "")));
        assertThat(stranger.raw("GET", "/q/health/ready", "").statusCode()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"BINARY", "STRUCTURED"})
    void everyExampleCountsWhenTheOfficialSdkSendsItOverKafka(String mode) {
        api.define("sdk", "");
        var settings = client(
                "cloudevents.serializer.encoding",
                mode,
                "cloudevents.serializer.event_format",
                JsonFormat.CONTENT_TYPE,
                "transactional.id",
                mode,
                "key.serializer",
                StringSerializer.class.getName(),
                "value.serializer",
                CloudEventSerializer.class.getName());
        try (var producer = new KafkaProducer<String, CloudEvent>(settings)) {
            producer.initTransactions();
            for (boolean commit : List.of(false, true)) {
                producer.beginTransaction();
                for (EventType type : EventType.values()) {
                    String example = Schemas.read("examples/" + type.cloudEventType() + ".json")
                            .toString()
                            .replace("loader-7", commit ? mode : "aborted")
                            .replace("\"loader\"", "\"sdk\"")
                            .replace("/depot/north", "/" + mode + commit);
                    KafkaCluster.result(producer.send(new ProducerRecord<>(
                            "fettle.events", mode, new JsonFormat().deserialize(example.getBytes(UTF_8)))));
                }
                if (commit) {
                    producer.commitTransaction();
                } else {
                    producer.abortTransaction();
                }
            }
        }
        api.settle();
        JsonNode asset = api.get("assets/" + mode);
        assertThat(List.of("status", "usage", "sincePm", "failures", "depot").stream()
                        .map(field -> asset.get(field).asText()))
                .containsExactly("retired", "4163.0", "1.0", "0", "south");
        api.call(404, "GET", "assets/aborted/events", "");
    }

    @Test
    void whatCannotBeReadIsRejectedWithItsBytesAndThePartitionMovesOn() {
        api.settle();
        int earlier = api.get("rejections").get("items").size();
        byte[] large = new byte[900_000];
        new Random(6).nextBytes(large);
        byte[] nul = {'{', 0, (byte) 0xff};
        try (var producer = new KafkaProducer<>(client(), new ByteArraySerializer(), new ByteArraySerializer())) {
            Stream.of(
                            nul,
                            null,
                            large,
                            CloudEvents.write(event("after", 9, "meter.read", "'meter': 1"))
                                    .getBytes(UTF_8),
                            CloudEvents.write(event("after", 0, "asset.registered", "'classId': 'pump', 'meter': 3"))
                                    .getBytes(UTF_8))
                    .forEach(value ->
                            KafkaCluster.result(producer.send(new ProducerRecord<>("fettle.events", 0, nul, value))));
        }
        api.settle();
        assertThat(api.get("assets/after").get("usage").asDouble()).isEqualTo(3);
        JsonNode rejections = JsonNodeFactory.instance
                .arrayNode()
                .addAll(api.get("rejections")
                        .get("items")
                        .valueStream()
                        .skip(earlier)
                        .toList());
        assertThat(rejections.findValuesAsText("size"))
                .startsWith("3", "0", "900000")
                .hasSize(4);
        assertThat(rejections.at("/0/value").asText()).isEqualTo("ewD/");
        assertThat(rejections.at("/3/reason").asText()).startsWith("time is more than a day ahead");
        assertThat(api.raw("GET", "/api/v1/rejections/" + rejections.at("/2/id").asText() + "/value", "")
                        .body())
                .isEqualTo(large);
        assertThat(Topics.read(kafkaPort, "fettle.rejections")).hasSize(earlier + 4);
    }

    @Test
    void anAwkwardIdTravelsThroughHeadersPathsAndBack() {
        String id = "Süd/1 +%;<b>=1";
        String escaped = FettleClient.escaped(id);
        api.call(
                202,
                "POST",
                "events",
                "{\"classId\": \"pump\", \"meter\": 500}",
                "Content-Type",
                "application/json",
                "ce-specversion",
                "1.0",
                "ce-id",
                "\"odd\"",
                "ce-source",
                "/test",
                "ce-type",
                "fettle.asset.registered",
                "ce-subject",
                escaped,
                "ce-time",
                Instant.now().toString());
        api.settle();
        assertThat(api.get("assets/" + escaped).get("id").asText()).isEqualTo(id);
        assertThat(api.get("assets/" + escaped + "/events").at("/items/0/id").asText())
                .isEqualTo("odd");
        String order = api.get("work-orders?status=open&asset=" + escaped)
                .at("/items/0/id")
                .asText();
        api.send(event(id, 0, "maintenance.done", "'kind': 'pm', 'workOrderId': '" + order + "'"));
        assertThat(api.get("work-orders/" + order).get("status").asText()).isEqualTo("done");
        assertThat(Topics.about(id, kafkaPort, "fettle.work-orders"))
                .extracting(it -> it.get("type").asText())
                .containsExactly("fettle.work-order.raised", "fettle.work-order.completed");
    }

    @Test
    void aBadBatchIsRefusedWholeByPositionAndField() {
        String good = CloudEvents.write(event("batch", -1, "asset.registered", "'classId': 'pump', 'meter': 5"));
        JsonNode problem = api.call(
                400,
                "POST",
                "events",
                "[" + good + "," + good.replace("5.0}", "-5}") + "]",
                "Content-Type",
                CloudEvents.BATCH);
        assertThat(problem.get("position").asInt()).isEqualTo(1);
        assertThat(problem.get("field").asText()).isEqualTo("data.meter");
        api.call(400, "POST", "events", good, "Content-Type", "application/json");
        api.call(413, "POST", "events", "[" + "{},".repeat(10_000) + "{}]", "Content-Type", CloudEvents.BATCH);
        api.call(413, "POST", "scenarios", " ".repeat((1 << 20) + 1));
        api.settle();
        api.call(404, "GET", "assets/batch/events", "");
    }

    @ParameterizedTest
    @CsvSource({
        "400, assets?limit=0",
        "400, assets?cursor=zz",
        "400, assets?status=odd",
        "400, plans?class=%00",
        "400, assets/%00",
        "400, status?mark=e30",
        "400, work-orders/1",
        "404, classes/none",
        "404, assets/none/plan",
        "404, nowhere",
        "405, events"
    })
    void aBadRequestGetsAProblemDocument(int status, String route) {
        assertThat(api.call(status, "GET", route, "").get("detail").asText()).isNotBlank();
    }

    @Test
    void aClassIsVersionedAndItsUnitsFreezeOnceItIsUsed() {
        api.define("frozen", "'usageUnit': 'km'");
        api.define("frozen", "'durations': {'pm': 'PT4H'}, 'baseline': {'months': 3}");
        assertThat(api.call(
                                200,
                                "PUT",
                                "classes/frozen",
                                api.get("classes/frozen").toString())
                        .get("version")
                        .asInt())
                .isEqualTo(2);
        api.send(event("frozen-1", 0, "asset.registered", "'classId': 'frozen', 'meter': 0"));
        assertThat(api.call(
                                409,
                                "PUT",
                                "classes/frozen",
                                Documents.pump("'currency': 'USD'").toString())
                        .get("field")
                        .asText())
                .isEqualTo("currency");
        api.define("frozen", "'policy': {'type': 'fixed-interval', 'interval': 77}");
        api.settle();
        assertThat(api.get("assets/frozen-1/plan").at("/actions/0/dueUsage").asDouble())
                .isEqualTo(77);
        assertThat(api.get("classes").get("items").findValuesAsText("id")).containsOnlyOnce("frozen");
    }

    @Test
    void pagesHoldEveryItemOnceAndPlansComeByUrgency() {
        api.define("paged", "");
        Instant now = Instant.now();
        api.send(IntStream.range(0, 7)
                .mapToObj(n -> Documents.event(
                        "paged-" + n, now, "asset.registered", "'classId': 'paged', 'meter': " + n / 2 * 50))
                .toArray(Event[]::new));
        api.send(IntStream.range(0, 4)
                .mapToObj(n -> Documents.event("paged-0", now, "failure.occurred", ""))
                .toArray(Event[]::new));
        assertThat(walk("assets?class=paged&", "id"))
                .containsExactlyElementsOf(
                        IntStream.range(0, 7).mapToObj(n -> "paged-" + n).toList());
        assertThat(walk("plans?class=paged&", "assetId"))
                .containsExactly("paged-6", "paged-4", "paged-5", "paged-2", "paged-3", "paged-0", "paged-1");
        assertThat(walk("assets/paged-0/events?", "id")).hasSize(5).doesNotHaveDuplicates();
    }

    private List<String> walk(String route, String field) {
        List<String> found = new ArrayList<>();
        for (String cursor = ""; cursor != null; ) {
            JsonNode page = api.get(route + "limit=2&cursor=" + cursor);
            page.get("items").forEach(item -> found.add(item.get(field).asText()));
            cursor = page.get("next").textValue();
        }
        return found;
    }

    @Test
    void aSecondUpOrABusyPortGetsOneLine() {
        assertThat(fettle.run("up").err().lines()).singleElement().asString().contains("in use by another `fettle up`");
        Program.Finished busy = fettle.run("up", "--data-dir", home.resolve("other"), "--port", api.port());
        assertThat(busy.err().lines()).singleElement().asString().contains("port " + api.port(), "--port");
        assertThat(busy.status()).isEqualTo(1);
    }

    @Test
    void theDatabaseIsDurableAndWantsItsPassword() throws IOException {
        String url = "jdbc:postgresql://127.0.0.1:"
                + Files.readAllLines(home.resolve("data/postgresql/postmaster.pid"))
                        .get(3) + "/postgres";
        assertThatThrownBy(() -> DriverManager.getConnection(url, "fettle", "guess"))
                .hasMessageContaining("password authentication failed");
        var rig = new Rig(Postgres.connect(new DatabaseAddress(
                url,
                "fettle",
                Files.readString(home.resolve("data/database-password")).strip())));
        assertThat(
                        rig.texts(
                                "select setting from pg_settings where name in ('fsync', 'listen_addresses', 'synchronous_commit') order by name"))
                .containsExactly("on", "127.0.0.1", "on");
    }

    @Test
    void aScenarioGetsTheSameAnswerAsFromTheCommandLine() {
        Path file = Schemas.FOLDER.resolve("examples/policies/lease-sporadic.json");
        String scenario = Program.text(file);
        assertThat(api.call(200, "POST", "scenarios", scenario))
                .isEqualTo(
                        Json.parse(Program.execute("plan", file, "--json").out().getBytes(UTF_8)));
        assertThat(api.call(200, "POST", "scenarios/compare", scenario))
                .isEqualTo(Json.parse(Program.execute("plan", file, "--compare", "--json")
                        .out()
                        .getBytes(UTF_8)));
    }

    @Test
    void anAssetsOwnPolicyIsCheckedSetAndDropped() {
        api.send(event("own", -1, "asset.registered", "'classId': 'pump', 'meter': 100"));
        assertThat(api.call(400, "PUT", "assets/own/policy", "{\"type\": \"age-replacement\"}")
                        .get("field")
                        .asText())
                .isEqualTo("costs.replacement");
        api.call(202, "PUT", "assets/own/policy", "{\"type\": \"fixed-interval\", \"interval\": 390}");
        api.settle();
        assertThat(api.get("assets/own").at("/policy/interval").asDouble()).isEqualTo(390);
        assertThat(api.get("assets/own/plan").at("/actions/0/dueUsage").asDouble())
                .isEqualTo(390);
        api.call(202, "DELETE", "assets/own/policy", "");
        api.settle();
        JsonNode curve = api.get("assets/own/plan/curve?delay=100");
        assertThat(curve.at("/delay/after").asDouble()).isEqualTo(400);
        assertThat(curve.at("/delay/extraCost").asDouble()).isCloseTo(2500 * 0.1 * 0.1, within(1e-6));
        assertThat(curve.get("points")).hasSize(21);
    }

    /** Ten assets of a new class that have run 1,000 hours, with failures at the quantiles of a power law. */
    private void failingFleet(String classId, double shape) {
        api.define(classId, "'learning': {}");
        List<Event> events = new ArrayList<>();
        for (int asset = 0; asset < 10; asset++) {
            events.add(event(classId + asset, -110, "asset.registered", "'classId': '" + classId + "', 'meter': 0"));
            events.add(event(classId + asset, -10, "meter.read", "'meter': 1000"));
        }
        for (int i = 0; i < 100; i++) {
            double hours = 1000 * Math.pow((i + 0.5) / 100, 1 / shape);
            // The first asset has over half of them.
            String asset = classId + (i % 2 == 0 ? 0 : i / 2 % 10);
            events.add(event(asset, hours / 10 - 110, "failure.occurred", "'meter': " + hours));
        }
        api.offer(events);
        api.settle();
        await().atMost(Program.PATIENCE)
                .until(() -> api.get("classes/" + classId + "/fit")
                                .at("/lastRefit/failures")
                                .asInt()
                        == 100);
        api.settle();
    }

    @Test
    void aClassLearnsItsLawAndItsLemonAndAFitCanBePinned() {
        failingFleet("worn", 3);
        JsonNode fit = api.get("classes/worn/fit");
        int number = fit.get("number").asInt();
        assertThat(fit.at("/lifetime/shape").asDouble()).isCloseTo(3, within(0.25));
        assertThat(api.get("classes/worn/fits?limit=1").at("/items/0/lifetime")).isEqualTo(fit.get("lifetime"));
        assertThat(api.get("assets/worn3/plan").get("fit").asInt()).isEqualTo(number);
        assertThat(api.get("classes/worn/risky-assets").findValuesAsText("assetId"))
                .containsExactly("worn0");

        assertThat(fettle.run("learned", "worn", "--pin", number).out())
                .contains("Plans use fit " + number + ", which is pinned.", "in use", "RISKY ASSET", "worn0");
        assertThat(api.call(200, "PUT", "classes/worn/fit/pin", "{\"fit\": " + number + "}")
                        .get("pinned")
                        .asBoolean())
                .isTrue();
        JsonNode unpinned = Json.parse(
                fettle.runHere("learned", "worn", "--unpin", "--json").out().getBytes(UTF_8));
        assertThat(unpinned.at("/inUse/pinned").asBoolean(true)).isFalse();
        api.call(200, "DELETE", "classes/worn/fit/pin", "");
    }

    @Test
    void aFitThatWouldStopPmsIsShownWithItsWarningsAndApproved() {
        failingFleet("young", 0.6);
        JsonNode fit = api.get("classes/young/fit");
        int number = fit.get("awaitingApproval").asInt();
        assertThat(api.get("status").at("/refits/awaitingApproval").asInt()).isEqualTo(1);
        await().atMost(Program.PATIENCE)
                .untilAsserted(() -> assertThat(Topics.about("young", kafkaPort, "fettle.alerts"))
                        .map(it -> it.at("/data/kind").asText())
                        .containsExactly("fit"));
        assertThat(fettle.runHere("learned", "young").out()).containsSubsequence("--approve " + number, "no PM pays");
        assertThat(fettle.runHere("learned", "young", "--approve", number).out())
                .startsWith("Plans use fit " + number);
        api.call(200, "POST", "classes/young/fit/approval", "{\"fit\": " + number + "}");
    }

    @Test
    void fitRoutesRefuseWhatTheyCannotDoAndSayWhy() {
        assertThat(api.get("classes/pump/fit").get("reason").asText()).contains("Learning of the failure law is off");
        for (String route : List.of("fit", "fits", "risky-assets")) {
            api.call(404, "GET", "classes/nothing/" + route, "");
        }
        api.call(404, "DELETE", "classes/nothing/fit/pin", "");
        api.call(400, "GET", "classes/pump/fits?cursor=x", "");
        api.call(400, "GET", "classes/pump/risky-assets?limit=0", "");
        for (String value : List.of("7", "0", "1.5", "null", "\"1\"", "1e30")) {
            assertThat(api.call(400, "PUT", "classes/pump/fit/pin", "{\"fit\": " + value + "}")
                            .get("field")
                            .asText())
                    .isEqualTo("fit");
        }
        api.call(400, "POST", "classes/pump/fit/approval", "{}");
        assertThat(api.call(409, "POST", "classes/pump/fit/approval", "{\"fit\": 1}")
                        .get("detail")
                        .asText())
                .contains("does not await approval");
        assertThat(List.of(
                        fettle.runHere("learned", "nothing"),
                        fettle.runHere("learned", "pump", "--approve", 1),
                        fettle.runHere("learned", "pump", "--pin", 1, "--unpin")))
                .allSatisfy(refused -> assertThat(refused.status()).isEqualTo(2));
    }

    @Test
    void aClassQuoteRanksItsFreeAssets() {
        api.define(
                "hire",
                "'policy': {'type': 'lease-sporadic', 'renewedAfterLast': true, 'service': {'curve': 'linear', 'fixedCost': 400, 'variableCost': 0, 'fixedDuration': 6}}");
        api.send(
                event("hire-worn", -1, "asset.registered", "'classId': 'hire', 'meter': 900"),
                event("hire-used", -1, "asset.registered", "'classId': 'hire', 'meter': 100"),
                event("hire-away", -1, "asset.registered", "'classId': 'hire', 'meter': 0"),
                event("hire-away", -0.5, "mission.started", "'missionId': 'm'"));
        String mission = "{\"duration\": 100, \"severity\": 4}";
        // The mission adds 200 of wear: 2500·(0.3² − 0.1²) on the used one, and 400 + 2500·0.2² on the worn one after a
        // PM.
        assertThat(api.call(200, "POST", "classes/hire/quotes", mission)
                        .get("items")
                        .valueStream())
                .extracting(
                        it -> it.get("assetId").asText(),
                        it -> Math.round(it.get("extraCost").asDouble()),
                        it -> it.get("pmFirst").asBoolean())
                .containsExactly(tuple("hire-used", 200L, false), tuple("hire-worn", 500L, true));
        assertThat(api.call(200, "POST", "assets/hire-away/quotes", mission)
                        .get("free")
                        .asBoolean())
                .isFalse();
        api.call(400, "POST", "assets/hire-used/quotes", "{\"duration\": -1}");
    }
}
