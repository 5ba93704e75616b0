package io.fettle.model.fitting;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/** What a history says about a form whose hazard is multiplied by exp(Σ effect·(value − reference)). */
public final class SignalFit {
    private final Fit fit;
    private final Fit byAge;
    private final List<SignalEffect> effects;
    private final SignalPeak.@Nullable Point best;
    private final List<SignalPeak.Point> nudged;

    SignalFit(
            Fit fit,
            Fit byAge,
            List<SignalEffect> effects,
            SignalPeak.@Nullable Point best,
            List<SignalPeak.Point> nudged) {
        this.fit = fit;
        this.byAge = byAge;
        this.effects = effects;
        this.best = best;
        this.nudged = nudged;
    }

    /** Plain maximum likelihood. Thin or odd data gets a reason, and never a number. */
    public static SignalFit of(SignalHistory history, Form form) {
        return SignalFitter.fit(history, form);
    }

    /** The law at the reference values. Its own AIC counts no signals: see {@link #aic}. */
    public Fit fit() {
        return fit;
    }

    /** The same form without the signals. */
    public Fit byAge() {
        return byAge;
    }

    /** In the order of the history's signals; empty without a fit. */
    public List<SignalEffect> effects() {
        return effects;
    }

    public Optional<Double> aic() {
        return fit.fitted().map(it -> it.aic() + 2 * fitted());
    }

    /** Empty unless both can be fitted. */
    public Optional<AgeAlone> againstAge() {
        return fit.fitted()
                .flatMap(with -> byAge.fitted().map(alone -> AgeAlone.of(alone, with.logLikelihood(), fitted())));
    }

    /** The mean cumulative function of a history with these signals, against this fit; empty without one. */
    public List<MeanFailures> curve(SignalHistory history) {
        return best == null ? List.of() : MeanFailures.of(history.split, best.estimate(), multipliers(history, best));
    }

    /** A figure that depends on the law and on each stretch's multiplier, and its variance by the delta method. */
    Optional<Backtest.Prediction> predict(
            SignalHistory history, ToDoubleBiFunction<Estimate, IntToDoubleFunction> figure) {
        return Optional.ofNullable(best).map(point -> {
            double value = figure.applyAsDouble(point.estimate(), multipliers(history, point));
            double variance = nudged.stream()
                    .mapToDouble(it ->
                            (figure.applyAsDouble(it.estimate(), multipliers(history, it)) - value) / SignalPeak.NUDGE)
                    .map(error -> error * error)
                    .sum();
            return new Backtest.Prediction(value, variance);
        });
    }

    private int fitted() {
        return (int) effects.stream().filter(it -> it.leftOut() == null).count();
    }

    private IntToDoubleFunction multipliers(SignalHistory history, SignalPeak.Point point) {
        double[] reference =
                effects.stream().mapToDouble(SignalEffect::reference).toArray();
        return stretch -> {
            double sum = 0;
            for (int j = 0; j < reference.length; j++) {
                sum += point.effects()[j] * (history.values[stretch][j] - reference[j]);
            }
            // Finite, so that a stretch without exposure expects 0 failures and not NaN.
            return Math.exp(Math.min(700, sum));
        };
    }
}
