package io.fettle.model.fitting;

import io.fettle.model.lifetime.Lifetime;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A fit to the early part of a history, tried on the rest. The prediction knows the later repairs and PMs, but not the law.
 *
 * @param cut the time, on every asset's own scale, by which 70% of the failures had happened
 * @param range where the later failures should lie 95% of the time, allowing for chance and for the error of the fit
 * @param reason why there is no prediction, if there is none
 */
public record Backtest(
        double cut,
        int earlyFailures,
        int laterFailures,
        @Nullable Lifetime lifetime,
        @Nullable Double predicted,
        @Nullable Range range,
        @Nullable String reason) {
    private static final double EARLY = 0.7;

    /** One cut for all assets: a share of each one's own length would depend on when it failed, and bias the fit. */
    public static Backtest of(History history, Form form) {
        double cut = cutOf(history);
        History early = history.until(cut);
        Fit fit = Fitter.fit(early, form);
        ToDoubleFunction<Estimate> later = estimate -> expectedAfter(cut, history, estimate, stretch -> 1);
        return of(
                cut,
                history,
                early,
                fit,
                fit.fitted()
                        .map(it -> new Prediction(
                                later.applyAsDouble(it.estimate()),
                                it.uncertainty().varianceOf(later))));
    }

    /** The prediction knows the later values of the signals too, but not their effects. */
    public static Backtest withSignals(SignalHistory history, Form form) {
        double cut = cutOf(history.history());
        SignalHistory early = history.until(cut);
        SignalFit fit = SignalFit.of(early, form);
        return of(
                cut,
                history.history(),
                early.history(),
                fit.fit(),
                fit.predict(
                        history, (estimate, multipliers) -> expectedAfter(cut, history.split, estimate, multipliers)));
    }

    /** @param variance that which the error of the fit gives it */
    record Prediction(double failures, double variance) {}

    private static double cutOf(History history) {
        double[] times = history.failureIndexes()
                .mapToDouble(i -> history.times[i])
                .sorted()
                .toArray();
        return times.length == 0 ? 0 : times[(int) Math.ceil(EARLY * times.length) - 1];
    }

    private static Backtest of(double cut, History history, History early, Fit fit, Optional<Prediction> prediction) {
        int later = history.failures() - early.failures();
        if (!(fit instanceof Fit.Fitted fitted)) {
            return new Backtest(cut, early.failures(), later, null, null, null, ((Fit.NotIdentifiable) fit).reason());
        }
        double predicted = prediction.orElseThrow().failures();
        double variance = predicted + prediction.orElseThrow().variance();
        if (!(predicted > 0 && Double.isFinite(variance))) {
            return new Backtest(
                    cut,
                    early.failures(),
                    later,
                    null,
                    null,
                    null,
                    "There is no usage after the cut that a finite prediction can be made for.");
        }
        // A count is nearly normal on the scale of its square root.
        return new Backtest(
                cut,
                early.failures(),
                later,
                fitted.estimate().lifetime(),
                predicted,
                Range.around(Math.sqrt(predicted), variance / (4 * predicted), root -> root < 0 ? 0 : root * root),
                null);
    }

    private static double expectedAfter(
            double cut, History history, Estimate estimate, IntToDoubleFunction multipliers) {
        double[] sum = {0};
        estimate.walk(
                history,
                (i, start, end) -> sum[0] += history.times[i] <= cut
                        ? 0
                        : multipliers.applyAsDouble(i)
                                * estimate.expected(
                                        history,
                                        i,
                                        start,
                                        Math.max(0, history.usages[i] - (history.times[i] - cut)),
                                        history.usages[i]));
        return sum[0];
    }
}
