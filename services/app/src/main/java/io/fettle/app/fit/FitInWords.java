package io.fettle.app.fit;

import io.fettle.common.text.Figures;
import io.fettle.domain.fit.FitAnswer;
import io.fettle.model.PublicName;
import io.fettle.model.fitting.Backtest;
import io.fettle.model.fitting.Range;
import io.fettle.model.fitting.Trend;
import io.fettle.model.lifetime.Lifetime;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A fit as the sentences and rows that both the terminal and the report show. */
public record FitInWords(FitAnswer answer) {
    private static final double SIGNIFICANT = 0.05;
    private static final int MODELS_SHOWN = 8;

    public String headline() {
        String data = Figures.count(answer.failures(), "failure") + " of " + Figures.count(answer.assets(), "asset");
        Lifetime law = answer.lifetime();
        return law == null
                ? "Not identifiable, from " + data + ". " + answer.reason()
                : "A " + PublicName.of(law.getClass()) + " lifetime, fitted to " + data + ".";
    }

    /** The headings, and then a row for each number. */
    public List<List<String>> parameters() {
        Lifetime law = answer.lifetime();
        FitAnswer.Confidence sure = answer.confidence();
        if (law == null || sure == null) {
            return List.of();
        }
        return Stream.of(
                        Stream.of(List.of("Parameter", "Estimate", "95% interval")),
                        row("shape", law.shape(), sure.shape()),
                        row("scale", law.scale(), sure.scale()),
                        row("repair effectiveness", answer.repairEffectiveness(), sure.repairEffectiveness()),
                        row("PM effectiveness", answer.pmEffectiveness(), sure.pmEffectiveness()),
                        Stream.ofNullable(answer.optimum())
                                .flatMap(best -> row("best interval", best.interval(), best.range())))
                .flatMap(rows -> rows)
                .toList();
    }

    /** The headings, and then the best few models. */
    public List<List<String>> models() {
        return answer.models().isEmpty()
                ? List.of()
                : Stream.concat(
                                Stream.of(List.of("Family", "Repairs", "PMs", "Log-likelihood", "AIC above best")),
                                answer.models().stream()
                                        .limit(MODELS_SHOWN)
                                        .map(it -> List.of(
                                                PublicName.of(it.form().family()),
                                                PublicName.of(it.form().repair()),
                                                PublicName.of(it.form().pm()),
                                                decimals(it.logLikelihood()),
                                                decimals(it.aic()
                                                        - answer.models().get(0).aic()))))
                        .toList();
    }

    public List<String> findings() {
        return Stream.of(
                        Stream.ofNullable(answer.logLikelihood())
                                .map(value -> "The log-likelihood is " + decimals(value) + "."),
                        Stream.ofNullable(answer.trend()).map(FitInWords::trend),
                        Stream.ofNullable(answer.optimum())
                                .map(best -> "At the best interval the cost is " + Figures.number(best.costRate())
                                        + " for each unit of usage. The error of the estimate adds at most "
                                        + Figures.number(
                                                Figures.significant(100 * best.errorCostRate() / best.costRate(), 2))
                                        + "% to that, with 95% confidence."),
                        Stream.ofNullable(answer.backtest()).map(FitInWords::backtest),
                        answer.warnings().stream())
                .flatMap(sentences -> sentences)
                .toList();
    }

    private static String trend(Trend trend) {
        String finding = trend.probability() >= SIGNIFICANT
                ? "finds no clear trend"
                : "finds that failures come " + (trend.statistic() > 0 ? "faster" : "slower") + " with age";
        return "The Laplace test " + finding + " (U = " + decimals(trend.statistic()) + ", "
                + probability(trend.probability()) + ").";
    }

    static String probability(double value) {
        return value < 0.001 ? "p < 0.001" : "p = " + Figures.number(Figures.significant(value, 2));
    }

    private static String backtest(Backtest test) {
        String opening = "Backtest: from the " + Figures.count(test.earlyFailures(), "failure") + " up to "
                + Figures.number(test.cut());
        Range range = test.range();
        Double predicted = test.predicted();
        if (range == null || predicted == null) {
            return opening + " nothing can be predicted. " + test.reason();
        }
        boolean holds = test.laterFailures() >= range.low() && test.laterFailures() <= range.high();
        return opening + ", the model predicts " + Figures.number(Figures.significant(predicted, 3)) + " more ("
                + Figures.number(Math.ceil(range.low())) + " to " + Figures.number(Math.floor(range.high()))
                + "). There were " + Figures.number(test.laterFailures())
                + (holds ? "." : ", so it does not carry over to older assets.");
    }

    private static Stream<List<String>> row(String name, @Nullable Double value, @Nullable Range range) {
        return Stream.ofNullable(value)
                .map(it -> List.of(
                        name,
                        Figures.number(it),
                        range == null ? "-" : Figures.number(range.low()) + " to " + Figures.number(range.high())));
    }

    static String decimals(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }
}
