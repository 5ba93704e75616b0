package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Api;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Program;
import io.fettle.app.support.Server;
import io.fettle.app.support.Topics;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** A workshop's system, using the packaged product. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class WorkshopCases {
    private final Api api;
    private final int kafkaPort;

    WorkshopCases(Server server) {
        api = server.api();
        kafkaPort = server.kafkaPort();
    }

    @BeforeAll
    void definePump() {
        api.define("pump", "");
    }

    private String overdue(String asset, String more) {
        api.send(Api.event(asset, -1, "asset.registered", "'classId': 'pump', 'meter': 410" + more));
        return "work-orders/"
                + api.get("work-orders?asset=" + asset).at("/items/0/id").asText();
    }

    private JsonNode post(int status, String route, String fields, String... headers) {
        return api.call(
                status, "POST", route, Documents.json("{" + fields + "}").toString(), headers);
    }

    @Test
    void aCompletionIsOneEventAndTheStatusWaitsForIt() {
        String order = overdue("done", "");
        api.call(200, "POST", order + "/start", "");
        for (int retry = 0; retry < 2; retry++) {
            post(200, order + "/complete", "'meter': 415, 'cost': 310, 'notes': 'Fine'");
        }
        api.settle();
        assertThat(api.get("assets/done").get("sincePm").asDouble()).isZero();
        assertThat(Topics.withKey("done", kafkaPort, "fettle.events"))
                .filteredOn(it -> it.get("type").asText().equals("fettle.maintenance.done"))
                .hasSize(1);
        assertThat(Topics.about("done", kafkaPort, "fettle.work-orders"))
                .extracting(it -> it.at("/data/change").asText())
                .containsExactly("raised", "started", "completed");
        assertThat(api.get(order + "/history").findValuesAsText("changedBy"))
                .containsExactly("fettle", "admin", "admin");
        for (String step : List.of("start", "complete", "cancel", "release")) {
            assertThat(post(409, order + "/" + step, "").get("detail").asText()).contains("done");
        }
    }

    @Test
    void anEditNeedsTheTagThatItNamesAndSoundFields() {
        String order = overdue("tagged", "");
        String tag = api.raw("GET", "/api/v1/" + order, "")
                .headers()
                .firstValue("ETag")
                .orElseThrow();
        assertThat(post(
                                400,
                                order + "/defer",
                                "'until': '" + LocalDate.now(ZoneOffset.UTC).plusDays(2) + "'")
                        .get("field")
                        .asText())
                .isEqualTo("reason");
        assertThat(post(400, order + "/pin", "'date': '2001-01-01'")
                        .get("field")
                        .asText())
                .isEqualTo("date");
        assertThat(post(400, order + "/complete", "'effectiveness': 2")
                        .get("field")
                        .asText())
                .isEqualTo("effectiveness");
        post(412, order + "/start", "", "If-Match", "nonsense");
        post(200, order + "/start", "", "If-Match", tag);
        post(412, order + "/cancel", "", "If-Match", tag);
        post(200, order + "/cancel", "", "If-Match", "*");
        post(404, "work-orders/" + UUID.randomUUID() + "/start", "");
    }

    @Test
    void aDepotSchedulesItsOrdersAndSaysWhatAnotherBayWouldSave() {
        JsonNode depot = api.call(
                200,
                "PUT",
                "depots/north%20yard",
                Documents.json("{'bays': 1, 'open': {'monday': ['08:00', '10:00']}, 'closedOn': ['2001-12-25']}")
                        .toString());
        JsonNode again = api.call(200, "PUT", "depots/north%20yard", depot.toString());
        assertThat(api.get("depots").get("items")).containsOnlyOnce(again);
        Stream.of("x", "y").forEach(id -> overdue(id, ", 'depot': 'north yard'"));
        await().atMost(Program.PATIENCE)
                .until(() ->
                        api.get("depots/north%20yard/schedule").get("scheduled").asInt() == 2);
        assertThat(api.get("work-orders?depot=north%20yard").findValuesAsText("scheduledStart"))
                .hasSize(2)
                .doesNotHaveDuplicates();
        assertThat(api.get("depots/north%20yard/what-if")
                        .at("/savings/0/amount")
                        .asDouble())
                .isPositive();
        api.call(400, "GET", "depots/north%20yard/what-if?bays=0", "");
        assertThat(api.raw("DELETE", "/api/v1/depots/north%20yard", "").statusCode())
                .isEqualTo(204);
        api.call(404, "GET", "depots/north%20yard/schedule", "");
    }
}
