package io.fettle.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Schemas;
import io.fettle.common.json.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();

    private int fit(Object... arguments) {
        return Fettle.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(out))
                .execute(Stream.concat(Stream.of("fit"), Stream.of(arguments).map(Object::toString))
                        .toArray(String[]::new));
    }

    @Test
    void theSimulatedExampleGivesBackItsLawAndAPageThatKeepsItsNameAsText() throws IOException {
        Path file = Files.copy(Schemas.FOLDER.resolve("examples/history.csv"), folder.resolve("<b>.csv"));
        assertThat(fit(
                        file,
                        "--json",
                        "--backtest",
                        "--pm-cost",
                        300,
                        "--repair-cost",
                        2000,
                        "--report",
                        folder.resolve("fit.html")))
                .isZero();
        JsonNode answer =
                Schemas.valid("documents/fit.json", Json.parse(out.toString().getBytes(UTF_8)));
        assertThat(2.5)
                .isBetween(
                        answer.at("/confidence/shape/low").asDouble(),
                        answer.at("/confidence/shape/high").asDouble());
        assertThat(398.1)
                .isBetween(
                        answer.at("/optimum/range/low").asDouble(),
                        answer.at("/optimum/range/high").asDouble());
        assertThat(Files.readString(folder.resolve("fit.html")))
                .contains("&lt;b&gt;.csv", "Cost by interval", "Backtest")
                .doesNotContain("<b>", "NaN", "http");
    }

    @Test
    void aReportThatCannotBeWrittenIsRefusedBeforeTheFit() {
        assertThat(fit(Schemas.FOLDER.resolve("examples/history.csv"), "--report", folder))
                .isEqualTo(2);
        assertThat(out.toString()).contains("--report must name a file that can be written");
    }

    @Test
    void bothLayoutsGiveTheSameFit() throws IOException {
        fit(Files.writeString(folder.resolve("lives"), "time,event,entry\n5,1,0\n9,1.0,2\n12,0,\n7,1,1\n"), "--json");
        fit(
                Files.writeString(
                        folder.resolve("events"),
                        "\uFEFFAsset, Time,Event\r\na,5,failure\nb,9,FAILURE\nb,2,start\nc,12,end\nd,1,start\nd,7,failure\n"),
                "--json");
        fit(
                Files.writeString(
                        folder.resolve("german"),
                        "Prüfstand\n\nMaschine;Betriebsstunden;Art\na;5,0;Schaden\nb;9;Schaden\nb;2;start\nc;3;reading\nc;12,00;reading\nd;1;start\nd;7;Schaden\n"),
                "--json",
                "--column",
                "event=Art",
                "--value",
                "schaden=failure");
        assertThat(out.toString().lines().distinct()).singleElement().asString().contains("\"fitted\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "asset,time,event/a,5,end/b,1,pm/a,9,end|asset \"a\" has two end rows, on lines 2 and 4",
                "asset,time,event/a,5,end/a,9,failure|asset \"a\" has a row that is later than its end, on line 2",
                "asset,time,event/a,-5,failure|line 2: time must be from 0",
                "asset,time,event/a,soon,failure|line 2: column \"time\" must be a number",
                "asset,time,event/a\tb,5,failure|line 2: asset must not hold control",
                "asset,time,event/a,5,broke|--value \"broke=EVENT\"",
                "time,event,entry/5,1,9|line 2: entry must be from 0 to 5",
                "asset;time;event/a;1.200;failure|--decimal"
            })
    void aBadFileIsRefusedByItsLine(String content, String message) throws IOException {
        assertThat(fit(Files.writeString(folder.resolve("bad.csv"), content.replace('/', '\n'))))
                .isEqualTo(2);
        assertThat(out.toString()).contains(message);
    }
}
