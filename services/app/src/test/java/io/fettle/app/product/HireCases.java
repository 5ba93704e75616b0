package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Api;
import io.fettle.app.support.Browsing;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Server;
import io.fettle.domain.event.Event;
import java.net.http.HttpResponse;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The rental desk's forms, without a browser. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class HireCases {
    private final LocalDate today = LocalDate.now(ZoneOffset.UTC);

    private final Api api;
    private final Browsing desk;

    HireCases(Server server) {

        api = server.api();
        desk = new Browsing(api.port());
    }

    @BeforeAll
    void signIn() {
        api.define("for-hire", "");
        desk.as("admin", api.token());
        api.send(
                machine("h-known", "for-hire", 0),
                booked("h-known", "K-1", 300, 301, "Dredge Co"),
                booked("h-known", "K-2", 302, 303, "Quay Ltd"));
    }

    private String day(int day) {
        return today.plusDays(day) + "T08:00";
    }

    private static Event machine(String id, String classId, double meter) {
        return Api.event(id, -30, "asset.registered", "'classId': '" + classId + "', 'meter': " + meter);
    }

    private Event booked(String id, String ref, int from, int to, String lessee) {
        return Api.event(
                id,
                -20,
                "mission.booked",
                "'missionId': '%s', 'startsAt': '%s:30Z', 'endsAt': '%s:00Z', 'duration': 100, 'severity': 2, 'lessee': '%s'"
                        .formatted(ref, day(from), day(to), lessee));
    }

    private static String hire(String id, String ref) {
        return "/hire?asset=" + id + "&ref=" + ref;
    }

    private HttpResponse<String> send(String address, String form, String... fields) {
        return desk.post(
                address,
                Stream.concat(Stream.of("form", form, "nonce", UUID.randomUUID().toString()), Stream.of(fields))
                        .toArray(String[]::new));
    }

    private static void saved(HttpResponse<String> answer) {
        assertThat(answer.statusCode())
                .as(() -> answer.body().replaceFirst("(?s).*<main(.{0,1200}).*", "$1"))
                .isEqualTo(303);
        assertThat(answer.headers().allValues("Set-Cookie").toString()).doesNotContain("override");
    }

    /** Sends again what the page asks about, once it has been seen to ask that. */
    private void agree(HttpResponse<String> asked, String... questions) {
        assertThat(asked.statusCode()).isEqualTo(409);
        String question = asked.body().replaceFirst("(?s).*id=\"question\"(.*?)</form>.*", "$1");
        assertThat(question).contains(questions);
        saved(desk.post(asked.uri().getRawPath() + "?" + asked.uri().getRawQuery(), hidden(question)));
    }

    private static String[] hidden(String html) {
        return Pattern.compile("type=\"hidden\" name=\"(\\w+)\" value=\"([^\"]*)\"")
                .matcher(html)
                .results()
                .flatMap(it -> Stream.of(it.group(1), it.group(2).replace("&amp;", "&")))
                .toArray(String[]::new);
    }

    private String[] hiddenIn(String address, String form) {
        return hidden(desk.get(address)
                .body()
                .replaceFirst(
                        "(?s).*?(<input type=\"hidden\" name=\"form\" value=\"" + form + "\">.*?)</form>.*", "$1"));
    }

    private JsonNode asset(String id) {
        return api.get("assets/" + id);
    }

    private String flags(String id) {
        api.settle();
        return api.get("assets/" + id + "/plan").get("flags").toString();
    }

    @Test
    void bookingAReferenceAgainWithNewDatesKeepsItsLesseeAndDutyAndAnEventStillReplacesThem() {
        api.send(machine("h-again", "for-hire", 0), booked("h-again", "A-1", 5, 15, "Dredge Co"));

        agree(
                send(
                        "/hires?asset=h-again",
                        "booking",
                        "missionId",
                        "a-1",
                        "startsAt",
                        day(6),
                        "endsAt",
                        day(16),
                        "lessee",
                        ""),
                "The reference is in use: A-1 for Dredge Co");
        assertThat(asset("h-again").get("bookings")).singleElement().satisfies(it -> {
            assertThat(it.get("startsAt").asText()).isEqualTo(day(6) + ":00Z");
            assertThat(it.get("lessee").asText()).isEqualTo("Dredge Co");
            assertThat(it.get("severity").asDouble()).isEqualTo(2);
        });

        api.send(Api.event(
                "h-again",
                0,
                "mission.booked",
                "'missionId': 'A-1', 'duration': 9, 'startsAt': '%s:00Z', 'endsAt': '%s:00Z'"
                        .formatted(day(7), day(8))));
        assertThat(asset("h-again").at("/bookings/0").has("lessee")).isFalse();
    }

    @Test
    void anImportKeepsWhatARowLeavesBlankAndSpellsLesseesAsTheyAreKnown() {
        api.send(machine("h-filed", "for-hire", 0), booked("h-filed", "F-1", 5, 15, "Dredge Co"));
        api.settle();

        api.call(
                202,
                "POST",
                "imports",
                "asset,mission,start,end,lessee,duration\nh-filed,F-1,%s,%s,,80\nh-filed,F-2,%s,%s,QUAY LTD,80\n"
                        .formatted(day(6), day(16), day(20), day(30)));
        api.settle();

        JsonNode bookings = asset("h-filed").get("bookings");
        assertThat(bookings.at("/0/startsAt").asText()).isEqualTo(day(6) + ":00Z");
        assertThat(bookings.at("/0/severity").asDouble()).isEqualTo(2);
        assertThat(bookings.findValuesAsText("lessee")).containsExactly("Dredge Co", "Quay Ltd");
        assertThat(api.get("lessees?limit=1000").findValuesAsText("id")).contains("Dredge Co", "Quay Ltd");
    }

    @Test
    void anEditSavesOnlyWhatWasChangedOnAPageThatWasOpenWhileTheHireWasExtended() {
        api.send(machine("h-edit", "for-hire", 0), booked("h-edit", "E-1", 5, 15, "Dredge Co"));
        String page = hire("h-edit", "E-1");
        String[] opened = hiddenIn(page, "edit");

        saved(send(page, "extend", "endsAt", day(20)));
        saved(desk.post(
                page,
                Stream.concat(
                                Stream.of(opened),
                                Stream.of(
                                        "lessee",
                                        "QUAY ltd",
                                        "startsAt",
                                        day(5),
                                        "endsAt",
                                        day(15),
                                        "duration",
                                        "100",
                                        "severity",
                                        "2"))
                        .toArray(String[]::new)));

        JsonNode booking = asset("h-edit").at("/bookings/0");
        assertThat(booking.toString()).contains("Quay Ltd", day(5) + ":30Z", day(20) + ":00Z");
        assertThat(booking.get("duration").asDouble()).isEqualTo(150);
    }

    @Test
    void aRunningHireChangesHandsOnlyAfterAQuestion() {
        api.send(
                machine("h-run", "for-hire", 0),
                booked("h-run", "R-1", -2, 15, "Dredge Co"),
                Api.event("h-run", -1, "mission.started", "'missionId': 'R-1'"));

        HttpResponse<String> asked =
                send("/hires?asset=h-run", "booking", "missionId", "R-1", "lessee", "quay ltd", "severity", "3");
        assertThat(asset("h-run").at("/mission/lessee").asText()).isEqualTo("Dredge Co");
        agree(asked, "The hire is running for Dredge Co", "Quay Ltd that sees");
        assertThat(asset("h-run").at("/mission/lessee").asText()).isEqualTo("Quay Ltd");
        assertThat(asset("h-run").get("severity").asDouble()).isEqualTo(3);
        assertThat(send(hire("h-run", "R-1"), "edit", "lessee", "").statusCode())
                .isEqualTo(400);
        assertThat(send(hire("h-run", "R-1"), "cancel").statusCode()).isEqualTo(409);
    }

    @Test
    void twoStoredLesseesThatDifferInCaseStayTwo() {
        api.send(
                machine("h-case", "for-hire", 0),
                booked("h-case", "C-1", 1, 2, "Twin"),
                booked("h-case", "C-2", 3, 4, "TWIN"));

        assertThat(send(hire("h-case", "C-1"), "edit", "lessee", "twin").body()).contains("could be TWIN or Twin");
        saved(send(hire("h-case", "C-1"), "edit", "lessee", "TWIN"));
        agree(send(hire("h-case", "C-2"), "edit", "lessee", "Dredge Company"), "is a new lessee");
    }

    @Test
    void aClashIsAskedAboutFlaggedAndDrawnOnTwoTracksUntilItIsSwappedAway() {
        api.define("h-pair", "");
        api.send(
                machine("h-one", "h-pair", 0),
                machine("h-two", "h-pair", 0),
                booked("h-one", "D-1", 5, 20, "Dredge Co"));

        agree(
                send(
                        "/hires?asset=h-one",
                        "booking",
                        "missionId",
                        "K-1",
                        "startsAt",
                        day(18),
                        "endsAt",
                        day(30),
                        "duration",
                        "60"),
                "It clashes on h-one with D-1 for Dredge Co",
                "K-1 is in use on h-known");
        assertThat(flags("h-one")).contains("booking-clash");
        await().untilAsserted(() -> assertThat(desk.get("/leases?class=h-pair").body())
                .contains("Swap to h-two")
                .containsPattern("y=\"0\"[^>]*booked in-doubt")
                .containsPattern("y=\"26\"[^>]*booked in-doubt"));

        saved(send(hire("h-one", "D-1"), "swap", "to", "h-two"));
        assertThat(flags("h-one")).doesNotContain("booking-clash");
        assertThat(asset("h-two").at("/bookings/0").toString()).contains("D-1", "Dredge Co", day(5) + ":30Z");
        assertThat(desk.get(hire("h-one", "D-1")).body()).contains("Cancelled", "This reference is now on");

        agree(desk.post(hire("h-two", "D-1"), hiddenIn(hire("h-two", "D-1"), "undo")), "It clashes on h-one with K-1");
        assertThat(asset("h-two").get("bookings")).isEmpty();
        assertThat(asset("h-one").get("bookings")).hasSize(2);
    }

    @Test
    void aStartAsksBeforeItEndsARunningHireAndPastHiresStayInView() {
        api.define("h-past", "");
        api.send(
                machine("h-start", "h-past", 1500),
                booked("h-start", "S-2", 1, 9, "Quay Ltd"),
                Api.event("h-start", -25, "mission.started", "'missionId': 'S-1', 'lessee': 'Dredge Co'"));
        String page = hire("h-start", "S-2");

        assertThat(send(page, "start", "meter", "15,020").body()).contains("than it can run");
        assertThat(send(page, "start", "time", day(-26)).statusCode()).isEqualTo(400);
        agree(
                send(page, "start", "meter", "1502", "time", day(-3)),
                "This ends the hire that h-start is on: S-1 for Dredge Co");
        saved(send(page, "extend", "endsAt", day(12)));
        saved(send(page, "end", "meter", "1520", "time", day(-1)));
        api.settle();

        assertThat(asset("h-start").has("mission")).isFalse();
        assertThat(asset("h-start").get("bookings")).isEmpty();
        assertThat(asset("h-start").get("meter").asDouble()).isEqualTo(1520);
        assertThat(desk.get(page).body()).contains(">Ended<", "Quay Ltd");
        assertThat(List.of("/leases?class=h-past", "/leases?class=h-past&lessee=Quay+Ltd", "/hires?asset=h-start"))
                .allSatisfy(it -> assertThat(desk.get(it).body()).contains("ref=S-1", "ref=S-2"));

        saved(desk.post(page, hiddenIn(page, "undo")));
        assertThat(asset("h-start").at("/mission/missionId").asText()).isEqualTo("S-2");
    }

    @Test
    void aFormThatIsSentTwiceBooksOnce() {
        api.send(machine("h-twice", "for-hire", 0));
        for (int click = 0; click < 2; click++) {
            saved(desk.post(
                    "/hires?asset=h-twice",
                    "form",
                    "booking",
                    "nonce",
                    "n",
                    "missionId",
                    "T-1",
                    "startsAt",
                    day(1),
                    "endsAt",
                    day(3),
                    "duration",
                    "9"));
        }
        assertThat(api.get("assets/h-twice/events").get("items")).hasSize(2);
    }

    @Test
    void aLesseesPastHiresFillInAQuoteUnlessADutyIsTyped() {
        api.define(
                "h-duty",
                "'severity': {'signal': 'load', 'mapping': {'type': 'learned'}}, 'learning': {'pmEffectiveness': true}");
        api.send(
                Api.event("h-duty-1", -30, "asset.registered", "'classId': 'h-duty', 'meter': 0"),
                Api.event(
                        "h-duty-1",
                        -29,
                        "mission.started",
                        "'missionId': 'D-1', 'lessee': 'Quarry', 'severity': 3, 'meter': 0"),
                Api.event("h-duty-1", -25, "mission.ended", "'missionId': 'D-1', 'meter': 30"),
                Api.event("h-duty-1", -20, "mission.started", "'missionId': 'D-2', 'lessee': 'Quarry', 'meter': 40"),
                Api.event("h-duty-1", -15, "mission.ended", "'missionId': 'D-2', 'meter': 50"),
                Api.event("h-duty-1", -10, "meter.read", "'meter': 90"));
        // 30 hours at 3 and 10 at 1; the usage between and after the hires is nobody's.
        assertThat(api.get("classes/h-duty/lessees").at("/items/0/severity").asDouble())
                .isEqualTo(2.5);
        JsonNode filled = api.call(200, "POST", "assets/h-duty-1/quotes", "{\"duration\": 20, \"lessee\": \"Quarry\"}");
        JsonNode typed = api.call(
                200, "POST", "assets/h-duty-1/quotes", "{\"duration\": 20, \"lessee\": \"New\", \"severity\": 2.5}");
        assertThat(filled.get("severitySource").asText()).isEqualTo("lessee");
        assertThat(typed.get("severitySource").asText()).isEqualTo("given");
        assertThat(filled.get("expectedFailures").asDouble())
                .isCloseTo(typed.get("expectedFailures").asDouble(), within(1e-4));
        String quote = "/leases/quote?form=quote&class=h-duty&duration=9&startsAt=" + day(9) + "&endsAt=" + day(12)
                + "&lessee=";
        assertThat(desk.get(quote + "quarry").body()).contains("duty of 2.5", "2 past hires", "severity=2.5");
        assertThat(desk.get(quote + "Quarry&severity=4").body()).contains("duty of 4, as you typed it");
        assertThat(desk.get(quote + "New").body()).contains("no finished hire");
        assertThat(desk.get("/class?id=h-duty").body())
                .contains("Quarry", "cannot yet tell what load does", "how much a PM removes");
    }

    @Test
    void machinesThatMayNotGoOutSayWhyAndAreLeftOutOfQuotes() {
        api.define(
                "h-barred",
                "'items': [{'id': 'lift-test', 'name': 'Lift test', 'mandatory': true, 'costs': {'pm': 50},"
                        + " 'policy': {'type': 'fixed-interval', 'interval': 200}}]");
        List<String> ids = List.of("h-down", "h-held", "h-legal", "h-retired", "h-whole", "h-wreck");
        api.offer(ids.stream().map(it -> machine(it, "h-barred", 0)).toList());
        api.send(
                Api.event("h-down", -1, "failure.occurred", "'down': true"),
                Api.event("h-legal", -1, "meter.read", "'meter': 250"),
                Api.event("h-retired", -1, "asset.retired", ""),
                Api.event("h-wreck", -1, "failure.occurred", "'kind': 'major'"),
                booked("h-wreck", "W-1", 2, 4, "Quay Ltd"),
                booked("h-held", "W-2", 2, 4, "Quay Ltd"));
        saved(send("/hires?asset=h-held", "hold", "reason", "Cracked boom"));

        assertThat(api.get("assets?class=h-barred")
                        .get("items")
                        .valueStream()
                        .map(it -> it.get("available") + " "
                                + it.at("/unavailable/0/kind").asText()))
                .containsExactly(
                        "false down",
                        "false held",
                        "false mandatory-item",
                        "false retired",
                        "true ",
                        "false out-of-service");
        assertThat(List.of(flags("h-held"), flags("h-wreck"))).allMatch(it -> it.contains("booked-while-unavailable"));
        JsonNode quotes = api.call(200, "POST", "classes/h-barred/quotes", "{\"duration\": 20}");
        assertThat(quotes.get("items").findValuesAsText("assetId")).containsExactly("h-whole");
        assertThat(quotes.get("unavailable").findValuesAsText("assetId"))
                .containsExactlyInAnyOrder("h-down", "h-held", "h-legal", "h-wreck");
        assertThat(desk.get("/leases/quote?form=quote&class=h-barred&duration=9&startsAt=" + day(9) + "&endsAt="
                                + day(12))
                        .body())
                .contains(
                        "Left out as unavailable: 4 assets",
                        "A planner holds it: Cracked boom.",
                        "Lift test is mandatory");
        assertThat(desk.get("/asset?id=h-held").body())
                .contains("A planner holds it: Cracked boom.", "Machine unavailable");
        assertThat(send(hire("h-held", "W-2"), "start").body())
                .contains("Nothing is saved yet", "h-held is unavailable");
        agree(
                send(
                        "/hires?asset=h-retired",
                        "booking",
                        "missionId",
                        "W-3",
                        "startsAt",
                        day(1),
                        "endsAt",
                        day(3),
                        "duration",
                        "9"),
                "It is retired");

        saved(send("/hires?asset=h-held", "release"));
        agree(send("/hires?asset=h-down", "release"), "It is down");
        assertThat(List.of("h-held", "h-down"))
                .allMatch(it -> asset(it).get("available").asBoolean());
        assertThat(flags("h-held")).doesNotContain("booked-while-unavailable");
    }

    @Test
    void aLesseeSeesItsComingHiresAndReportsOnItsOwnMachinesAndNoOthers() {
        api.send(
                machine("h-mine", "for-hire", 10),
                machine("h-theirs", "for-hire", 10),
                Api.event("h-mine", -2, "mission.started", "'missionId': 'L-1', 'lessee': 'Lock Works'"),
                Api.event("h-theirs", -2, "mission.started", "'missionId': 'secret-job', 'lessee': 'Secret Ltd'"),
                booked("h-theirs", "L-2", 30, 40, "Lock Works"),
                booked("h-theirs", "secret-next", 50, 60, "Secret Ltd"));
        saved(send(
                "/admin/users",
                "user",
                "name",
                "lock",
                "role",
                "lessee",
                "lessee",
                "LOCK works",
                "password",
                Server.PASSWORD));
        Browsing pages = new Browsing(api.port()).as("lock", Server.PASSWORD);
        var lessee = new Api(
                api.port(),
                api.call(
                                201,
                                "POST",
                                "tokens",
                                Documents.json("{'name': 'lock', 'role': 'lessee', 'lessee': 'Lock Works'}")
                                        .toString())
                        .get("token")
                        .asText());

        assertThat(List.of(
                        lessee.get("my-bookings").toString(),
                        pages.get("/my-assets").body()))
                .allSatisfy(it -> assertThat(it).contains("L-2").doesNotContainIgnoringCase("secret"));
        for (String other : List.of("h-theirs", "h-none")) {
            assertThat(lessee.call(404, "POST", "my-assets/" + other + "/readings", "{\"meter\": 20}")
                            .toString())
                    .contains("no such machine");
            lessee.call(404, "POST", "my-assets/" + other + "/breakdowns", "{\"description\": \"x\"}");
            assertThat(pages.get("/my-asset?id=" + other).statusCode()).isEqualTo(404);
            assertThat(pages.post("/my-asset?id=" + other, "form", "reading", "meter", "20")
                            .statusCode())
                    .isEqualTo(404);
        }
        lessee.call(400, "POST", "my-assets/h-mine/breakdowns", "{\"description\": \"x\", \"payer\": \"owner\"}");
        assertThat(pages.post("/my-asset?id=h-mine", "form", "reading", "meter", "5")
                        .statusCode())
                .isEqualTo(409);
        saved(pages.post("/my-asset?id=h-mine", "form", "reading", "meter", "25"));
        for (int attempt = 0; attempt < 2; attempt++) {
            lessee.call(
                    202,
                    "POST",
                    "my-assets/h-mine/breakdowns",
                    "{\"description\": \"No start\"}",
                    "Idempotency-Key",
                    "k");
        }
        api.settle();
        assertThat(asset("h-mine").get("meter").asDouble()).isEqualTo(25);
        assertThat(asset("h-mine").get("failures").asInt()).isOne();
        assertThat(lessee.get("my-assets").at("/items/0/down").asBoolean()).isTrue();
        assertThat(asset("h-theirs").get("meter").asDouble()).isEqualTo(10);

        saved(pages.post(
                "/my-asset?id=h-mine",
                "form",
                "retract",
                "event",
                api.get("assets/h-mine/events").at("/items/0/id").asText()));
        assertThat(asset("h-mine").get("available").asBoolean()).isTrue();
    }
}
