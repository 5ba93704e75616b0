package io.fettle.app.product;

import static io.fettle.app.support.Api.event;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.embedded.EmbeddedKafka;
import io.fettle.app.embedded.EmbeddedPostgres;
import io.fettle.app.local.Ports;
import io.fettle.app.server.DatabaseAddress;
import io.fettle.app.support.Api;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Postgres;
import io.fettle.app.support.Program;
import io.fettle.app.support.Schemas;
import io.fettle.app.support.Topics;
import io.fettle.common.json.Json;
import io.fettle.domain.event.CloudEvents;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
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
        return Program.serving(database, folder, kafkaPort, port, Map.of("FETTLE_ADMIN_TOKEN", "secret"));
    }

    @Test
    void rolesRunApartRideOutADatabaseOutageAndServeForecasts() throws IOException {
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
                await().atMost(Program.PATIENCE)
                        .until(() -> api.raw("GET", "/q/health/ready", "").statusCode() == 200);
                api.settle();
                assertThat(api.get("work-orders").at("/items/0/dueUsage").asDouble())
                        .isEqualTo(Documents.PUMP_INTERVAL);
                await().atMost(Program.PATIENCE)
                        .until(() -> back.raw("GET", "/q/health/ready", "").statusCode() == 200);

                // Starting servers is slow, so these serve the forecasts' checks too.
                forecastsAreServed(api, ports.get(1));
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

    /** With no wear, 10 hours a day at a scale of 1,000 are a failure in 100 days. */
    private void forecastsAreServed(Api api, int kafkaPort) {
        api.define("fan", "'currency': 'USD', 'lifetime': {'family': 'weibull', 'shape': 1, 'scale': 1000}");
        api.send(
                event("f", -1, "asset.registered", "'classId': 'fan', 'meter': 0, 'depot': 'Nord & Süd'"),
                event("f", -1e-5, "failure.occurred", "'meter': 10, 'cost': 1234.5"));
        JsonNode forecast = api.get("forecast?class=fan");
        JsonNode second = forecast.at("/items/1");
        String month = second.get("month").asText();
        int days = YearMonth.parse(month).lengthOfMonth();
        assertThat(forecast.get("items")).hasSize(12);
        assertThat(second.get("expectedCost").asDouble()).isCloseTo(25 * days, within(0.01));
        assertThat(api.get("forecast?months=36").get("items"))
                .as("in two currencies")
                .hasSize(72);

        for (HttpResponse<byte[]> csv : List.of(
                api.raw("GET", "/api/v1/forecast?asset=f&months=2&format=csv", ""),
                api.raw("GET", "/api/v1/forecast?asset=f&months=2", "", "Accept", "text/csv"))) {
            assertThat(csv.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/csv");
            assertThat(new String(csv.body(), UTF_8).lines())
                    .hasSize(3)
                    .startsWith(
                            "month,currency,expectedCost,p10,p90,expectedFailures,pm,repair,majorFailure,replacement,upkeep,actualCost")
                    .last()
                    .asString()
                    .startsWith(month + ",USD," + 25 * days + ",")
                    .endsWith(",0," + 25 * days + ",0,0,0,");
        }
        assertThat(api.raw("GET", "/api/v1/forecast?asset=f&format=csv&table=actuals", "")
                        .body())
                .asString(UTF_8)
                .contains(",USD,1234.5,1,0,1234.5,0,0,0,0\r\n");
        assertThat(api.raw("GET", "/api/v1/forecast?format=csv&table=totals", "")
                        .body())
                .asString(UTF_8)
                .startsWith("firstMonth,lastMonth,currency,")
                .hasLineCount(3);

        for (String bad :
                List.of("months=0", "months=37", "months=1.5", "format=xml", "table=x", "depot=%00", "lesse=ann")) {
            assertThat(api.call(400, "GET", "forecast?" + bad, "").get("field").asText())
                    .isEqualTo(bad.substring(0, bad.indexOf('=')));
        }
        api.call(404, "GET", "forecast?asset=nobody", "");
        api.call(404, "GET", "forecast?class=nothing", "");

        var client = new Program(
                folder, Map.of("FETTLE_URL", "http://127.0.0.1:" + api.port(), "FETTLE_TOKEN", api.token()));
        assertThat(client.run("forecast", "--depot", "Nord & Süd", "--months", 2)
                        .out())
                .containsPattern(
                        "In USD:(?s).*\n" + month + " +" + 25 * days + " .*\ntotal .*learning off for class \"fan\"")
                .doesNotContain("EUR");
        assertThat(Schemas.valid(
                                "documents/forecast.json",
                                Json.parse(client.run("forecast", "--lessee", "ann", "--json")
                                        .out()
                                        .getBytes(UTF_8)))
                        .get("items"))
                .isEmpty();
        assertThat(client.run("forecast", "--months", 0))
                .isEqualTo(new Program.Finished(2, "", "fettle: months must be a whole number from 1 to 36\n"));

        api.send(event("f", 0, "asset.retired", ""));
        List<JsonNode> published = Topics.about("f", kafkaPort, "fettle.forecasts");
        assertThat(published).map(it -> it.at("/data/revision").asLong()).isSorted();
        assertThat(published.get(0).at("/data/months/1/expectedCost").asDouble())
                .isCloseTo(25 * days, within(0.01));
        assertThat(published.get(published.size() - 1).at("/data/standing").asText())
                .isEqualTo("retired");
    }
}
