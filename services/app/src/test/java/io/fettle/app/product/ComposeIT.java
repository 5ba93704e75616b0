package io.fettle.app.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.embedded.EmbeddedKafka;
import io.fettle.app.local.Ports;
import io.fettle.app.server.DatabaseAddress;
import io.fettle.app.support.Api;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Postgres;
import io.fettle.app.support.Program;
import io.fettle.app.support.Schemas;
import io.fettle.app.support.Server;
import io.fettle.common.json.Json;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** The commands and settings of {@code docker-compose.yml}, as plain processes that start and migrate at once. Only the addresses differ. */
class ComposeIT {
    private static final String METRICS_TOKEN = "for-prometheus";

    @TempDir
    Path folder;

    @Test
    void aProcessForEachRoleRaisesAnOrderAndCanBeWatched() throws IOException {
        JsonNode services = Json.tree(new Yaml().load(Files.readString(Schemas.ROOT.resolve("docker-compose.yml"))))
                .get("services");
        List<Integer> ports = Ports.free(6, Set.of());
        DatabaseAddress database = Postgres.emptyDatabase();
        Map<String, String> here = Map.of(
                "FETTLE_DB_URL",
                database.url(),
                "FETTLE_DB_PASSWORD",
                database.password(),
                "FETTLE_KAFKA_BOOTSTRAP_SERVERS",
                "127.0.0.1:" + ports.get(4),
                "FETTLE_ADMIN_TOKEN",
                Server.TOKEN,
                "FETTLE_ENCRYPTION_KEY",
                "k".repeat(32),
                "FETTLE_METRICS_TOKEN",
                METRICS_TOKEN);
        List<Program.Running> running = new ArrayList<>();
        try (var unused = new EmbeddedKafka(folder, ports.get(4), ports.get(5))) {
            try {
                for (String role : List.of("gateway", "tracker", "planner", "dispatcher")) {
                    Map<String, String> settings = new HashMap<>(
                            Map.of("FETTLE_PORT", ports.get(running.size()).toString()));
                    services.get(role)
                            .get("environment")
                            .forEachEntry((name, value) -> settings.put(
                                    name, here.getOrDefault(name, value.asText().replaceFirst("^\\$\\{\\w+:-}$", ""))));
                    running.add(new Program(folder, settings)
                            .start(services.get(role)
                                    .get("command")
                                    .valueStream()
                                    .map(JsonNode::asText)
                                    .toArray()));
                }
                running.forEach(Program.Running::awaitReady);
                var api = new Api(ports.get(0), Server.TOKEN);
                api.define("pump", "");
                Event reading = Api.event("a", -1, "meter.read", "'meter': 410");
                api.send(Api.event("a", -60, "asset.registered", "'classId': 'pump', 'meter': 0"), reading);
                assertThat(api.get("work-orders").at("/items/0/dueUsage").asDouble())
                        .isEqualTo(Documents.PUMP_INTERVAL);
                ports.subList(0, 4)
                        .forEach(port -> assertThat(new Api(port, "none")
                                        .raw("GET", "/q/health/live", "")
                                        .statusCode())
                                .isEqualTo(200));

                api.send(new Event(reading.source(), reading.id(), "a", reading.time(), new EventData.MeterRead(1.0)));
                assertThat(api.raw("GET", "/q/metrics", "").statusCode()).isEqualTo(401);
                metricsServeTheAlertsAndTheDashboard(new Api(ports.get(2), METRICS_TOKEN));

                Postgres.connect(database).run(sql -> sql.update("alter table plan rename to gone"));
                api.offer(List.of(Api.event("a", 0, "maintenance.done", "'kind': 'pm'")));
                await().atMost(Program.PATIENCE)
                        .untilAsserted(() -> assertThat(
                                        Program.text(running.get(2).err()).lines())
                                .map(line -> Json.parse(line.getBytes(UTF_8)))
                                .anyMatch(it -> it.get("level").asText().equals("WARN")
                                        && it.get("message").asText().contains("failed, and keeps trying")));
            } finally {
                running.forEach(it -> it.process().destroy());
                running.forEach(Program.Running::close);
            }
        }
    }

    private static void metricsServeTheAlertsAndTheDashboard(Api planner) throws IOException {
        String metrics = new String(planner.raw("GET", "/q/metrics", "").body(), UTF_8);
        assertThat(metrics)
                .contains(
                        "\nfettle_rejections_total 1.0\n",
                        "\nfettle_events_unread 0.0\n",
                        "\nfettle_server_up{server=\"kafka\"} 1.0\n")
                .containsPattern("\nfettle_worker_step_seconds_count\\{worker=\"planner[^\"]*\"} [1-9]");
        for (String file : List.of("alerts.yaml", "grafana.json")) {
            assertThat(Pattern.compile("(fettle|jvm)_\\w+")
                            .matcher(Files.readString(Schemas.ROOT.resolve("deploy/monitoring/" + file)))
                            .results())
                    .isNotEmpty()
                    .allSatisfy(name -> assertThat(metrics).containsPattern("\n" + name.group() + "[ {]"));
        }
    }
}
