package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Api;
import io.fettle.app.support.Browsing;
import io.fettle.app.support.Receiver;
import io.fettle.app.support.Routes;
import io.fettle.app.support.Server;
import io.fettle.gateway.access.AuditActions;
import io.fettle.gateway.access.Needs;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is entered on a page can be changed and taken back there, and undoes nobody else's work. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class EditCases {
    private static final Pattern HIDDEN =
            Pattern.compile("<input type=\"hidden\" name=\"([^\"]*)\" value=\"([^\"]*)\">");

    private final Api api;
    private final Browsing admin;

    EditCases(Server server) {
        api = server.api();
        admin = new Browsing(api.port());
    }

    @BeforeAll
    void signIn() {
        api.define("mended", "'costs': {'repair': 1000, 'pm': 200, 'replacement': 9000}");
        api.define("mended-km", "'usageUnit': 'km'");
        api.call(200, "PUT", "depots/edit-east", "{\"bays\": 2}");
        admin.as("admin", api.token());
    }

    private String registered(String id, String more) {
        api.send(Api.event(id, -10, "asset.registered", "'classId': 'mended', 'meter': 100" + more));
        return "/asset?id=" + id;
    }

    /** Opens the page, and answers a way to send that form later with its hidden fields and these. */
    private Function<List<String>, HttpResponse<String>> open(String page, String form) {
        String html = admin.get(page).body();
        assertThat(html).contains("name=\"form\" value=\"" + form + "\"");
        String shown = StringUtils.substringBetween(html, "name=\"form\" value=\"" + form + "\"", "</form>");
        return typed -> post(
                page,
                Stream.of(Stream.of("form", form), hidden(shown), typed.stream())
                        .flatMap(it -> it));
    }

    private HttpResponse<String> save(String page, String form, String... typed) {
        HttpResponse<String> answer = open(page, form).apply(List.of(typed));
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(303);
        return answer;
    }

    private void agree(String page, HttpResponse<String> question) {
        assertThat(question.statusCode()).isEqualTo(409);
        assertThat(post(page, hidden(StringUtils.substringBetween(question.body(), "id=\"question\"", "</form>")))
                        .statusCode())
                .isEqualTo(303);
    }

    private HttpResponse<String> post(String page, Stream<String> fields) {
        HttpResponse<String> answer = admin.post(page, fields.toArray(String[]::new));
        api.settle();
        return answer;
    }

    private static Stream<String> hidden(String html) {
        return HIDDEN.matcher(html)
                .results()
                .flatMap(it -> Stream.of(it.group(1), it.group(2).replace("&amp;", "&")));
    }

    private JsonNode event(String assetId, String type, boolean retracted) {
        return api.get("assets/" + assetId + "/events")
                .get("items")
                .valueStream()
                .filter(it -> it.get("type").asText().equals("fettle." + type)
                        && it.get("retracted").asBoolean() == retracted)
                .findFirst()
                .orElseThrow();
    }

    private void correct(String assetId, String type, String... typed) {
        JsonNode event = event(assetId, type, false);
        save(
                "/asset/event?id=" + assetId + "&source=" + event.get("source").asText() + "&event="
                        + event.get("id").asText(),
                "correct",
                typed);
    }

    private HttpResponse<String> press(String assetId, String form, JsonNode event) {
        return post(
                "/asset?id=" + assetId,
                Stream.of(
                        "form",
                        form,
                        "source",
                        event.get("source").asText(),
                        "event",
                        event.get("id").asText()));
    }

    private double spent(String assetId) {
        return api.get("forecast?asset=" + assetId)
                .get("actuals")
                .valueStream()
                .mapToDouble(it -> it.get("cost").asDouble())
                .sum();
    }

    @Test
    void aUserIsNotReplacedByAddingItsNameAgain() {
        save("/admin/users", "user", "name", "taken", "role", "viewer", "password", Server.PASSWORD);
        assertThat(open("/admin/users", "user")
                        .apply(List.of("name", " Taken", "role", "admin", "password", "another password"))
                        .body())
                .contains("belongs to another user");
        new Browsing(api.port()).as("taken", Server.PASSWORD);

        var stale = open("/admin/users?name=taken", "user");
        save("/admin/users?name=taken", "user", "role", "planner");
        assertThat(stale.apply(List.of("role", "viewer", "password", "another password"))
                        .statusCode())
                .isEqualTo(303);
        assertThat(new Browsing(api.port())
                        .as("taken", "another password")
                        .get("/new-asset")
                        .statusCode())
                .isEqualTo(200);
    }

    @Test
    void aWebhookIsEditedFromWhatIsStoredAndOnlyForADepotThatExists() throws IOException {
        try (var receiver = new Receiver()) {
            var add = open("/admin/webhooks", "webhook");
            assertThat(add.apply(List.of("id", "edited", "url", receiver.url(), "depot", "edit-eats"))
                            .body())
                    .contains("is not a depot");
            api.call(
                    200,
                    "PUT",
                    "webhooks/edited",
                    "{\"url\": \"" + receiver.url()
                            + "\", \"depot\": \"edit-east\", \"events\": [\"fettle.work-order.raised\"], \"enabled\": false}");
            assertThat(add.apply(List.of("id", "edited", "url", receiver.url())).body())
                    .contains("belongs to another webhook");
            assertThat(admin.get("/admin/webhooks?id=edited").body()).contains("value=\"edit-east\"");
            save(
                    "/admin/webhooks?id=edited",
                    "webhook",
                    "url",
                    receiver.url() + "/2",
                    "fettle.work-order.raised",
                    "on");
            assertThat(api.get("webhooks/edited").toString())
                    .contains("/2", "edit-east", "[\"fettle.work-order.raised\"]", "\"enabled\":false");
            admin.post("/admin/webhooks", "form", "delete", "id", "edited");
        }
    }

    @Test
    void aStaleDepotFormKeepsWhatSomeoneElseChangedAndAsksWhereBothDid() {
        api.call(200, "PUT", "depots/edit-west", "{\"bays\": 2}");
        String page = "/admin/depots?id=edit-west";
        var stale = open(page, "depot");
        api.call(200, "PUT", "depots/edit-west", "{\"bays\": 5}");
        assertThat(stale.apply(List.of("name", "West", "bays", "2")).statusCode())
                .isEqualTo(303);
        assertThat(api.get("depots/edit-west").toString()).contains("West", "\"bays\":5");
        agree(page, stale.apply(List.of("bays", "3")));
        assertThat(api.get("depots/edit-west").toString()).contains("West", "\"bays\":3");
    }

    @Test
    void theAuditLogSaysWhatWasDoneToWhat() {
        assertThat(Routes.all().stream()
                        .filter(it -> !it.verb().equals("GET"))
                        .filter(it -> Optional.ofNullable(it.method().getAnnotation(Needs.class))
                                .orElseGet(() -> it.method().getDeclaringClass().getAnnotation(Needs.class))
                                .audited())
                        .map(Object::toString)
                        .filter(it -> !AuditActions.knows(it)))
                .as("routes with no line in audit-actions.txt")
                .isEmpty();
        save(registered("logged", ""), "failure", "description", "Leak");
        String order = api.get("work-orders?asset=logged").at("/items/0/id").asText();
        api.call(200, "POST", "work-orders/" + order + "/start", "");
        String token = api.call(201, "POST", "tokens", "{\"name\": \"logged\", \"role\": \"feed\"}")
                .get("id")
                .asText();
        admin.post("/admin/tokens", "form", "revoke", "id", token);
        assertThat(api.get("audit?limit=4").get("items").findValuesAsText("action"))
                .containsExactly(
                        "Revoke token logged",
                        "Make token logged",
                        "Start work order " + order + " (repair of logged)",
                        "Record a failure of asset logged");
        assertThat(admin.get("/admin/audit").body()).contains("Revoke token logged");
    }

    @Test
    void aRenameOnAStalePageChangesOnlyTheNameAndABlankClears() {
        String page = registered("renamed", ", 'name': 'Old', 'depot': 'edit-yard'");
        var stale = open(page, "details");
        api.send(Api.event("renamed", -1, "asset.updated", "'depot': 'edit-east'"));
        assertThat(stale.apply(List.of("name", "New", "depot", "edit-yard", "classId", "mended"))
                        .statusCode())
                .isEqualTo(303);
        assertThat(api.get("assets/renamed").toString()).contains("\"New\"", "edit-east");

        assertThat(open(page, "details").apply(List.of("classId", "mended-km")).body())
                .contains("counts km");
        assertThat(open(page, "details").apply(List.of("depot", "edit-eats")).body())
                .contains("There is no depot");
        save(page, "details", "name", "", "depot", "");
        assertThat(api.get("assets/renamed").toString()).doesNotContain("\"name\"", "\"depot\"");
    }

    @ParameterizedTest
    @CsvSource({
        "meter, 15020, than it can run",
        "meter, 90, goes back from the 100",
        "cost, 1.250, is read as 1.25",
        "cost, 2000, far above the usual 200",
        "cost, 20, far below the usual 200"
    })
    void aDoubtfulMeterOrCostIsAskedAboutFirst(String field, String typed, String question) {
        String id = "doubted-" + typed;
        String page = registered(id, "");
        HttpResponse<String> asked = open(page, "service").apply(List.of("kind", "pm", field, typed));
        assertThat(asked.body()).contains(question);
        assertThat(api.get("assets/" + id + "/events").get("items")).hasSize(1);
        agree(page, asked);
        assertThat(event(id, "maintenance.done", false).at("/data/" + field).asDouble())
                .isEqualTo(Double.parseDouble(typed));
    }

    @Test
    void aRegistrationIsCorrectedAndAnAssetDeletedAndRestored() {
        assertThat(open("/new-asset", "register")
                        .apply(List.of(
                                "id", "slip", "classId", "mended", "meter", "900", "serviceMeter", "100", "age", "500"))
                        .body())
                .contains("must be at least its usage since its last service");
        save("/new-asset", "register", "id", "slip", "classId", "mended", "meter", "15020", "serviceMeter", "1400");
        correct("slip", "asset.registered", "meter", "1502");
        assertThat(api.get("assets/slip").get("meter").asDouble()).isEqualTo(1502);
        assertThat(api.get("assets/slip").get("sincePm").asDouble()).isEqualTo(102);

        String page = "/asset?id=slip";
        save(page, "failure", "cost", "400");
        assertThat(press("slip", "retract", event("slip", "asset.registered", false))
                        .body())
                .contains("the asset is deleted");
        save(page, "delete");
        assertThat(admin.get("/fleet?q=slip").body()).doesNotContain(page);
        assertThat(admin.get("/fleet?show=deleted").body()).contains(page);
        assertThat(api.get("work-orders?asset=slip").get("items").findValuesAsText("status"))
                .containsOnly("cancelled");
        save(page, "undelete");
        assertThat(api.get("assets/slip").get("meter").asDouble()).isEqualTo(1502);
        assertThat(spent("slip")).isEqualTo(400);
        assertThat(api.get("work-orders?asset=slip").get("items").findValuesAsText("status"))
                .contains("open");
    }

    @Test
    void aRegistrationWithMoreSinceItsPmThanItsMeterIsKeptAndFlagged() {
        assertThat(admin.get(registered("outrun", ", 'sincePm': 32000")).body())
                .contains("is more than its meter shows");
        correct("outrun", "asset.registered", "sincePm", "32");
        assertThat(api.get("assets/outrun").get("sincePm").asDouble()).isEqualTo(32);
        assertThat(api.get("assets/outrun").get("virtualAge").asDouble()).isEqualTo(100);
    }

    @Test
    void aCorrectedFailureKeepsItsOrderAndItsJob() {
        String page = registered("dent", "");
        save(page, "failure", "description", "Dnet", "cost", "3500", "down", "on");
        String order = api.get("work-orders?asset=dent").at("/items/0/id").asText();
        correct("dent", "failure.occurred", "description", "Dent", "cost", "350", "cause", "damage", "down", "on");
        assertThat(api.get("work-orders?asset=dent").get("items").findValuesAsText("status"))
                .containsExactly("open");
        assertThat(api.get("work-orders/" + order).at("/failure/description").asText())
                .isEqualTo("Dent");
        assertThat(spent("dent")).isEqualTo(350);

        save(page, "service", "kind", "repair", "order", order, "cost", "420");
        correct("dent", "failure.occurred", "payer", "insurer", "down", "on");
        assertThat(spent("dent")).isEqualTo(420);
        correct("dent", "maintenance.done", "cost", "450");
        assertThat(spent("dent")).isEqualTo(450);
        assertThat(api.get("work-orders?asset=dent").get("items").findValuesAsText("status"))
                .containsExactly("done");
        assertThat(admin.get(page).body())
                .contains("cause damage", "paid by the insurer", "down until repaired", "/order?id=" + order);
    }

    @Test
    void restoringAnEventTakesBackItsCorrectionAndItCanBeRetractedAgain() {
        String page = registered("undone", "");
        save(page, "service", "kind", "pm", "cost", "200");
        JsonNode first = event("undone", "maintenance.done", false);
        correct("undone", "maintenance.done", "cost", "210");
        JsonNode second = event("undone", "maintenance.done", false);
        correct("undone", "maintenance.done", "cost", "220");
        press("undone", "restore", first);
        assertThat(spent("undone")).isEqualTo(200);
        press("undone", "restore", second);
        assertThat(spent("undone")).isEqualTo(210);
        for (int round = 0; round < 2; round++) {
            press("undone", "retract", second);
            assertThat(spent("undone")).isZero();
            press("undone", "restore", second);
            assertThat(spent("undone")).isEqualTo(210);
        }
    }

    @Test
    void steadyReadingsAfterARestartAskAboutASwapWhichOnePressRecordsAndAnotherTakesBack() {
        api.send(Api.event("e-restart", -60, "asset.registered", "'classId': 'mended-km', 'meter': 142200"));
        api.send(Api.event("e-restart", -45, "meter.read", "'meter': 142600"));
        api.send(Api.event("e-restart", -30, "meter.read", "'meter': 12"));
        api.send(Api.event("e-restart", -15, "meter.read", "'meter': 600"));
        String page = "/asset?id=e-restart";
        assertThat(api.get("assets/e-restart").at("/meterRestarts/0/oldMeter").asDouble())
                .isEqualTo(142_600);
        assertThat(admin.get(page).body()).contains("Was the meter swapped?", "142,600");

        var inAnotherTab = open(page, "swapped");
        save(page, "swapped");
        assertThat(inAnotherTab.apply(List.of()).statusCode()).isLessThan(500);
        assertThat(api.get("assets/e-restart/events").get("items")).hasSize(5);
        assertThat(api.get("assets/e-restart").get("usage").asDouble()).isEqualTo(142_600 + 600 - 12);
        assertThat(admin.get(page).body()).doesNotContain("swapped?");

        press("e-restart", "retract", event("e-restart", "meter.replaced", false));
        assertThat(api.get("assets/e-restart").get("usage").asDouble()).isEqualTo(142_600);
        save(page, "swapped");
        assertThat(api.get("assets/e-restart").get("meter").asDouble()).isEqualTo(600);
    }

    @Test
    void aMeterIsSwappedAndAPolicyGivenAndTakenBackAndTheHistoryFiltered() {
        String page = registered("e-own", "");
        save(page, "service", "kind", "pm", "description", "Greased");
        save(page, "swap", "oldMeter", "150", "meter", "0");
        save(page, "reading", "meter", "7");
        assertThat(api.get("assets/e-own").get("usage").asDouble()).isEqualTo(157);
        assertThat(admin.get(page + "&events=pm").body()).contains("Greased").doesNotContain("Meter read");
        assertThat(admin.get(page + "&events=readings").body())
                .contains("Meter read", "Meter replaced")
                .doesNotContain("Greased");

        save("/asset/policy?id=e-own", "policy", "policy.type", "fixed-interval", "policy.interval", "123");
        assertThat(api.get("assets/e-own").at("/policy/interval").asDouble()).isEqualTo(123);
        save("/asset/policy?id=e-own", "class-policy");
        assertThat(api.get("assets/e-own").has("policy")).isFalse();

        save(page, "retire");
        save(page, "return");
        assertThat(api.get("assets/e-own").get("status").asText()).isEqualTo("in-service");
    }
}
