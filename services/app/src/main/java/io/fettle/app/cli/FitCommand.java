package io.fettle.app.cli;

import io.fettle.app.fit.FitInWords;
import io.fettle.app.fit.FitReport;
import io.fettle.app.fit.SignalsInWords;
import io.fettle.common.text.Text;
import io.fettle.domain.fit.FitAnswer;
import io.fettle.domain.fit.SignalFitAnswer;
import io.fettle.imports.files.HistoryFile;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.Require;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.fitting.FailedShare;
import io.fettle.model.fitting.Fit;
import io.fettle.model.fitting.Fitter;
import io.fettle.model.fitting.Form;
import io.fettle.model.fitting.History;
import io.fettle.model.fitting.MeanFailures;
import io.fettle.model.fitting.SignalFit;
import io.fettle.model.fitting.SignalHistory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fit",
        description = "Find a failure law from a history of failures and PMs. Needs no server.",
        footer =
                "%nExample: fettle fit schemas/examples/history.csv --pm-cost 300 --repair-cost 2000 --report fit.html")
final class FitCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            description = "CSV, TSV or xlsx with asset,time,event, or with time,event,entry for one life a row.")
    Path file;

    @Option(
            names = "--family",
            paramLabel = "F",
            description = "weibull (the default), gamma, truncated-logistic, gompertz, lognormal or log-logistic.")
    String family = "weibull";

    @Option(names = "--repair", paramLabel = "EFFECT", description = "minimal (the default), kijima-1 or kijima-2.")
    String repair = "minimal";

    @Option(names = "--pm", paramLabel = "EFFECT", description = "perfect (the default), kijima-1 or kijima-2.")
    String pm = "perfect";

    @Option(
            names = "--signal",
            paramLabel = "COLUMN",
            description = "Also fit that column's effect on the hazard. May be repeated.")
    List<String> signals = new ArrayList<>();

    @Option(names = "--pm-cost", paramLabel = "COST", description = "With --repair-cost, also find the best interval.")
    @Nullable
    Double pmCost;

    @Option(names = "--repair-cost", paramLabel = "COST", description = "The cost of repairing a failure.")
    @Nullable
    Double repairCost;

    @Option(names = "--backtest", description = "Also fit the early part alone, and try it on the rest.")
    boolean backtest;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Also write a page with charts.")
    @Nullable
    Path report;

    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADER",
            description = "Which header holds a field: asset, time, event, entry, severity, count or after.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--value",
            paramLabel = "TEXT=EVENT",
            description = "Which text means an event: failure, pm, replacement, start, end, reading or ignore.")
    List<String> values = new ArrayList<>();

    @Option(
            names = "--event",
            paramLabel = "EVENT",
            description = "What every row is, such as failure for a plain list of them.")
    @Nullable
    String event;

    @Mixin
    DialectOptions dialect;

    @Mixin
    Output output;

    @Override
    public Integer call() throws IOException {
        var form = new Form(
                PublicName.parse(Form.Family.class, "--family", family),
                PublicName.parse(RepairEffect.class, "--repair", repair),
                PublicName.parse(Form.Pm.class, "--pm", pm));
        Optional<FitAnswer.Prices> prices = prices();
        if (Files.isDirectory(file) || (report != null && Files.exists(report) && Files.isSameFile(report, file))) {
            throw new InvalidField(file.toString(), "must be a file, and not the one that --report names");
        }
        OutputFile.requireWritable("--report", report);
        HistoryFile.Read contents = HistoryFile.read(
                file, new HistoryFile.Options(dialect.with(null), columns, values, signals, event), output::note);
        if (!output.json) {
            output.note(Text.printable("Read as: " + contents.columns() + "."));
        }
        if (contents instanceof HistoryFile.Inspected found) {
            if (backtest || form.fitsRepairs() || form.fitsPms()) {
                throw new InvalidField(
                        backtest ? "--backtest" : form.fitsPms() ? "--pm" : "--repair",
                        "does not apply to failures that were found at inspections");
            }
            return show(
                    SignalFitAnswer.of(FitAnswer.of(found.lives(), form.family(), prices)),
                    List::of,
                    () -> FailedShare.of(found.lives()));
        }
        SignalHistory read = ((HistoryFile.Timed) contents).history();
        if (signals.isEmpty()) {
            History history = read.history();
            Fit fit = Fitter.fit(history, form);
            return show(
                    SignalFitAnswer.of(FitAnswer.of(history, form, fit, prices, backtest)),
                    () -> fit.fitted()
                            .map(it -> MeanFailures.of(history, it.estimate()))
                            .orElse(List.of()),
                    () -> sharesUnder(fit, history));
        }
        SignalFit fit = SignalFit.of(read, form);
        return show(
                SignalFitAnswer.of(read, form, fit, prices, backtest),
                () -> fit.curve(read),
                () -> sharesUnder(fit.byAge(), read.history()));
    }

    private static List<FailedShare> sharesUnder(Fit fit, History history) {
        return fit.fitted().map(it -> FailedShare.of(history, it.estimate())).orElse(List.of());
    }

    private int show(SignalFitAnswer answer, Supplier<List<MeanFailures>> curve, Supplier<List<FailedShare>> shares)
            throws IOException {
        if (report != null) {
            Files.writeString(
                    report,
                    new FitReport(String.valueOf(file.getFileName()), answer, curve.get(), shares.get(), prices())
                            .html());
        }
        output.show(answer, () -> show(new FitInWords(answer.law()), new SignalsInWords(answer)));
        return 0;
    }

    private Optional<FitAnswer.Prices> prices() {
        if (pmCost == null && repairCost == null) {
            return Optional.empty();
        }
        Require.positive("--pm-cost", pmCost);
        Require.positive("--repair-cost", repairCost);
        String why = "the best interval needs both costs";
        return Optional.of(new FitAnswer.Prices(
                Require.present("--pm-cost", pmCost, why), Require.present("--repair-cost", repairCost, why)));
    }

    private void show(FitInWords words, SignalsInWords effects) {
        output.line(Text.printable(words.headline()));
        show(words.parameters(), Set.of(1));
        show(effects.effects(), Set.of(1, 2, 4, 5, 6));
        Stream.concat(effects.findings().stream(), words.findings().stream())
                .map(Text::printable)
                .forEach(output::line);
        show(words.models(), Set.of(3, 4));
    }

    private void show(List<List<String>> rows, Set<Integer> numeric) {
        if (!rows.isEmpty()) {
            output.line("\n" + String.join("\n", TextTable.of(rows, numeric).lines()) + "\n");
        }
    }
}
