package io.fettle.app.cli;

import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.domain.scenario.Comparison;
import io.fettle.domain.scenario.Scenario;
import io.fettle.domain.scenario.ScenarioAnswer;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "plan",
        description = "Answer one scenario, or JSON Lines of them. Needs no server.",
        footer = "%nExample: fettle plan schemas/examples/scenario.json --delay 50")
final class PlanCommand implements Callable<Integer> {
    /** The answer to a line that is not a good scenario. */
    record Refusal(String error, @Nullable String field, long line) {}

    @Parameters(paramLabel = "FILE", description = "The scenarios, or - for standard input.")
    Path file;

    @Option(names = "--compare", description = "Rank every policy that a scenario has the inputs for.")
    boolean compare;

    @Option(names = "--delay", paramLabel = "USAGE", description = "Also price doing the next action this much later.")
    @Nullable
    Double delay;

    @Option(names = "--curve", description = "Also price other timings of the next action.")
    boolean curve;

    @Mixin
    Output output;

    private boolean refusedAny;

    @Override
    public Integer call() throws IOException {
        Require.positive("--delay", delay);
        if (compare && (curve || delay != null)) {
            throw new InvalidField("--compare", "cannot go with --delay or --curve");
        }
        try (BufferedReader in = InputFile.open(file)) {
            if (!output.json && !compare) {
                output.line(AnswerTable.HEADINGS);
            }
            ScenarioFile.read(in, source -> answer(source).forEach(output::line));
        }
        return refusedAny ? Fettle.BAD_INPUT : 0;
    }

    private List<String> answer(ScenarioFile.Source source) {
        try {
            Scenario scenario = source.scenario().asking(delay, curve);
            if (compare) {
                Comparison comparison = Comparison.of(scenario);
                return output.json ? List.of(Json.write(comparison)) : AnswerTable.of(source.line(), comparison);
            }
            ScenarioAnswer answer = scenario.answer();
            return output.json ? List.of(Json.write(answer)) : AnswerTable.of(source.line(), scenario, answer);
        } catch (InvalidField invalid) {
            refusedAny = true;
            return List.of(
                    output.json
                            ? Json.write(new Refusal(
                                    Text.why(invalid),
                                    invalid.field().isEmpty() ? null : invalid.field(),
                                    source.line()))
                            : "%5s  error: %s".formatted(source.line(), Text.why(invalid)));
        }
    }
}
