package io.fettle.app.product;

import static io.fettle.app.support.Api.event;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fettle.app.embedded.EmbeddedKafka;
import io.fettle.app.embedded.EmbeddedPostgres;
import io.fettle.app.local.Ports;
import io.fettle.app.server.DatabaseAddress;
import io.fettle.app.support.Api;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Postgres;
import io.fettle.app.support.Program;
import io.fettle.app.support.Topics;
import io.fettle.platform.event.CloudEvents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code fettle serve} against a PostgreSQL and a Kafka that the test owns, and can stop. */
class ServeIT {
    @TempDir
    Path folder;

    private Program program(DatabaseAddress database, int kafkaPort, int port) {
        return new Program(
                folder,
                Map.of(
                        "FETTLE_DB_URL",
                        database.url(),
                        "FETTLE_DB_USER",
                        database.user(),
                        "FETTLE_DB_PASSWORD",
                        database.password(),
                        "FETTLE_KAFKA_BOOTSTRAP_SERVERS",
                        "127.0.0.1:" + kafkaPort,
                        "FETTLE_PORT",
                        Integer.toString(port),
                        "FETTLE_ADMIN_TOKEN",
                        "secret",
                        "FETTLE_PARTITIONS",
                        "2"));
    }

    @Test
    void rolesRunApartAndRideOutADatabaseOutage() throws IOException {
        List<Integer> ports = Ports.free(5, Set.of());
        Files.writeString(folder.resolve("database-password"), "pa${ss} $$word");
        try (var postgres = new EmbeddedPostgres(folder, ports.get(0));
                var unused = new EmbeddedKafka(folder, ports.get(1), ports.get(2))) {
            postgres.start();
            var api = new Api(ports.get(3), "secret");
            var back = new Api(ports.get(4), "secret");
            try (var gateway = program(postgres.address(), ports.get(1), api.port())
                            .start("serve", "--roles", "gateway");
                    var workers = program(postgres.address(), ports.get(1), back.port())
                            .start("serve", "--roles", "tracker,planner,dispatcher")) {
                gateway.awaitReady();
                workers.awaitReady();
                back.call(404, "GET", "assets", "");
                api.define("pump", "");
                api.send(event("a", -60, "asset.registered", "'classId': 'pump', 'meter': 0"));

                postgres.close();
                api.offer(List.of(event("a", -1, "meter.read", "'meter': 410")));
                api.call(503, "GET", "assets/a", "");
                await().atMost(Program.PATIENCE)
                        .until(() -> new String(
                                        back.raw("GET", "/q/health/ready", "").body(), UTF_8)
                                .contains("\"tracker\""));

                postgres.start();
                api.settle();
                assertThat(api.get("work-orders").at("/items/0/dueUsage").asDouble())
                        .isEqualTo(Documents.PUMP_INTERVAL);
                await().atMost(Program.PATIENCE)
                        .until(() -> back.raw("GET", "/q/health/ready", "").statusCode() == 200);
            }
        }
    }

    @Test
    void whileKafkaIsDownEventsAreRefusedAndPlansWaitInTheOutbox() throws IOException {
        List<Integer> ports = Ports.free(3, Set.of());
        var api = new Api(ports.get(2), "secret");
        var broker = new EmbeddedKafka(folder, ports.get(0), ports.get(1));
        try (var server =
                program(Postgres.emptyDatabase(), ports.get(0), api.port()).start("serve")) {
            try (broker) {
                server.awaitReady();
                api.define("pump", "");
                api.send(event("a", -1, "asset.registered", "'classId': 'pump', 'meter': 0"));
            }
            api.define("pump", "'policy': {'type': 'fixed-interval', 'interval': 77}");
            api.call(
                    503,
                    "POST",
                    "events",
                    CloudEvents.write(event("a", 0, "meter.read", "'meter': 5")),
                    "Content-Type",
                    CloudEvents.STRUCTURED);
            try (var unused = new EmbeddedKafka(folder, ports.get(0), ports.get(1))) {
                await().atMost(Program.PATIENCE)
                        .until(() -> api.raw("GET", "/q/health/ready", "").statusCode() == 200);
                api.send(event("a", 0, "meter.read", "'meter': 6"));
                assertThat(api.get("assets/a").get("usage").asDouble()).isEqualTo(6);
                assertThat(Topics.about("a", ports.get(0), "fettle.plans"))
                        .anyMatch(it -> it.at("/data/interval").asDouble() == 77);
            }
        }
    }

    @Test
    void aMissingOrWrongSettingIsNamed() throws IOException {
        assertThat(new Program(folder, Map.of()).run("serve")).satisfies(it -> {
            assertThat(it.status()).isEqualTo(2);
            assertThat(it.err()).startsWith("fettle: FETTLE_DB_URL is missing");
        });
        DatabaseAddress real = Postgres.emptyDatabase();
        List<Integer> ports = Ports.free(2, Set.of());
        assertThat(program(new DatabaseAddress(real.url(), real.user(), "wrong"), ports.get(0), ports.get(1))
                        .run("serve")
                        .err()
                        .lines())
                .singleElement()
                .asString()
                .contains("password authentication failed")
                .doesNotContain("wrong");
    }
}
