package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Api;
import io.fettle.app.support.Browsing;
import io.fettle.app.support.Server;
import io.fettle.domain.event.CloudEvents;
import java.net.http.HttpResponse;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The workshop's forms and a mechanic's pages, without a browser. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class JobCases {

    private final Api api;
    private final Browsing planner;
    private final Browsing mechanic;

    JobCases(Server server) {

        api = server.api();
        planner = new Browsing(api.port());
        mechanic = new Browsing(api.port());
    }

    @BeforeAll
    void signIn() {
        api.define("for-jobs", "'tasks': {'pm': ['Drain', 'Fill <b>']}");
        api.call(200, "PUT", "depots/j-shed", "{\"bays\": 1}");
        planner.as("admin", api.token());
        assertThat(planner.get("/admin/users").body()).contains("value=\"mechanic\"");
        saved(planner.post(
                "/admin/users",
                "form",
                "user",
                "name",
                "j-mechanic",
                "role",
                "mechanic",
                "password",
                "a-long-password"));
        mechanic.as("j-mechanic", "a-long-password");
    }

    /** The id of the order of a machine that is overdue at 1,500 hours. */
    private String overdue(String id, String more) {
        api.send(
                Api.event(id, -200, "asset.registered", "'classId': 'for-jobs', 'meter': 0" + more),
                Api.event(id, -1, "meter.read", "'meter': 1500"));
        return api.get("work-orders?asset=" + id).at("/items/0/id").asText();
    }

    private JsonNode order(String id) {
        return api.get("work-orders/" + id);
    }

    private HttpResponse<String> send(Browsing who, String id, String form, String... fields) {
        return who.post(
                "/order?id=" + id,
                Stream.concat(
                                Stream.of(
                                        "form",
                                        form,
                                        "revision",
                                        order(id).get("revision").asText()),
                                Stream.of(fields))
                        .toArray(String[]::new));
    }

    private static void saved(HttpResponse<String> answer) {
        assertThat(answer.statusCode())
                .as(() -> answer.body().replaceFirst("(?s).*<main(.{0,1200}).*", "$1"))
                .isEqualTo(303);
    }

    @Test
    void aMistypedMeterOrCostIsAskedAboutAndACorrectionStartsFromWhatIsStored() {
        String id = overdue("j-typo", "");
        assertThat(send(mechanic, id, "complete", "meter", "15,020", "cost", "1.250")
                        .body())
                .contains("Nothing is saved yet", "15,020", "1.250 is read as 1.25");
        assertThat(order(id).get("status").asText()).isEqualTo("open");

        saved(send(
                mechanic, id, "complete", "meter", "1502", "partsCost", "300", "labourCost", "100", "notes", "Seals"));
        assertThat(mechanic.get("/order?id=" + id).body())
                .contains("Correct the report", "value=\"300\"", ">Seals</textarea>")
                .doesNotContain("Reopen");
        saved(send(
                mechanic,
                id,
                "amend",
                "meter",
                "1502",
                "partsCost",
                "320",
                "labourCost",
                "100",
                "cost",
                "",
                "notes",
                ""));
        assertThat(order(id).get("report").toString())
                .contains("\"cost\":420", "1502")
                .doesNotContain("Seals");
        assertThat(planner.get("/orders?asset=j-typo").body()).contains("420");
        assertThat(send(mechanic, id, "amend", "partsCost", "320", "labourCost", "100", "cost", "500")
                        .body())
                .contains("more than parts and labour");
        saved(send(planner, id, "reopen"));
        assertThat(mechanic.get("/order?id=" + id).body()).contains("Complete the job", "value=\"320\"");
    }

    @Test
    void notesOutlastACancellationAndAPlannerCanCompleteTheJobAllTheSame() {
        String id = overdue("j-gone", "");
        saved(send(planner, id, "cancel"));
        assertThat(send(mechanic, id, "complete", "notes", "Found a crack", "reopen", "yes")
                        .body())
                .contains("the order is cancelled", ">Found a crack</textarea>");
        assertThat(send(mechanic, id, "reopen").statusCode()).isEqualTo(403);
        saved(send(planner, id, "complete", "notes", "Found a crack", "reopen", "yes"));
        assertThat(order(id).at("/report/notes").asText()).isEqualTo("Found a crack");
    }

    @Test
    void aPinWithNoBayLeftIsRefusedAndKeepsItsSlot() {
        String first = overdue("j-first", ", 'depot': 'j-shed'");
        String second = overdue("j-second", ", 'depot': 'j-shed'");
        String date = LocalDate.now(ZoneOffset.UTC).plusDays(3).toString();
        saved(send(planner, first, "pin", "date", date, "time", "09:00"));
        assertThat(send(planner, second, "pin", "date", date, "time", "09:30").body())
                .contains("It cannot be pinned there", "leave no bay or van free");
        assertThat(order(second).has("pinnedDate")).isFalse();
    }

    @Test
    void aMechanicFindsAnOrderThatWasRaisedByHandAndTicksItsTasks() {
        overdue("j-hand", "");
        String[] form = {
            "form", "raise", "nonce", "n", "title", "Fit a beacon", "tasks", "Drill\r\nWire", "mechanic", "j-mechanic"
        };
        saved(planner.post("/orders?asset=j-hand", form));
        saved(planner.post("/orders?asset=j-hand", form));
        JsonNode orders = api.get("work-orders?asset=j-hand").get("items");
        assertThat(orders).hasSize(2);
        String id = orders.at("/1/id").asText();
        assertThat(mechanic.get("/today").body())
                .containsSubsequence("Given to you", "Fit a beacon", "Given to nobody");

        saved(send(mechanic, id, "tick", "task-" + id + 0, "Drill", "task-" + id + 1, "Wire", "tick-" + id + 1, "on"));
        saved(send(planner, id, "tick", "task-" + id + 0, "Drill", "task-" + id + 1, "Wire", "tick-" + id + 0, "on"));
        assertThat(order(id).get("ticked").toString()).isEqualTo("[\"Drill\",\"Wire\"]");
    }

    @Test
    void aMechanicReportsFailuresAndRetiresNothing() {
        overdue("j-found", "");
        saved(mechanic.post(
                "/machine?id=j-found",
                "form",
                "failure",
                "nonce",
                "n",
                "down",
                "on",
                "cause",
                "damage",
                "description",
                "Bent boom"));
        assertThat(api.get("assets/j-found").get("available").asBoolean()).isFalse();
        assertThat(mechanic.post("/machine?id=j-found", "form", "retire").statusCode())
                .isEqualTo(400);

        var bench = new Api(
                api.port(),
                api.call(201, "POST", "tokens", "{\"name\": \"j-bench\", \"role\": \"mechanic\"}")
                        .get("token")
                        .asText());
        bench.call(
                202,
                "POST",
                "events",
                CloudEvents.write(Api.event("j-found", 0, "meter.read", "'meter': 1501")),
                "Content-Type",
                "application/cloudevents+json");
        bench.call(
                403,
                "POST",
                "events",
                CloudEvents.write(Api.event("j-found", 0, "asset.retired", "")),
                "Content-Type",
                "application/cloudevents+json");
    }

    @Test
    void aLesseeIsAskedBeforeASecondBreakdownOfOneDayButNotForOneSentTwice() {
        overdue("j-out", "");
        api.send(Api.event("j-out", -0.5, "mission.started", "'missionId': 'j', 'lessee': 'J Ltd'"));
        api.call(
                200,
                "PUT",
                "users/j-lessee",
                "{\"role\": \"lessee\", \"lessee\": \"J Ltd\", \"password\": \"a-long-password\"}");
        Browsing lessee = new Browsing(api.port()).as("j-lessee", "a-long-password");
        Function<String, HttpResponse<String>> report =
                nonce -> lessee.post("/my-asset?id=j-out", "form", "breakdown", "nonce", nonce, "description", "Leak");
        saved(report.apply("first"));
        saved(report.apply("first"));
        assertThat(report.apply("second").body()).contains("Send this only if it is another fault");
    }
}
