package io.fettle.app.fit;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.fit.SignalFitAnswer;
import io.fettle.model.fitting.AgeAlone;
import io.fettle.model.fitting.Range;
import io.fettle.model.fitting.SignalEffect;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The effects of a fit's signals, as the sentences and rows that both the terminal and the report show. */
public record SignalsInWords(SignalFitAnswer answer) {
    private static final double SIGNIFICANT = 0.05;

    /** The headings, and then a row for each signal. */
    public List<List<String>> effects() {
        return signals().isEmpty()
                ? List.of()
                : Stream.concat(
                                Stream.of(List.of(
                                        "Signal",
                                        "Effect",
                                        "Standard error",
                                        "95% interval",
                                        "Mean",
                                        "Spread",
                                        "Hazard a spread higher")),
                                signals().stream().map(SignalsInWords::row))
                        .toList();
    }

    public List<String> findings() {
        if (signals().isEmpty()) {
            return List.of();
        }
        List<String> sentences = new ArrayList<>();
        sentences.add(
                "Each unit of a signal multiplies the hazard by exp(effect). The shape and the scale hold where each signal is "
                        + (signals().stream().allMatch(it -> it.reference() == 0) ? "0." : "at its mean."));
        AgeAlone alone = answer.ageAlone();
        sentences.add(alone == null ? "Age alone gives no fit to compare with." : comparison(alone));
        List<String> unclear = signals().stream()
                .filter(it -> it.leftOut() == null && !it.matters())
                .map(SignalEffect::signal)
                .toList();
        if (!unclear.isEmpty()) {
            sentences.add("Given the rest, no effect is clear for " + String.join(", ", unclear) + ".");
        }
        return sentences;
    }

    List<SignalEffect> signals() {
        return requireNonNullElse(answer.signals(), List.of());
    }

    private static String comparison(AgeAlone alone) {
        return "The signals "
                + (alone.probability() < SIGNIFICANT
                        ? "explain the failures better"
                        : "do not clearly explain the failures better")
                + " than age alone, whose log-likelihood is " + FitInWords.decimals(alone.logLikelihood())
                + ": the AIC is "
                + FitInWords.decimals(Math.abs(alone.aicGain())) + (alone.aicGain() > 0 ? " lower" : " higher")
                + " with them ("
                + FitInWords.probability(alone.probability()) + ").";
    }

    private static List<String> row(SignalEffect signal) {
        Range range = signal.range();
        Double error = signal.standardError();
        boolean fitted = range != null;
        return List.of(
                Text.printable(signal.signal()),
                fitted ? Figures.number(signal.effect()) : "left out",
                error == null ? "-" : Figures.number(error),
                range == null ? "-" : Figures.number(range.low()) + " to " + Figures.number(range.high()),
                Figures.number(signal.mean()),
                Figures.number(signal.spread()),
                fitted
                        ? "x "
                                + Figures.number(Figures.significant(
                                        Math.exp(Math.min(700, signal.effect() * signal.spread())), 3))
                        : "-");
    }
}
