package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Api;
import io.fettle.app.support.Browsing;
import io.fettle.app.support.Schemas;
import io.fettle.app.support.Server;
import io.fettle.common.text.Digest;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Next month's export corrects this month's, and undoing leaves the fleet as it was. All files are simulated. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ImportCases {
    private static final String PLAIN = "Asset,Date,Type,Cost,Description\n";
    private static final String ORDERS = "Order,Asset,Date,Type,Cost,Description,Status\n";

    private final Api api;

    ImportCases(Server server) {
        api = server.api();
    }

    @BeforeAll
    void defineTheClass() {
        api.define(
                "exported",
                "'policy': {'type': 'fixed-interval', 'interval': 250}, 'learning': {'fit': false, 'risk': false}");
    }

    private JsonNode imported(String content) {
        return imported(content, "");
    }

    private JsonNode imported(String content, String query) {
        JsonNode preview = api.call(200, "POST", "import-previews?class=exported" + query, content);
        JsonNode outcome = api.call(202, "POST", "imports?class=exported" + query, content);
        assertThat(outcome.get("refused")).isEmpty();
        assertThat(outcome.get("compared")).as("what the preview said").isEqualTo(preview.get("compared"));
        api.settle();
        return Schemas.valid("documents/import-report.json", outcome);
    }

    /** New, known and changed. */
    private static List<Integer> counts(JsonNode outcome) {
        return Stream.of("newRows", "knownRows", "changedRows")
                .map(it -> outcome.get("compared").get(it).asInt())
                .toList();
    }

    private JsonNode undo(JsonNode outcome) {
        JsonNode run = api.get("imports")
                .get("items")
                .valueStream()
                .filter(it -> it.get("number").equals(outcome.get("number")))
                .findFirst()
                .orElseThrow();
        JsonNode undone = api.call(202, "POST", "imports/" + run.get("id").asText() + "/undo", "");
        api.settle();
        return undone;
    }

    private Stream<JsonNode> standing(String assetId) {
        return api.get("assets/" + assetId + "/events?limit=1000")
                .get("items")
                .valueStream()
                .filter(it -> !it.get("retracted").asBoolean());
    }

    /** Each failure and job that stands, as its day and its cost. */
    private List<String> work(String assetId) {
        return standing(assetId)
                .filter(it -> it.get("type").asText().matches("fettle.(failure.occurred|maintenance.done)"))
                .map(it -> it.get("time").asText().substring(0, 10) + " "
                        + it.at("/data/cost").asInt())
                .sorted()
                .toList();
    }

    private List<JsonNode> liveOrders(String assetId) {
        return api.get("work-orders?asset=" + assetId)
                .get("items")
                .valueStream()
                .filter(it -> it.get("status").asText().matches("open|in-progress"))
                .toList();
    }

    private static String daysAgo(int days) {
        return LocalDate.now(ZoneOffset.UTC).minusDays(days).toString();
    }

    @Test
    void aRepairWhoseCostHasChangedIsCorrectedAndKeepsItsOrder() {
        String day = daysAgo(2);
        String rows = PLAIN + "imp-a,2024-01-05,PM,300,Service\nimp-a," + day + ",Repair,%d,Pump\n";
        imported(rows.formatted(1250));
        List<JsonNode> repairs = liveOrders("imp-a");
        JsonNode next = imported(rows.formatted(1520) + "imp-a," + day + ",Repair,40,Lamp\n");

        assertThat(counts(next)).containsExactly(1, 1, 1);
        assertThat(next.at("/compared/changes/0/what").asText()).isEqualTo("cost from 1250 to 1520");
        assertThat(work("imp-a")).containsExactly("2024-01-05 300", day + " 1520", day + " 40");
        assertThat(liveOrders("imp-a").stream().map(it -> it.get("id")))
                .hasSize(repairs.size() + 1)
                .containsAll(repairs.stream().map(it -> it.get("id")).toList());

        assertThat(undo(next).get("restored").asInt()).isOne();
        assertThat(work("imp-a")).containsExactly("2024-01-05 300", day + " 1250");
    }

    @Test
    void anOrderNumberIsARowsIdentityWhateverElseChanges() {
        imported(
                ORDERS
                        + "7001,imp-b,2024-01-05,Repair,100,Leak,Closed\n7002,imp-b,2024-02-05,PM,200,Service,Closed\n7003,imp-b,2024-03-05,PM,300,Service,Closed\n");
        JsonNode next = imported(
                ORDERS
                        + "007001,imp-b,2024-01-09,PM,110,Seal,Closed\n7002,imp-c,2024-02-05,PM,200,Service,Closed\n7003,imp-b,2024-03-05,PM,0,Service,Cancelled\n");
        assertThat(counts(next)).containsExactly(0, 0, 3);
        assertThat(work("imp-b")).containsExactly("2024-01-09 110");
        assertThat(work("imp-c")).containsExactly("2024-02-05 200");

        assertThat(counts(imported(ORDERS + "7004,imp-b,2024-01-09,PM,110,Seal,Closed\n")))
                .as("another order that says the same")
                .containsExactly(1, 0, 0);
        assertThat(counts(imported("WO,Unit,Day,Type,Total\n7004,imp-b,2024-06-09,Repair,50\n")))
                .as("another system's order of that number")
                .containsExactly(1, 0, 0);
        assertThat(counts(imported(PLAIN + "imp-c,2024-02-05,PM,200,Service\n")))
                .as("the same row without its number")
                .containsExactly(0, 1, 0);
        undo(next);
        assertThat(work("imp-b"))
                .containsExactly(
                        "2024-01-05 100", "2024-01-09 110", "2024-02-05 200", "2024-03-05 300", "2024-06-09 50");
    }

    @Test
    void theLinesOfOneOrderAndTheRowsOfTwoSystemsStayApart() {
        imported(ORDERS + "8001,imp-d,2024-01-05,Repair,100,Hose,Closed\n8001,imp-d,2024-01-05,Repair,60,Oil,Closed\n");
        assertThat(
                        counts(
                                imported(
                                        ORDERS
                                                + "8001,imp-d,2024-01-05,Repair,25,Clamp,Closed\n8001,imp-d,2024-01-05,Repair,65,Oil,Closed\n")))
                .containsExactly(1, 0, 1);
        assertThat(counts(imported("Unit,Day,Type,Total,Notes\nimp-d,2024-01-05,Repair,400,Hose\n")))
                .containsExactly(1, 0, 0);
        assertThat(work("imp-d")).containsExactly("2024-01-05 100", "2024-01-05 25", "2024-01-05 400", "2024-01-05 65");
    }

    @Test
    void aChangedPayerCorrectsItsRowUnlessAPersonHasRetractedThat() {
        String rows = "Asset,Date,Type,Cost,Payer\nimp-e,2024-01-05,Repair,%d,%s\n";
        imported(rows.formatted(100, "owner"));
        assertThat(counts(imported(rows.formatted(100, "customer")))).containsExactly(0, 0, 1);
        assertThat(counts(imported(rows.formatted(100, "customer")))).containsExactly(0, 1, 0);
        List<JsonNode> failures = standing("imp-e")
                .filter(it -> it.get("type").asText().endsWith("occurred"))
                .toList();
        assertThat(failures)
                .singleElement()
                .extracting(it -> it.at("/data/payer").asText())
                .isEqualTo("lessee");

        api.send(Api.event(
                "imp-e",
                0,
                "event.retracted",
                "'source': '/fettle/import', 'id': '"
                        + failures.get(0).get("id").asText() + "'"));
        assertThat(imported(rows.formatted(120, "customer")).get("notes").toString())
                .contains("stay as they are");
        assertThat(work("imp-e")).isEmpty();
    }

    /** A job as 0.1.0 sent it, which took labour hours for the meter, read no status, and passed over that cost. */
    private static Event ofFirstRelease(String day, double hours) {
        var job = new EventData.MaintenanceDone(JobKind.PM, null, null, null, "Service", hours);
        String content = "[\"imp-f\",\"" + day
                + "T12:00\",\"fettle.maintenance.done\",{\"kind\":\"pm\",\"description\":\"Service\",\"meter\":" + hours
                + "}]";
        return new Event(
                "/fettle/import",
                HexFormat.of().formatHex(Digest.of(content), 0, 16) + "-1",
                "imp-f",
                Instant.parse(day + "T12:00:00Z"),
                job);
    }

    @Test
    void aFileThatTheFirstReleaseMisreadIsCorrectedAndNotDoubled() {
        api.send(Api.event("imp-f", -2000, "asset.registered", "'classId': 'exported'"));
        String run = "imports/" + UUID.randomUUID();
        api.call(200, "PUT", run, "{\"file\": \"old.csv\"}");
        api.call(
                202,
                "POST",
                run + "/events",
                Stream.of(
                                ofFirstRelease("2024-01-05", 3),
                                ofFirstRelease("2024-02-05", 1.5),
                                ofFirstRelease("2024-03-05", 2))
                        .map(CloudEvents::write)
                        .collect(Collectors.joining(",", "[", "]")),
                "Content-Type",
                CloudEvents.BATCH);
        api.call(202, "POST", run + "/finish", "");
        String header = "Order,Equipment,Date,Type,Description,Hours,Total actual costs,System status\n";
        String file = header
                + "1,imp-f,2024-01-05,PM,Service,3,410,TECO CNF\n2,imp-f,2024-02-05,PM,Service,1.5,420,CLSD\n3,imp-f,2024-03-05,PM,Service,2,0,CLSD NCMP\n";

        api.call(
                200,
                "PUT",
                "import-mappings/as-then",
                "{\"columns\": [{\"field\": \"meter\", \"header\": \"Hours\"}, {\"field\": \"cost\", \"header\": \"\"}, {\"field\": \"status\", \"header\": \"\"}]}");
        assertThat(counts(api.call(200, "POST", "import-previews?mapping=as-then", file)))
                .containsExactly(0, 3, 0);
        assertThat(counts(imported(file))).containsExactly(0, 0, 3);
        assertThat(work("imp-f")).containsExactly("2024-01-05 410", "2024-02-05 420");
        assertThat(standing("imp-f")).noneMatch(it -> it.get("data").has("meter"));
        assertThat(imported(file).has("number")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whicheverImportsAreUndoneTheLastOneLeftCounts(boolean numbered) {
        var random = new SplittableRandom(numbered ? 3 : 4);
        String asset = "imp-g-" + numbered;
        List<Integer> costs = new ArrayList<>();
        List<Map.Entry<JsonNode, List<String>>> runs = new ArrayList<>();
        for (int month = 0; month < 5; month++) {
            costs.replaceAll(cost -> 100 + 10 * random.nextInt(3));
            costs.add(100);
            var file = new StringBuilder(numbered ? ORDERS : PLAIN);
            List<String> expected = new ArrayList<>();
            for (int i = 0; i < costs.size(); i++) {
                String day = "2024-01-1" + i / 2;
                file.append(numbered ? "90" + i + "," : "")
                        .append(asset + "," + day + ",Repair," + costs.get(i) + ",Leak")
                        .append(numbered ? ",Closed\n" : "\n");
                expected.add(day + " " + costs.get(i));
            }
            runs.add(Map.entry(imported(file.toString()), expected));
            assertThat(work(asset)).containsExactlyInAnyOrderElementsOf(expected);
        }
        while (runs.size() > 1) {
            undo(runs.remove(random.nextInt(runs.size())).getKey());
            assertThat(work(asset))
                    .containsExactlyInAnyOrderElementsOf(
                            runs.get(runs.size() - 1).getValue());
        }
        undo(runs.get(0).getKey());
        api.call(404, "GET", "assets/" + asset, "");
        assertThat(api.get("assets?class=exported&limit=1000").toString()).doesNotContain(asset);
    }

    @ParameterizedTest
    @CsvSource({"PM,done", "major-failure,cancelled"})
    void undoingOpensAgainTheOrderThatAnImportClosed(String event, String closedAs) {
        String asset = "imp-h-" + closedAs;
        api.send(
                Api.event(asset, -30, "asset.registered", "'classId': 'exported', 'meter': 0"),
                Api.event(asset, -3, "meter.read", "'meter': 260"));
        String order = "work-orders/" + liveOrders(asset).get(0).get("id").asText();
        api.call(200, "POST", order + "/edit", "{\"vendor\": \"Hydraulics\"}");

        JsonNode outcome = imported("Asset,Date,Type,Meter\n" + asset + "," + daysAgo(1) + "," + event + ",262\n");
        assertThat(api.get(order).get("status").asText()).isEqualTo(closedAs);
        undo(outcome);

        assertThat(liveOrders(asset)).singleElement().satisfies(it -> {
            assertThat(order).endsWith(it.get("id").asText());
            assertThat(it.get("vendor").asText()).isEqualTo("Hydraulics");
        });
    }

    @Test
    void aListWithAMistypedMeterIsUndoneBeneathALogAndThenCorrected() {
        String list = "Fleet No,Name,Engine Hours\nimp-i,Roller,%d\n";
        imported(list.formatted(4200));
        assertThat(counts(imported(list.formatted(42_000))))
                .as("nothing has happened since")
                .containsExactly(0, 0, 1);
        assertThat(api.get("assets/imp-i").get("meter").asInt()).isEqualTo(42_000);

        JsonNode mistyped = imported(list.replace("imp-i", "imp-j").formatted(42_100));
        imported("Asset,Date,Type,Meter\nimp-j," + daysAgo(20) + ",PM,4100\n");
        undo(mistyped);
        assertThat(api.get("assets/imp-j").get("meter").asInt()).isEqualTo(4100);
        assertThat(standing("imp-j").map(JsonNode::toString)).noneMatch(it -> it.contains("42100"));

        JsonNode corrected = imported(list.replace("imp-i", "imp-j").formatted(4210));
        JsonNode asset = api.get("assets/imp-j");
        assertThat(List.of(asset.get("meter").asInt(), asset.get("sincePm").asInt()))
                .containsExactly(4210, 110);
        undo(corrected);
        assertThat(api.get("assets/imp-j").get("meter").asInt()).isEqualTo(4100);
    }

    @Test
    void assetsThatAreLongGoneAreRetiredUnlessFettleKnowsBetter() {
        String log = "Asset,Date,Meter\nimp-k,2015-01-05,900\nimp-l,2015-01-05,900\nimp-m,2024-01-05,900\n";
        imported(log);
        api.send(Api.event("imp-l", -1, "meter.read", "'meter': 1000"));
        api.call(200, "PUT", "import-mappings/retiring", "{\"assets\": {\"retireAfterYears\": 2}}");
        JsonNode outcome = imported(log, "&mapping=retiring");
        Supplier<List<String>> retired = () -> Stream.of("imp-k", "imp-l", "imp-m")
                .filter(it -> api.get("assets/" + it).get("status").asText().equals("retired"))
                .toList();
        assertThat(retired.get()).containsExactly("imp-k");
        assertThat(liveOrders("imp-k")).isEmpty();
        undo(outcome);
        assertThat(retired.get()).isEmpty();
    }

    @Test
    void twoClicksImportOnceAndTheRefusedRowsCanBeDownloaded() {
        Browsing admin = new Browsing(api.port()).as("admin", api.token());
        String page = admin.upload(
                        "/imports/upload",
                        admin.csrf(),
                        PLAIN + "imp-n,2024-01-05,Repair,1,Leak\nimp-n,soon,Repair,2,=1+1\n")
                .headers()
                .firstValue("Location")
                .orElseThrow();
        String fingerprint = admin.post(page, "class", "exported")
                .body()
                .replaceFirst("(?s).*name=\"previewed\" value=\"(\\w+)\".*", "$1");
        assertThat(admin.post(page, "class", "exported", "refused", "yes").body())
                .contains("imp-n,soon,Repair,2,'=1+1")
                .doesNotContain("Leak");

        assertThat(Stream.generate(() -> CompletableFuture.supplyAsync(
                                () -> admin.post(page, "class", "exported", "previewed", fingerprint, "import", "yes"),
                                work -> new Thread(work).start()))
                        .limit(2)
                        .toList()
                        .stream()
                        .map(it -> it.join().headers().firstValue("Location")))
                .containsOnly(Optional.of("/imports"));
        api.settle();
        assertThat(work("imp-n")).hasSize(1);
        String link = admin.get("/imports").body().replaceFirst("(?s).*href=\"(/imports/refused[^\"]+)\".*", "$1");
        String refused = admin.get(link).body();
        assertThat(refused).contains("Line 3: ", "imp-n,soon");

        String again = admin.upload("/imports/upload", admin.csrf(), refused.replace("imp-n,soon", "imp-n2,2024-02-05"))
                .headers()
                .firstValue("Location")
                .orElseThrow();
        String preview = admin.get(again).body();
        assertThat(preview)
                .as("a new asset, in the class that was chosen before")
                .contains("Would import")
                .doesNotContain("would be refused");
        admin.post(
                again,
                "class",
                "exported",
                "previewed",
                preview.replaceFirst("(?s).*name=\"previewed\" value=\"(\\w+)\".*", "$1"),
                "import",
                "yes");
        assertThat(admin.get("/imports").body()).doesNotContain(link);
    }

    @Test
    void anOrderIsFollowedWithoutItsDateAndToAnotherAsset() {
        imported(
                ORDERS
                        + "9101,imp-r,2024-01-05,Repair,100,Leak,Closed\n9102,imp-r,2024-02-05,PM,200,Service,Closed\n9103,imp-r,2024-03-05,PM,300,Oil,Closed\n");
        JsonNode next = imported(
                ORDERS
                        + "9101,imp-r,,Repair,0,Leak,Open\n9102,imp-s,2024-02-06,PM,200,Wash,Closed\n9103,imp-s,2024-04-05,Repair,7,Lamp,Closed\n");
        assertThat(counts(next)).containsExactly(1, 0, 2);
        assertThat(work("imp-r")).containsExactly("2024-03-05 300");
        assertThat(next.get("notes").toString()).contains("share only their order number", "imp-r");
    }

    @Test
    void aMeterKeepsTheDateOfItsReadingThroughACorrection() {
        imported("Asset,Date,Hour meter\nimp-t,2024-01-05,900\n");
        imported("Asset,Date,Hour meter\nimp-t,2024-01-05,990\n");
        assertThat(api.get("assets/imp-t").get("meterReadAt").asText()).startsWith("2024-01-05");
    }

    @Test
    void aNewAssetWhoseIdLooksLikeAnothersIsAskedAbout() {
        api.send(Api.event("imp-00917", -1, "asset.registered", "'classId': 'exported'"));
        Browsing admin = new Browsing(api.port()).as("admin", api.token());
        for (String id : List.of("imp-917", "IMP-00917", "imp-00917 ")) {
            assertThat(admin.post("/new-asset", "form", "register", "id", id, "classId", "exported")
                            .body())
                    .as(id)
                    .contains("looks like", "imp-00917");
        }
    }
}
