package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Api;
import io.fettle.app.support.Browsing;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Machines;
import io.fettle.app.support.Server;
import io.fettle.app.support.WatchedPumps;
import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.event.Event;
import io.fettle.gateway.page.Shown;
import io.fettle.simulator.world.World;
import io.fettle.simulator.world.Worlds;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The dashboard's forms, without a browser. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class FormCases {
    private final Api api;
    private final Browsing admin;

    FormCases(Server server) {
        api = server.api();
        admin = new Browsing(api.port());
    }

    @BeforeAll
    void signIn() {
        api.define("pump", "'timeZone': 'Pacific/Auckland'");
        admin.as("admin", api.token());
    }

    private String registered(String id, double meter) {
        api.send(Api.event(id, -10, "asset.registered", "'classId': 'pump', 'meter': " + meter));
        return "/asset?id=" + id;
    }

    @Test
    void anIllMachineHasOneChanceOnEveryPageAndItsSignalStaysText() {
        WatchedPumps.addTo(api, "watched");

        await().until(() ->
                api.get("assets/watched/plan").at("/condition/state").asText().equals("past-limit"));
        JsonNode first = api.get("risks?class=watched&limit=1").at("/items/0");
        assertThat(first.get("condition"))
                .isEqualTo(api.get("assets/watched/plan").get("condition"));
        String chance = Shown.chance(first.get("failureChance").asDouble());
        for (String page : List.of("/asset?id=watched", "/risks?class=watched")) {
            assertThat(admin.get(page).body())
                    .contains("At risk", chance, "&lt;i&gt;shake")
                    .doesNotContain(WatchedPumps.SIGNAL);
        }
        assertThat(admin.get("/asset?id=watched").body()).contains("No value has come for misspelt", "times the limit");
        assertThat(admin.get("/class?id=watched").body())
                .contains("Matters", "Missing in most lives that failed", "Failures foreseen", "&lt;i&gt;shake")
                .doesNotContain(WatchedPumps.SIGNAL);
    }

    @Test
    void faultCodesAndTheirRulesShowAsTextOnThePagesThatNeedThem() {
        api.define(
                "coded",
                "'items': [{'id': 'fan', 'name': 'Cooling fan', 'policy': {'type': 'run-to-failure'}}],"
                        + " 'faultRules': [{'code': 'SPN 110', 'action': 'down', 'item': 'fan'}]");
        api.send(
                Api.event("coded-1", -3, "asset.registered", "'classId': 'coded', 'meter': 5"),
                Api.event("coded-1", -2, "signals.measured", "'values': {'iron': 12, 'copper': 3.5}"),
                Api.event("coded-1", -1, "fault.reported", "'code': '110-0', 'description': '<b>Hot</b>'"));
        String order = "/order?id="
                + api.get("assets/coded-1").at("/faults/0/workOrderId").asText();
        for (String page : List.of("/asset?id=coded-1", "/machine?id=coded-1")) {
            assertThat(admin.get(page).body())
                    .contains("&lt;b&gt;Hot", "Machine down", "Cooling fan", order)
                    .doesNotContain("<b>Hot");
        }
        assertThat(admin.get("/asset?id=coded-1&events=all").body())
                .contains("copper 3.5 · iron 12", "Fault code 110-0");
        assertThat(admin.get(order).body()).contains("Cooling fan (fault 110-0)", "Fault code 110-0: &lt;b&gt;Hot");
        for (String page : List.of("/class?id=coded", "/class?id=coded&item=fan", "/class/edit?id=coded")) {
            assertThat(admin.get(page).body()).contains("SPN 110", "Take the machine down");
        }
    }

    @Test
    void aClassTakesASensorAndItsValuesDoNotFloodTheHistory() {
        assertThat(admin.post(
                                "/class/edit",
                                "form",
                                "class",
                                "id",
                                "loaded",
                                "usageUnit",
                                "hours",
                                "currency",
                                "EUR",
                                "policy.type",
                                "fixed-interval",
                                "policy.interval",
                                "500",
                                "lifetime.family",
                                "weibull",
                                "lifetime.shape",
                                "2",
                                "lifetime.scale",
                                "1000",
                                "severity.signal",
                                "load",
                                "severity.mapping.type",
                                "table",
                                "severity.mapping.points[0].value",
                                "50",
                                "severity.mapping.points[0].severity",
                                "1",
                                "severity.mapping.points[1].value",
                                "80",
                                "severity.mapping.points[1].severity",
                                "4")
                        .statusCode())
                .isEqualTo(303);
        assertThat(admin.get("/class/edit?id=loaded").body()).contains("Duty from a sensor", "Duty at that value");
        assertThat(admin.get("/class?id=loaded").body()).contains("Duty from load");
        api.offer(IntStream.range(0, 100)
                .mapToObj(n -> Api.event("s", n / 20.0 - 9, "signal.measured", "'signal': 'load', 'value': 80"))
                .toList());
        api.send(
                Api.event("s", -10, "asset.registered", "'classId': 'loaded', 'meter': 0"),
                Api.event("s", -6, "meter.read", "'meter': 37"));
        assertThat(admin.get("/asset?id=s").body())
                .containsOnlyOnce("Signal measured")
                .contains("Asset registered", "meter 37", "load 80", "Show every event");
        assertThat(admin.get("/asset?id=s&events=all").body())
                .contains("events=all&amp;cursor=")
                .doesNotContain("Asset registered");
    }

    @Test
    void aFormThatIsSentTwiceIsOneEventAndCanBeRetracted() {
        String page = registered("twice", 10);
        for (int click = 0; click < 2; click++) {
            assertThat(admin.post(page, "form", "failure", "nonce", "n", "cost", "1,250.50", "repaired", "on")
                            .statusCode())
                    .isEqualTo(303);
        }
        api.settle();
        JsonNode failure = api.get("assets/twice/events").at("/items/0");
        assertThat(api.get("assets/twice").get("failures").asInt()).isOne();
        assertThat(failure.at("/data/cost").asDouble()).isEqualTo(1250.5);
        admin.post(
                page,
                "form",
                "retract",
                "source",
                failure.get("source").asText(),
                "event",
                failure.get("id").asText());
        api.settle();
        assertThat(api.get("assets/twice").get("failures").asInt()).isZero();
    }

    @Test
    void aTimeIsTheClasssOwnAndIsShownSo() {
        String page = registered("local", 10);
        int year = LocalDate.now(ZoneOffset.UTC).getYear() + 2;
        admin.post(
                "/hires?asset=local",
                "form",
                "booking",
                "missionId",
                "m",
                "startsAt",
                year + "-01-15T08:00",
                "endsAt",
                year + "-07-15T08:00",
                "duration",
                "100");
        api.settle();
        assertThat(api.get("assets/local").at("/bookings/0").toString())
                .contains(year + "-01-14T19:00:00Z", year + "-07-14T20:00:00Z");
        assertThat(admin.get(page).body())
                .contains("15 Jan " + year + ", 08:00 NZDT", "15 Jul " + year + ", 08:00 NZST");
    }

    @ParameterizedTest
    @ValueSource(strings = {"12,5", "-3", "NaN", "1e999", "\"><b>"})
    void aRefusedFormKeepsWhatWasTypedAndMarksTheField(String meter) {
        HttpResponse<String> answer = admin.post(
                registered("typo" + meter.hashCode(), 10),
                "form",
                "failure",
                "meter",
                meter,
                "description",
                "Kept <as> typed");
        assertThat(answer.statusCode()).isEqualTo(400);
        assertThat(answer.body())
                .contains("value=\"Kept &lt;as&gt; typed\"")
                .containsPattern("id=\"failure-meter\"[^>]*aria-invalid")
                .doesNotContain("<b>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/fleet?sort=x",
                "/fleet?page=x",
                "/fleet?class=x",
                "/fleet?q=%00",
                "/forecast?months=0",
                "/workshop?depot=x",
                "/leases?from=%2B999999999-12-31",
                "/order?id=x",
                "/asset",
                "/asset?id=x",
                "/class?id=x",
                "/admin/audit?cursor=x"
            })
    void aBadAddressGetsAPageThatSaysWhy(String address) {
        registered("any", 10);
        HttpResponse<String> answer = admin.get(address);
        assertThat(answer.statusCode()).isIn(400, 404);
        assertThat(answer.body()).contains("<h1>");
    }

    @Test
    void anotherPersonsEditOfAnOrderOrAClassIsCaught() {
        registered("raced", 410);
        String id = api.get("work-orders?asset=raced").at("/items/0/id").asText();
        api.call(200, "POST", "work-orders/" + id + "/start", "");
        assertThat(admin.post("/order?id=" + id, "form", "cancel", "revision", "1")
                        .statusCode())
                .isEqualTo(409);

        api.define("raced", "");
        api.define("raced", "'leadTimeDays': 3");
        assertThat(admin.post(
                                "/class/edit?id=raced",
                                "version",
                                "1",
                                "usageUnit",
                                "km",
                                "currency",
                                "EUR",
                                "policy.type",
                                "fixed-interval",
                                "policy.interval",
                                "9")
                        .statusCode())
                .isEqualTo(409);
        assertThat(api.get("classes/raced").get("version").asInt()).isEqualTo(2);
    }

    @Test
    void everyPolicysPagesAreDrawn() throws IOException {
        for (World world : Worlds.demo()) {
            String id = world.name();
            api.call(200, "PUT", "classes/" + id, Json.write(world.assetClass()));
            api.send(
                    Api.event(id, -50, "asset.registered", "'classId': '" + id + "', 'meter': 0"),
                    Api.event(id, -40, "mission.started", "'missionId': 'm'"),
                    Api.event(id, -30, "maintenance.done", "'kind': 'pm', 'meter': 100"),
                    Api.event(id, -20, "mission.ended", "'missionId': 'm', 'meter': 300"),
                    Api.event(
                            id,
                            -1,
                            "mission.booked",
                            "'missionId': 'n', 'duration': 900, 'startsAt': '" + Days.after(Instant.now(), 5)
                                    + "', 'endsAt': '" + Days.after(Instant.now(), 90) + "'"));
            assertThat(Stream.of(
                                    "/asset?id=",
                                    "/class?id=",
                                    "/class/edit?id=",
                                    "/forecast?class=",
                                    "/leases?class=",
                                    "/fleet?class=")
                            .map(page -> admin.get(page + id).statusCode()))
                    .as(id)
                    .containsOnly(200);
            api.send(Api.event(id, -0.5, "failure.occurred", "'kind': 'major'"));
            assertThat(admin.get("/asset?id=" + id).body()).contains("Out of service");
        }
    }

    @Test
    void aHistoryShowsWholeCostsAndAnEstimateAsReplaced() {
        String page = registered("dented", 10);
        api.send(Api.event("dented", -1, "failure.occurred", "'cost': 500"));
        String order = api.get("work-orders?asset=dented").at("/items/0/id").asText();
        assertThat(admin.get(page).body()).contains("<option value=\"" + order + "\" selected>");
        admin.post(page, "form", "service", "kind", "repair", "order", order, "cost", "350");
        api.send(Api.event("dented", -0.5, "failure.occurred", "'kind': 'major', 'cost': 9000"));
        admin.post(page, "form", "service", "kind", "replacement", "cost", "9500");
        api.settle();

        assertThat(admin.get(page).body().replace('\u00a0', ' '))
                .contains(
                        "cost 350 EUR", "estimate 500 EUR, replaced", "cost 9,500 EUR", "estimate 9,000 EUR, replaced")
                .doesNotContain("cost -150", "cost 500");
        assertThat(api.get("work-orders/" + order).get("status").asText()).isEqualTo("done");
        assertThat(api.get("forecast?asset=dented")
                        .get("actuals")
                        .valueStream()
                        .mapToDouble(it -> it.get("cost").asDouble())
                        .sum())
                .isEqualTo(9850);
    }

    @Test
    void theDateOfALastServiceIsGivenShownAndChanged() {
        admin.post("/new-asset", "id", "used", "classId", "pump", "meter", "900", "lastServiceAt", "2020-03-01");
        api.settle();
        assertThat(api.get("assets/used").get("lastServiceAt").asText()).isEqualTo("2020-02-29T11:00:00Z");
        assertThat(admin.get("/asset?id=used").body()).contains("value=\"2020-03-01\"", "last service 1 Mar 2020");

        HttpResponse<String> refused =
                admin.post("/asset?id=used", "form", "last-service", "lastServiceAt", "2920-03-01");
        assertThat(refused.body()).contains("must not be after today");
        admin.post("/asset?id=used", "form", "last-service", "lastServiceAt", "2021-03-01");
        api.settle();
        assertThat(api.get("assets/used").get("lastServiceAt").asText()).isEqualTo("2021-02-28T11:00:00Z");

        api.send(Api.event("used", 0, "maintenance.done", "'kind': 'pm'"));
        assertThat(admin.post("/asset?id=used", "form", "last-service", "lastServiceAt", "2022-03-01")
                        .body())
                .contains("must be after the last job");
    }

    @Test
    void aServiceTakesHoursWhateverItsClassCounts() {
        api.define(
                "vans",
                "'usageUnit': 'km', 'policy': {'type': 'lease-minimal', 'service': {'levels': [{'name': 'Full', 'effectiveness': 1, 'cost': 400, 'duration': 6}]}}");
        assertThat(admin.get("/class/edit?id=vans").body())
                .contains("Duration (hours)", "Fixed duration (hours)")
                .doesNotContain("uration (km)");
    }

    @Test
    void anExportIsNamedForItsFilter() {
        assertThat(admin.get("/forecast?class=pump&depot=.").body())
                .contains("class=pump&amp;noDepot=true&amp;table=years", "selected>No depot");
        assertThat(Stream.of("", "&class=pump&noDepot=true&table=years", "&lessee=M%C3%BCller+%22%26%22+Co%2F..")
                        .map(filter -> admin.get("/api/v1/forecast?format=csv" + filter)
                                .headers()
                                .firstValue("Content-Disposition")
                                .orElseThrow()))
                .containsExactly(
                        "attachment; filename=\"forecast-items.csv\"",
                        "attachment; filename=\"forecast-years-class-pump-no-depot.csv\"",
                        "attachment; filename=\"forecast-items-lessee-Muller-Co.csv\"; filename*=UTF-8''forecast-items-lessee-M%C3%BCller-Co.csv");
        api.call(400, "GET", "forecast?depot=north&noDepot=true", "");
    }

    private static final String ODOMETER = "'meters': [{'id': 'odometer', 'unit': 'km'}]";
    private static final String OIL =
            "{'id': 'oil', 'name': 'Oil change', 'policy': {'type': 'fixed-interval', 'interval': 500}, 'costs': {'pm': 180}}";
    private static final String TYRES =
            "{'id': 'tyres', 'name': 'Tyre set', 'meter': 'odometer', 'policy': {'type': 'fixed-interval', 'interval': 40000}}";

    private String text(String address) {
        HttpResponse<String> page = admin.get(address);
        assertThat(page.statusCode()).isEqualTo(200);
        return page.body().replace('\u00a0', ' ');
    }

    @Test
    void aNewAssetIsAskedForItsItemsLastServicesBeforeItIsAdded() {
        api.define("trucks", Machines.machine(ODOMETER, OIL, TYRES, Machines.INSPECTION));
        String day = LocalDate.now(ZoneOffset.UTC).minusDays(30).toString();

        assertThat(admin.post(
                                "/new-asset",
                                "id",
                                "truck",
                                "classId",
                                "trucks",
                                "meter",
                                "900",
                                "serviceMeter",
                                "750",
                                "lastServiceAt",
                                day)
                        .body())
                .contains("It is not added yet")
                .containsPattern("value=\"750\"[^>]*name=\"meter-oil\"")
                .containsPattern("value=\"" + day + "\"[^>]*name=\"date-oil\"")
                .containsPattern("value=\"\"[^>]*name=\"date-inspection\"");
        assertThat(admin.post("/new-asset", "id", "truck", "classId", "trucks", "shown", "trucks", "meter-tyres", "5")
                        .body())
                .containsPattern("name=\"meter-tyres\" aria-invalid");
        admin.post(
                "/new-asset",
                "id",
                "truck",
                "classId",
                "trucks",
                "shown",
                "trucks",
                "meter",
                "900",
                "on-odometer",
                "52000",
                "meter-oil",
                "750",
                "meter-tyres",
                "41000",
                "date-inspection",
                day);
        admin.post("/new-asset", "id", "unread", "classId", "trucks", "shown", "trucks");
        admin.post("/new-asset", "id", "unused", "classId", "trucks", "shown", "trucks", "on-odometer", "0");
        api.settle();

        JsonNode items = api.get("assets/truck").get("items");
        assertThat(items.at("/0/sincePm").asDouble()).isEqualTo(900 - 750);
        assertThat(items.at("/1/sincePm").asDouble()).isEqualTo(52000 - 41000);
        assertThat(items.at("/2/lastServiceAt").asText()).startsWith(day);
        assertThat(text("/asset?id=truck"))
                .contains("<summary>3 items</summary>", "<li>Tyre set: since PM 11,000 km</li>")
                .doesNotContain("Not read yet");
        assertThat(text("/asset?id=unread")).contains("Not read yet");
        assertThat(text("/asset?id=unused")).doesNotContain("Not read yet");
    }

    @Test
    void aMovedJobIsShownUnderItsNewItemUntilTheMoveIsRetracted() {
        api.define("movers", Machines.machine("", OIL, Machines.part("hose", 5000, "'name': 'Main hose'")));
        Event job = Api.event("mover", -2, "maintenance.done", "'kind': 'pm', 'item': 'hose', 'meter': 40");
        api.send(Api.event("mover", -10, "asset.registered", "'classId': 'movers', 'meter': 0"), job);
        String page = "/asset?id=mover";
        assertThat(text(page)).contains("PM done</strong> Main hose");

        admin.post(
                page,
                "form",
                "assign",
                "source",
                job.source(),
                "event",
                job.id(),
                "at",
                job.time().toString(),
                "item",
                "oil");
        api.settle();
        assertThat(text(page))
                .contains("PM done</strong> Oil change (moved from Main hose)", "<td>A move to another item</td>")
                .doesNotContain("Retraction");

        JsonNode move = api.get("assets/mover/events").at("/items/0");
        admin.post(
                page,
                "form",
                "retract",
                "source",
                move.get("source").asText(),
                "event",
                move.get("id").asText());
        api.settle();
        assertThat(text(page)).contains("PM done</strong> Main hose");
    }

    @Test
    void anItemWithNoFailureLawIsNamedWhereverItsFailuresAreMissing() {
        api.define("lawless", Machines.machine("", OIL, Machines.part("hose", 5000, "")));
        api.send(Api.event("lawless", -10, "asset.registered", "'classId': 'lawless', 'meter': 0"));

        assertThat(api.get("forecast?class=lawless").get("notes").toString())
                .contains("no failures are counted for the item", "Oil change");
        assertThat(api.get("forecast?class=lawless&item=hose").get("notes").toString())
                .doesNotContain("Oil change");
        assertThat(Stream.of("/asset?id=lawless", "/class?id=lawless").map(this::text))
                .allMatch(it -> it.contains("forecast with no failures: Oil change."));
    }

    @Test
    void aVisitShowsItsCostWhatWasLeftOutAndAMoveByDateInDays() {
        api.define("visited", Machines.machine("'visit': {'cost': 400}", OIL, Machines.INSPECTION));
        // The oil is overdue, and the inspection is due in 20 days.
        Instant inspected =
                ZonedDateTime.now(ZoneOffset.UTC).plusDays(20).minusYears(1).toInstant();
        api.send(Api.event(
                "visitor",
                0,
                "asset.registered",
                "'classId': 'visited', 'meter': 2000, 'items': [{'id': 'oil', 'sincePm': 510}, {'id': 'inspection', 'lastServiceAt': '"
                        + inspected + "'}]"));
        assertThat(text("/asset?id=visitor")).containsPattern("inspection \\((19|20|21) days sooner\\)");
        String id = api.get("visits?asset=visitor").at("/items/0/id").asText();
        assertThat(text("/visit?id=" + id))
                .contains((400 + 180 + 150) + " EUR, with 400 EUR for the stop")
                .doesNotContain("<dt>Left out");

        api.call(
                200,
                "POST",
                "visits/" + id + "/complete",
                "{\"jobs\": [{\"item\": \"inspection\", \"leftOut\": true}]}");
        api.settle();
        assertThat(text("/visit?id=" + id)).containsPattern("<dt>Left out</dt><dd><a [^>]*>inspection</a>, to be");
    }

    @Test
    void aFurtherMetersUnitIsFrozenOnceTheClassHasAssetsEvenIfItIsRemovedFirst() {
        String miles = ODOMETER.replace("km", "miles");
        api.define("metered", miles);
        api.define("metered", ODOMETER);
        api.send(Api.event("metered", -1, "asset.registered", "'classId': 'metered', 'meter': 0"));

        for (String before : List.of(ODOMETER, "")) {
            api.define("metered", before);
            assertThat(api.call(
                                    409,
                                    "PUT",
                                    "classes/metered",
                                    Documents.pump(miles).toString())
                            .toString())
                    .contains("meters[0].unit");
        }
        api.define("metered", ODOMETER);
    }

    @Test
    void ofSavesOfOneVersionAtOneInstantOnlyOneCounts() {
        api.define("contested", "");
        List<CompletableFuture<Integer>> saves = IntStream.rangeClosed(1, 4)
                .mapToObj(n -> CompletableFuture.supplyAsync(
                        () -> admin.post(
                                        "/class/edit?id=contested",
                                        "version",
                                        "1",
                                        "usageUnit",
                                        "hours",
                                        "currency",
                                        "EUR",
                                        "policy.type",
                                        "fixed-interval",
                                        "policy.interval",
                                        n + "00")
                                .statusCode(),
                        task -> new Thread(task).start()))
                .toList();

        assertThat(saves.stream().map(CompletableFuture::join)).containsExactlyInAnyOrder(303, 409, 409, 409);
        assertThat(api.get("classes/contested").get("version").asInt()).isEqualTo(2);
    }

    @Test
    void theFitOfAnItemWithPositionsCountsPositions() {
        api.define(
                "tracked",
                Machines.machine(
                        "'learning': {'risk': false}", Machines.part("drive", 500, "'positions': ['left', 'right']")));
        api.send(
                Api.event("crawler", -100, "asset.registered", "'classId': 'tracked', 'meter': 0"),
                Api.event("crawler", -10, "failure.occurred", "'item': 'drive/left', 'meter': 450, 'repaired': true"));

        assertThat(text("/class?id=tracked&item=drive")).contains("1 failure of 2 positions");
    }
}
