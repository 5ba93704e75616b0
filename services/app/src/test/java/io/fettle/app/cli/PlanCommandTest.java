package io.fettle.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Schemas;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanCommandTest {
    private static final String GOOD = """
            {"lifetime": {"family": "weibull", "shape": 2, "scale": 100}, "costs": {"pm": 1, "repair": 4}, "policy": {"type": "periodic"}}""";

    @TempDir
    Path folder;

    private record Run(int status, List<String> lines) {}

    private Run plan(byte[] content, String... options) throws IOException {
        var out = new StringWriter();
        String file = Files.write(folder.resolve("scenarios"), content).toString();
        int status = Fettle.commandLine()
                .setOut(new PrintWriter(out))
                .execute(Stream.concat(Stream.of("plan", file), Stream.of(options))
                        .toArray(String[]::new));
        return new Run(status, out.toString().lines().toList());
    }

    private Run plan(String content) throws IOException {
        return plan(content.getBytes(UTF_8), "--json");
    }

    @Test
    void oneScenarioMayTakeManyLinesInEitherEncoding() throws IOException {
        Run run = plan(("\uFEFF" + GOOD.replace(", ", ",\r\n  ")).getBytes(StandardCharsets.UTF_16LE), "--json");
        assertThat(run.status()).isZero();
        assertThat(run.lines())
                .singleElement()
                .satisfies(line -> assertThat(Schemas.valid("documents/answer.json", Documents.json(line))
                                .get("interval")
                                .asDouble())
                        .isEqualTo(50));
    }

    @Test
    void aBrokenDocumentGetsOneErrorWithItsLine() throws IOException {
        assertThat(plan(GOOD.replace(", ", ",\n  ").replace("100", "1 00")).lines())
                .singleElement()
                .asString()
                .contains("line 3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "\"periodic\"|\"fixed-interval\", \"interval\": 0|policy.interval",
                "\"periodic\"|\"fixed-interval\", \"interval\": -5|policy.interval",
                "\"periodic\"|\"fixed-interval\", \"interval\": \"NaN\"|policy.interval",
                "\"periodic\"|\"fixed-interval\", \"interval\": NaN|policy.interval",
                "\"periodic\"|\"fixed-interval\", \"intervall\": 5|did you mean interval?",
                "\"periodic\"|\"periodical\"|did you mean periodic?",
                ", \"repair\": 4|``|costs.repair is missing",
                "{\"lifetime\"|lifetime|not valid JSON"
            })
    void aBadLineIsNamedAndTheOthersAreAnswered(String good, String bad, String message) throws IOException {
        Run run = plan(GOOD.replace(good, bad) + "\n\n" + GOOD + "\n");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.lines())
                .satisfiesExactly(
                        error -> assertThat(error).contains(message),
                        answer -> assertThat(answer).contains("\"interval\":50.0"));
    }

    @Test
    void anEndlessLineIsRefusedAndTheNextIsAnswered() throws IOException {
        assertThat(plan("[" + "1,".repeat(1 << 20) + "\n" + GOOD).lines())
                .satisfiesExactly(
                        error -> assertThat(error).contains("at most"),
                        answer -> assertThat(answer).contains("optimal"));
    }

    @Test
    void aMachineGetsItsVisits() throws IOException {
        byte[] machine = Files.readAllBytes(Path.of("../../schemas/examples/scenario-visits.json"));
        Schemas.valid(
                "documents/answer.json",
                Documents.json(plan(machine, "--json").lines().get(0)));
        assertThat(String.join("\n", plan(machine).lines()))
                .containsIgnoringWhitespaces("4 items optimal - - visit after 20")
                .contains("service-1000 (includes service-500)");
    }

    @Test
    void peopleGetATable() throws IOException {
        assertThat(plan(GOOD.getBytes(UTF_8)).lines().get(1))
                .containsIgnoringWhitespaces("periodic optimal 50 0.04/unit pm after 50");
    }
}
