package io.fettle.app.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Api;
import io.fettle.app.support.Browsing;
import io.fettle.app.support.Program;
import io.fettle.app.support.Schemas;
import io.fettle.app.support.Server;
import io.fettle.common.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Imports, undoes and exports through the command line and the upload page. */
class FilesIT {
    private static final String HEADER = "asset,date,event,meter\n";

    @TempDir
    static Path home;

    private static Server server;
    private static Api api;

    @BeforeAll
    static void start() throws IOException {
        server = Server.start(Files.createDirectory(home.resolve("first")), Map.of());
        api = server.api();
        api.define("pump", "'usagePerDay': 10");
        api.define(
                "digger",
                "'meters': [{'id': 'road', 'unit': 'km'}], 'items': [{'id': 'boom', 'policy': {'type': 'run-to-failure'}, 'costs': {'repair': 9}}, {'id': 'bucket', 'policy': {'type': 'run-to-failure'}, 'costs': {'repair': 9}}]");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static Program.Finished fettle(Api at, Object... arguments) {
        return new Program(home.resolve(at.equals(api) ? "first" : "second"), Map.of()).runHere(arguments);
    }

    private static JsonNode imported(String content, String... options) throws IOException {
        Path file = Files.writeString(Files.createTempFile(home, "records", ".csv"), content);
        Program.Finished done = fettle(
                api,
                Stream.concat(Stream.of("import", file, "--class", "pump", "--json"), Stream.of(options))
                        .toArray());
        assertThat(done.status()).as(done.err() + done.out()).isZero();
        return Schemas.valid(
                "documents/import-report.json", Json.parse(done.out().getBytes(UTF_8)));
    }

    private static JsonNode undo(JsonNode outcome) {
        String id = api.get("imports")
                .get("items")
                .valueStream()
                .filter(it -> it.get("number").equals(outcome.get("number")))
                .findFirst()
                .orElseThrow()
                .get("id")
                .asText();
        JsonNode undone = api.call(202, "POST", "imports/" + id + "/undo", "");
        api.settle();
        return undone;
    }

    private static int failures(String assetId) {
        return api.get("assets/" + assetId).get("failures").asInt();
    }

    @Test
    void anImportIsUndoneWithoutWhatAnotherHoldsAndCanBeMadeAgain() throws IOException {
        String shorter = HEADER + "u,2024-01-01,reading,0\nu,2024-02-01,failure,100\n";
        String longer = shorter + "u,2024-03-01,failure,200\n".repeat(2);
        JsonNode first = imported(shorter);
        JsonNode second = imported(longer);
        assertThat(second.get("added").asInt()).isEqualTo(2);
        assertThat(imported(longer).has("number")).isFalse();
        assertThat(failures("u")).isEqualTo(3);

        assertThat(undo(first).get("removed").asInt()).isZero();
        assertThat(failures("u")).isEqualTo(3);
        assertThat(fettle(api, "undo", second.get("number")).out()).startsWith("Took back 5 events.");
        api.call(404, "GET", "assets/u", "");

        JsonNode third = imported(longer);
        assertThat(failures("u")).isEqualTo(3);
        assertThat(undo(second).get("removed").asInt())
                .as("an undo repeats itself, and no more")
                .isEqualTo(5);
        api.send(Api.event("u", -1, "meter.read", "'meter': 300"));
        assertThat(undo(third).get("kept").asInt())
                .as("the registration of an asset in use")
                .isOne();
        assertThat(failures("u")).isZero();
        assertThat(api.get("rejections").get("items")).isEmpty();
    }

    /** Each failure and each move that stands, as its type's last word and its item. */
    private static List<String> itemEvents(String assetId) {
        return api.get("assets/" + assetId + "/events")
                .get("items")
                .valueStream()
                .filter(it -> !it.get("retracted").asBoolean()
                        && it.get("type").asText().matches("fettle.(failure|item).*"))
                .map(it -> it.get("type").asText().replaceFirst(".*\\.", "") + " "
                        + it.at("/data/item").asText("-"))
                .toList();
    }

    @Test
    void aFileImportedAgainMovesItsEventsToTheirItemsAndUndoingMovesThemBack() throws IOException {
        String file =
                "asset,class,date,event,description\ni,digger,2024-01-01,failure,tooth lost\ni,digger,2024-02-01,failure,crack\n";
        assertThat(imported(file, "--item-rule", "crack=boom", "--save-mapping", "dig")
                        .at("/items/unconfirmed")
                        .asInt())
                .isOne();
        JsonNode confirmed =
                imported(file, "--mapping", "dig", "--confirm", "Tooth lost=bucket", "--save-mapping", "dig");
        assertThat(List.of(
                        confirmed.get("added").asInt(), confirmed.get("moved").asInt()))
                .containsExactly(1, 1);
        assertThat(imported(file, "--mapping", "dig").has("number")).isFalse();
        assertThat(itemEvents("i")).containsExactlyInAnyOrder("occurred -", "occurred boom", "assigned bucket");

        JsonNode takenBack = imported(file, "--mapping", "dig", "--take-back", "crack");
        assertThat(itemEvents("i"))
                .containsExactlyInAnyOrder("occurred -", "occurred boom", "assigned bucket", "assigned -");
        undo(takenBack);
        undo(confirmed);
        assertThat(itemEvents("i")).containsExactlyInAnyOrder("occurred -", "occurred boom");
        assertThat(imported(file, "--mapping", "dig").get("moved").asInt()).isOne();
        assertThat(api.get("rejections").get("items")).isEmpty();
    }

    @Test
    void theApiPreviewsAndImportsFilesWhoseRowsDifferOnlyInTheirItems() {
        String header = "asset,date,event,item,hours,km\n";
        String boom = "j,2024-01-01,failure,Boom,5,70\n";
        String bucket = "j,2024-01-01,failure,bucket,5,70\n";
        JsonNode preview = api.call(200, "POST", "import-previews?class=digger", header + boom);
        assertThat(preview.at("/items/byColumn").asInt()).isOne();
        assertThat(preview.at("/meterColumns/0/meterId").asText()).isEqualTo("road");
        api.call(404, "GET", "assets/j", "");
        api.call(400, "POST", "import-previews", "");
        api.call(404, "POST", "imports?mapping=none", header + boom);

        for (String rows : List.of(boom, bucket, bucket + boom)) {
            api.call(202, "POST", "imports?class=digger", header + rows);
            api.settle();
        }
        assertThat(itemEvents("j")).containsExactlyInAnyOrder("occurred boom", "occurred bucket");
    }

    @Test
    void aLaboratorysResultsCountOnceAreUndoneAndCanBeNamedOnThePage() throws IOException {
        api.define("oiled", "'condition': {'signals': ['Iron']}");
        api.send(Api.event("lab", -2000, "asset.registered", "'classId': 'oiled', 'meter': 0"));
        String file = "Unit ID,Sample Date,Hours,iron (ppm),<i>Soot,Bottle\nlab,2024-01-01,50,<2,0.4,7\n";
        JsonNode first = imported(file, "--signal-column", "=Bottle");
        assertThat(first.at("/signalColumns/0/signal").asText()).isEqualTo("Iron");
        assertThat(first.get("unusedColumns")).extracting(JsonNode::asText).containsExactly("Bottle");
        assertThat(imported(file, "--signal-column", "=Bottle").get("added").asInt())
                .isZero();
        assertThat(api.get("assets/lab").get("meter").asInt()).isEqualTo(50);
        undo(first);
        assertThat(api.get("assets/lab").get("meter").asInt()).isZero();

        Browsing admin = new Browsing(api.port()).as("admin", Server.TOKEN);
        String page = admin.upload("/imports/upload", admin.csrf(), file)
                .headers()
                .firstValue("Location")
                .orElseThrow();
        assertThat(admin.get(page).body())
                .contains("Iron 1, bottle 7, i-soot 0.4, meter 50", "&lt;i&gt;Soot")
                .doesNotContain("<i>");
        assertThat(admin.post(
                                page,
                                "signal-header-0",
                                "<i>Soot",
                                "signal-0",
                                "soot",
                                "signal-header-1",
                                "Bottle",
                                "signal-skip-1",
                                "on")
                        .body())
                .contains("Iron 1, soot 0.4, meter 50", "Columns not used: Bottle", "value=\"soot\"", "checked");
    }

    @Test
    void aSuggestionIsConfirmedKeptWithTheMappingAndTakenBackOnThePage() {
        Browsing admin = new Browsing(api.port()).as("admin", Server.TOKEN);
        String file = "asset,class,date,event,description\nk,digger,2024-01-01,failure,<b>boom cracked\n";
        String page = admin.upload("/imports/upload", admin.csrf(), file)
                .headers()
                .firstValue("Location")
                .orElseThrow();
        assertThat(admin.get(page).body())
                .contains("&lt;b&gt;boom cracked", "value=\":boom\" selected")
                .doesNotContain("<b>");
        assertThat(admin.post(page, "item-rules", "crack").body()).contains("keyword rules needs an =");

        String shown = admin.post(
                        page,
                        "suggested-text-0",
                        ":<b>boom cracked",
                        "suggested-was-0",
                        ":boom",
                        "suggested-0",
                        ":boom",
                        "suggested-yes-0",
                        "yes",
                        "save",
                        "cracks",
                        "keep",
                        "yes")
                .body();
        assertThat(shown)
                .contains("1 by a confirmation", "The choices are saved")
                .doesNotContain("<b>");
        String kept = shown.replaceFirst("(?s).*name=\"items-kept\" value=\"([^\"]+)\".*", "$1");
        admin.post(page, "items-kept", kept, "save", "cracks", "keep", "yes");
        assertThat(api.get("import-mappings/cracks")
                        .at("/mapping/items/confirmed/0/item")
                        .asText())
                .as("what the form does not show stays")
                .isEqualTo("boom");
        Function<String, String> takeBack = agreed -> admin.post(
                        page,
                        "items-kept",
                        kept,
                        "confirmed-text-0",
                        ":<b>boom cracked",
                        "confirmed-0",
                        "",
                        "save",
                        "cracks",
                        "keep",
                        "yes",
                        "agreed",
                        agreed)
                .body();
        String asked = takeBack.apply("");
        assertThat(asked).contains("Other choices are saved as");
        assertThat(takeBack.apply(asked.replaceFirst("(?s).*name=\"agreed\" value=\"(\\w+)\".*", "$1")))
                .contains("The choices are saved");
        assertThat(api.get("import-mappings/cracks").at("/mapping/items").isMissingNode())
                .isTrue();
    }

    @Test
    void refusedRowsAreWrittenMendedAndSentAgainWithoutTakingThePlaceOfTheirNeighbours() throws IOException {
        String header = "asset,date,event,cost\n";
        Path file = Files.writeString(
                home.resolve("typo.csv"), header + "r,2024-01-01,failure,100\nr,2024-01-01,failure,2oo\n");
        Path refused = home.resolve("refused.csv");
        assertThat(fettle(api, "import", file, "--class", "pump", "--refused", refused)
                        .status())
                .isEqualTo(2);
        assertThat(fettle(api, "import", file, "--refused", file).err()).contains("must not be the file");
        assertThat(imported(Files.readString(refused).replace(",2oo", ",200"))
                        .at("/compared/newRows")
                        .asInt())
                .isOne();
        assertThat(failures("r")).isEqualTo(2);

        Files.writeString(file, header + "r,2024-01-01,failure,100\nr,2024-01-01,failure,210\n");
        assertThat(fettle(api, "import", file, "--dry-run").out())
                .contains("line 3 corrects a row of r: cost from 200 to 210", "new: 0; known already: 1; changed: 1");
    }

    @Test
    void theLatestListOfBookingsCounts() throws IOException {
        LocalDate start = LocalDate.now(ZoneOffset.UTC).plusDays(30);
        String list = "asset,booking,start,end,duration\nb,B1," + start + "," + start.plusDays(20) + ",%d\n";
        imported(list.formatted(100));
        imported(list.formatted(150));
        JsonNode back = imported(list.formatted(100));
        assertThat(api.get("assets/b").at("/bookings/0/duration").asInt()).isEqualTo(100);
        undo(back);
        assertThat(api.get("assets/b").at("/bookings/0/duration").asInt()).isEqualTo(150);
    }

    @Test
    void anUploadIsPreviewedCorrectedAndImportedAndItsMappingServesTheNextFile() throws IOException {
        Browsing admin = new Browsing(api.port()).as("admin", Server.TOKEN);
        String file = "Rig;Done;Code;Hours\n<i>p;03/04/2024;X1;1.200,5\n";
        assertThat(admin.upload("/imports/upload", "forged", file).statusCode()).isEqualTo(403);
        String page = admin.upload("/imports/upload", admin.csrf(), file)
                .headers()
                .firstValue("Location")
                .orElseThrow();
        assertThat(admin.get(page).body())
                .contains("no column for the asset", "&lt;i&gt;p")
                .doesNotContain("<i>");

        List<String> choices = List.of(
                "class",
                "pump",
                "column-asset",
                "Rig",
                "column-event",
                "Code",
                "date-order",
                "dmy",
                "text-0",
                ":X1",
                "means-0",
                "failure",
                "save",
                "rigs",
                "import",
                "yes");
        String previewed = admin.post(page, choices.toArray(String[]::new)).body();
        assertThat(previewed)
                .contains("look at the preview once more", "Would import 1 of 1 row", "meter 1200.5 hours");
        api.call(404, "GET", "assets/%3Ci%3Ep", "");
        String fingerprint = previewed.replaceFirst("(?s).*name=\"previewed\" value=\"(\\w+)\".*", "$1");
        assertThat(admin.post(
                                page,
                                Stream.concat(choices.stream(), Stream.of("previewed", fingerprint))
                                        .toArray(String[]::new))
                        .statusCode())
                .isEqualTo(303);
        assertThat(admin.get(page).statusCode()).isEqualTo(303);
        api.settle();

        assertThat(api.get("import-mappings/rigs")
                        .at("/mapping/dialect/dateOrder")
                        .asText())
                .isEqualTo("dmy");
        assertThat(imported(file + "<i>p;04/04/2024;X1;1.210\n", "--mapping", "rigs")
                        .get("added")
                        .asInt())
                .isOne();
        assertThat(api.get("assets/%3Ci%3Ep").get("usage").asDouble()).isEqualTo(1210);
    }

    @Test
    void anExportGivesAnEmptyFettleTheSameStates() throws IOException {
        api.define(
                "learner",
                "'repairEffect': 'kijima-2', 'repairEffectiveness': 0.3, 'pmEffect': {'type': 'kijima-2', 'effectiveness': 0.5}, 'learning': {'fit': true, 'risk': true}");
        var random = new SplittableRandom(5);
        var rows = new StringBuilder("asset,class,date,event,meter\n");
        for (int asset = 0; asset < 12; asset++) {
            for (int day = 0; day < 400; day += random.nextInt(10, 40)) {
                rows.append("e%d,learner,%s,%s,%d\n"
                        .formatted(
                                asset,
                                LocalDate.of(2023, 1, 1).plusDays(day),
                                day == 0 ? "reading" : random.nextInt(3) == 0 ? "pm" : "failure",
                                10 * day));
            }
        }
        imported(rows.toString());
        String mistake = HEADER + "e1,2024-05-01,failure,4500\n";
        undo(imported(mistake));
        api.define(
                "learner",
                "'repairEffect': 'kijima-2', 'repairEffectiveness': 0.3, 'pmEffect': {'type': 'kijima-2', 'effectiveness': 0.9}, 'learning': {'fit': true, 'risk': true}");
        api.send(
                Api.event("e2", 0, "maintenance.done", "'kind': 'pm', 'meter': 5000"),
                Api.event("stranger", -1, "meter.read", "'meter': 1"));
        await().atMost(Program.PATIENCE)
                .until(() -> api.get("status").at("/refits/pending").asInt() == 0);
        assertThat(api.get("classes/learner/fit").get("verdict").asText()).isEqualTo("fitted");

        Path export = home.resolve("fleet.jsonl");
        assertThat(fettle(api, "export", export).status()).isZero();
        List<String> lines = Files.readAllLines(export);
        lines.forEach(it -> Schemas.valid("documents/export-line.json", Json.parse(it.getBytes(UTF_8))));
        try (Server empty = Server.start(Files.createDirectory(home.resolve("second")), Map.of())) {
            Program.Finished cut = fettle(
                    empty.api(), "import", Files.write(home.resolve("cut.jsonl"), lines.subList(0, lines.size() - 2)));
            assertThat(cut.err()).contains("cut short");
            assertThat(fettle(empty.api(), "import", export).status()).isZero();
            for (String route : List.of("classes", "assets?limit=1000", "assets?status=waiting")) {
                assertThat(empty.api().get(route).toPrettyString())
                        .isEqualTo(api.get(route).toPrettyString());
            }
            assertThat(fettle(empty.api(), "import", Files.writeString(home.resolve("again.csv"), mistake))
                            .status())
                    .isZero();
            assertThat(empty.api().get("assets/e1").get("failures").asInt())
                    .as("an undone file can be made again there too")
                    .isEqualTo(failures("e1") + 1);
        }
    }
}
