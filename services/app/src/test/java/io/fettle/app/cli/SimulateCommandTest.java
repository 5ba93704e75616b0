package io.fettle.app.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Schemas;
import io.fettle.common.json.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    private static final Path CLASS = Schemas.FOLDER.resolve("examples/class.json");
    private static final Path WORLD = Schemas.FOLDER.resolve("examples/world.json");

    @TempDir
    Path folder;

    private StringWriter out = new StringWriter();
    private StringWriter err = new StringWriter();

    private int simulate(Object... arguments) {
        out = new StringWriter();
        err = new StringWriter();
        return Fettle.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.concat(
                                Stream.of("simulate"), Stream.of(arguments).map(Object::toString))
                        .toArray(String[]::new));
    }

    private String briefly(Object... arguments) {
        int status = simulate(Stream.concat(Stream.of("--assets=3", "--fleets=1", "--years=1"), Stream.of(arguments))
                .toArray());
        assertThat(status).as(err.toString()).isZero();
        return out.toString();
    }

    private JsonNode results(Object... arguments) {
        return Schemas.valid(
                        "documents/simulation.json",
                        Json.parse(briefly(arguments).getBytes(UTF_8)))
                .get("results");
    }

    @Test
    void aBareClassGivesATableAndItsProgressStaysApart() {
        assertThat(briefly(CLASS))
                .startsWith("your-class: 1 fleet of 3 assets for 1 year")
                .contains("Costs are in EUR", "orders were cancelled", "simulated")
                .containsPattern("\nfettle +[\\d,]+ ± [\\d,]+ +[-+]\\d")
                // The class's limit is all that a repair-only fleet keeps to.
                .containsPattern("\nrepair-only .* 1,000\\R");
        assertThat(err.toString())
                .contains("Simulating your-class, 3 assets (1 of 1)")
                .doesNotContain("\r");
    }

    @Test
    void everyWorldRunsUnderEveryStrategy() {
        JsonNode results = results("--world", "all", "--json");
        assertThat(results.findValuesAsText("world").stream().distinct()).hasSize(22);
        // The two worlds with missions have a tenth strategy.
        assertThat(results.findValuesAsText("strategy"))
                .hasSize(20 * 9 + 2 * 10)
                .containsOnly(
                        "repair-only",
                        "half-fixed",
                        "best-fixed",
                        "double-fixed",
                        "safe-fixed",
                        "paper",
                        "fettle",
                        "fettle-prior-0.5",
                        "fettle-prior-2",
                        "oracle");
        assertThat(results.findValues("missionSuccess")).hasSize(2 * 10);
    }

    @Test
    void theVisitsOfAMachineFollowTheirSchema() {
        assertThat(simulate("--machine=truck", "--assets=2", "--years=1", "--json"))
                .isZero();
        assertThat(Schemas.valid(
                                "documents/visit-simulation.json",
                                Json.parse(out.toString().getBytes(UTF_8)))
                        .findValuesAsText("strategy"))
                .containsExactly("visits", "typed-programme", "item-by-item");
    }

    @Test
    void forecastsAreJudgedAtEachLead() {
        assertThat(results(WORLD, "--forecasts", "--json").findValues("forecastCoverage"))
                .singleElement()
                .matches(it -> it.size() == 12);
    }

    @Test
    void standardInputInUtf16GivesWhatTheFileDoes() throws IOException {
        JsonNode fromFile = results(WORLD, "--json");
        InputStream keyboard = System.in;
        System.setIn(new ByteArrayInputStream(Files.readString(WORLD).getBytes(UTF_16)));
        try {
            assertThat(results("-", "--json")).isEqualTo(fromFile);
        } finally {
            System.setIn(keyboard);
        }
        assertThat(results(WORLD, "--json", "--seed", 2)).isNotEqualTo(fromFile);
    }

    @Test
    void aWorldsNameStaysText() throws IOException {
        Path page = folder.resolve("a.html");
        Path chart = folder.resolve("a.svg");
        assertThat(briefly(named("<b>\u202e", UTF_8), "--report", page, "--chart", chart) + err)
                .doesNotContain("\u202e");
        for (Path file : List.of(page, chart)) {
            assertThat(Files.readString(file)).contains("&lt;b&gt;").doesNotContain("<b>", "NaN");
        }
    }

    @Test
    void aClassWithNoCostsIsToldSo() throws IOException {
        Path file = Files.writeString(
                folder.resolve("free"),
                Files.readString(CLASS)
                        .replaceFirst("\"costs.*", "")
                        .replace("\"periodic\"", "\"fixed-interval\", \"months\": 3"));
        assertThat(briefly(file, "--report", folder.resolve("a.html"))).contains("the class has no costs");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --assets 0                                | --assets must be from 1 to 2000
            --assets ,                                | --assets
            --assets many                             | --assets
            --years 50                                | to 400 for a run of 50 years, but is 500
            --years 0                                 | --years must be
            --assets 1 --fleets 1                     | --fleets must be from 2
            --world periodic                          | one of periodic-even,
            --report HERE                             | --report must name a file
            --chart HERE/no/a.svg                     | --chart must name a file
            --report HERE/a --chart HERE/./a          | the same file as --report
            HERE/world.json --report HERE/world.json  | the world's own file
            HERE/world.json --world periodic-even     | name must not be
            HERE/absent.json                          | there is no file
            HERE/empty                                | the file is empty
            HERE                                      | is a folder
            """)
    void badOptionsAreRefusedBeforeAnyWork(String arguments, String complaint) throws IOException {
        named("periodic-even", UTF_8);
        Files.createFile(folder.resolve("empty"));
        assertThat(simulate(Stream.of(arguments.split(" "))
                        .map(it -> it.replace("HERE", folder.toString()))
                        .toArray()))
                .isEqualTo(2);
        assertThat(err.toString()).contains(complaint).doesNotContain("Simulating");
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void aFileInACodePageIsRefusedAndNotGarbled() throws IOException {
        assertThat(simulate(named("Grävare", ISO_8859_1))).isEqualTo(2);
        assertThat(err.toString()).contains("not UTF-8");
    }

    private Path named(String name, Charset encoding) throws IOException {
        return Files.writeString(
                folder.resolve("world.json"), Files.readString(WORLD).replace("quarry-loaders", name), encoding);
    }
}
