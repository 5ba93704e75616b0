package io.fettle.app.cli;

import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.Answer;
import io.fettle.platform.json.Json;
import io.fettle.platform.plan.Scenario;
import io.fettle.platform.text.Figures;
import io.fettle.platform.text.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "plan",
        description = "Answer one scenario, or JSON Lines of them. Needs no server.",
        footer = "%nExample: fettle plan schemas/examples/scenario.json")
final class PlanCommand implements Callable<Integer> {
    private static final String ROW = "%5s  %-14s  %-10s  %12s  %12s  %s";

    /** The answer to a line that is not a good scenario. */
    record Refusal(String error, @Nullable String field, long line) {}

    @Parameters(paramLabel = "FILE", description = "The scenarios, or - for standard input.")
    Path file;

    @Mixin
    Output output;

    private boolean refusedAny;

    @Override
    public Integer call() throws IOException {
        try (BufferedReader in = InputFile.open(file)) {
            if (!output.json) {
                output.line(ROW.formatted("LINE", "POLICY", "VERDICT", "INTERVAL", "COST RATE", "NEXT"));
            }
            ScenarioFile.read(in, this::answer);
        }
        return refusedAny ? Fettle.BAD_INPUT : 0;
    }

    private void answer(ScenarioFile.Source source) {
        try {
            Scenario scenario = source.scenario();
            Answer answer = scenario.answer();
            output.line(
                    output.json
                            ? Json.write(answer)
                            : ROW.formatted(
                                    source.line(),
                                    PublicName.of(scenario.policy().getClass()),
                                    PublicName.of(answer.verdict()),
                                    figure(answer.interval()),
                                    figure(answer.costRate()),
                                    answer.actions().stream()
                                            .findFirst()
                                            .map(PlanCommand::next)
                                            .orElse("nothing")));
        } catch (InvalidField invalid) {
            refusedAny = true;
            output.line(
                    output.json
                            ? Json.write(new Refusal(
                                    Text.why(invalid),
                                    invalid.field().isEmpty() ? null : invalid.field(),
                                    source.line()))
                            : "%5s  error: %s".formatted(source.line(), Text.why(invalid)));
        }
    }

    private static String next(Action action) {
        return PublicName.of(action.kind())
                + (action.after() > 0
                        ? " after " + Figures.number(action.after())
                        : " now"
                                + (action.overdueBy() > 0 ? ", overdue by " + Figures.number(action.overdueBy()) : ""));
    }

    private static String figure(@Nullable Double value) {
        return value == null ? "-" : Figures.number(value);
    }
}
