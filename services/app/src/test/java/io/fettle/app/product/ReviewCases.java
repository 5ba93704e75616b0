package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Api;
import io.fettle.app.support.Program;
import io.fettle.app.support.Server;
import io.fettle.domain.event.Event;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The review, the actual costs and the advice beside a rule, in the packaged product. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ReviewCases {
    private static final String TERMS = "'baseline': {'interval': 800}, 'adviceOnly': true";

    private final Api api;
    private final Program fettle;

    ReviewCases(Server server, Path home) {
        api = server.api();
        fettle = new Program(home, Map.of());
    }

    /** Ten cycles of 800 hours, each with two repairs at 10,000 where 2,500 is typed. */
    @BeforeAll
    void aHistory() {
        api.define("reviewed", TERMS);
        List<Event> events = new ArrayList<>(List.of(at(0, "asset.registered", "'classId': 'reviewed'")));
        for (int cycle = 0; cycle < 10; cycle++) {
            events.add(at(800 * cycle + 500, "failure.occurred", "'repaired': true, 'cost': 10000"));
            events.add(at(800 * cycle + 700, "failure.occurred", "'repaired': true, 'cost': 10000"));
            events.add(at(800 * cycle + 800, "maintenance.done", "'kind': 'pm', 'cost': 400"));
        }
        api.offer(events);
        api.settle();
    }

    private static Event at(double hours, String type, String data) {
        return Api.event("reviewed", -801 + hours / 10, type, data + ", 'meter': " + hours);
    }

    private String page(String path) {
        HttpResponse<byte[]> answer = api.raw("GET", path, "");
        assertThat(answer.statusCode()).as(path).isEqualTo(200);
        return new String(answer.body(), StandardCharsets.UTF_8);
    }

    private void press(String path, String form) {
        assertThat(api.raw("POST", path, "form=" + form, "Content-Type", "application/x-www-form-urlencoded")
                        .statusCode())
                .isEqualTo(303);
    }

    @Test
    void theCommandTheRouteAndThePageShowOneReviewWhoseBillsAreTheReports() throws IOException {
        assertThat(api.get("classes/reviewed/review").get("status").asText()).isEqualTo("none");
        assertThat(page("/class/review?id=reviewed")).contains("Review the history");

        String printed = fettle.run("review", "reviewed").out();

        JsonNode review = api.get("classes/reviewed/review").get("review");
        String verdict = review.at("/summary/1").asText();
        assertThat(review.get("verdict").asText()).isEqualTo("saves");
        assertThat(review.get("paid").asDouble()).isEqualTo(204_000);
        await().atMost(Program.PATIENCE)
                .untilAsserted(() -> assertThat(api.get("reports/spend-by-item?class=reviewed&from=2020-01")
                                .at("/totals/0/cost")
                                .asDouble())
                        .isEqualTo(204_000));
        assertThat(printed).contains("10 planned jobs and 20 failures", verdict, "A PM every 400 hours");
        assertThat(page("/class/review?id=reviewed"))
                .contains(verdict.substring(verdict.indexOf("advice")), "Observed", "By the model")
                .doesNotContain("NOT_FOUND");
        assertThat(api.call(200, "DELETE", "classes/reviewed/review", "").get("review"))
                .isEqualTo(review);
        api.call(404, "POST", "classes/nowhere/review", "");
        api.call(202, "POST", "classes/reviewed/review", "");
    }

    @Test
    void thePageWarnsOfCostsThatHavePartedAndOnePressMovesTheAdviceAndNotThePlan() {
        assertThat(api.get("classes/reviewed/costs").get("items").findValuesAsText("apart"))
                .containsExactly("false", "true");
        await().atMost(Program.PATIENCE).until(() -> page("/class?id=reviewed").contains("They have parted"));
        assertThat(api.get("assets/reviewed/lease-rate").at("/notes/0").asText())
                .contains("a repair has cost 10,000 EUR, and not 2,500 EUR");
        await().atMost(Program.PATIENCE)
                .until(() -> page("/forecast?class=reviewed").contains("its bills contradict"));
        assertThat(advisedAfter()).isEqualTo(400);

        press("/class?id=reviewed", "follow-costs");
        api.settle();
        assertThat(advisedAfter()).isEqualTo(200);
        assertThat(api.get("classes/reviewed/advice")
                        .at("/items/0/jobs/0/planned/dueUsage")
                        .asDouble())
                .isEqualTo(8800);
        assertThat(List.of(page("/asset?id=reviewed"), page("/class/advice?id=reviewed")))
                .allSatisfy(it -> assertThat(it).contains("8,200", "8,800"));

        press("/class?id=reviewed", "typed-costs");
        api.settle();
        assertThat(advisedAfter()).isEqualTo(400);
    }

    private double advisedAfter() {
        return api.get("assets/reviewed/plan/advice")
                        .at("/jobs/0/advised/dueUsage")
                        .asDouble()
                - 8000;
    }
}
