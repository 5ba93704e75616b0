package io.fettle.model.fitting;

import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.lifetime.Lifetime;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Proportional hazards, h0(age)·weight·exp(b·x), with values x that change from span to span. */
public final class HazardRegression {
    /** A law, and the effect of each signal on it. */
    public static final class Result {
        private final Lifetime lifetime;
        private final double[] effects;
        private final double logLikelihood;

        private Result(Lifetime lifetime, double[] effects, double logLikelihood) {
            this.lifetime = lifetime;
            this.effects = effects;
            this.logLikelihood = logLikelihood;
        }

        /** The law where every value is 0. */
        public Lifetime lifetime() {
            return lifetime;
        }

        /** What one unit of that signal adds to the log of the hazard. */
        public double effect(int signal) {
            return effects[signal];
        }

        /** Without the penalty. */
        public double logLikelihood() {
            return logLikelihood;
        }

        /** That of other spans of the same signals. It is never NaN: spans that this fit rules out get −∞. */
        public double logLikelihood(Spans other) {
            if (other.signals != effects.length) {
                throw new InvalidField("spans", "must have " + effects.length + " signals, but have " + other.signals);
            }
            double[] cumulative = new double[other.ages.length];
            Arrays.setAll(cumulative, i -> lifetime.cumulativeHazard(other.ages[i]));
            double log = 0;
            for (int span = 0; span < other.size(); span++) {
                double exposure = cumulative[other.to[span]] - cumulative[other.from[span]];
                log -= exposure <= 0 ? 0 : other.weights[span] * exposure * Math.exp(exponent(other.values[span]));
            }
            for (int span : other.failed) {
                log += Math.log(other.weights[span] * lifetime.hazard(other.ages[other.to[span]]))
                        + exponent(other.values[span]);
            }
            return Double.isFinite(log) ? log : Double.NEGATIVE_INFINITY;
        }

        private double exponent(double[] values) {
            double sum = 0;
            for (int j = 0; j < effects.length; j++) {
                sum += effects[j] * values[j];
            }
            return sum;
        }
    }

    private HazardRegression() {}

    /**
     * The most likely law and effects, of those laws that a {@link Lifetime} can be: where the signals leave age nothing
     * to explain, the shape or the scale may lie on its bound. Empty without failures, with one at age 0, where the shape
     * grows without bound, and where an effect does, which only a ridge of 0 allows.
     *
     * @param ridge the penalty is ridge/2·Σb², on the values as they are given
     * @param start a fit of spans like these, which saves steps
     */
    public static Optional<Result> fit(Spans spans, Form.Family family, double ridge, @Nullable Result start) {
        Require.notNegative("ridge", ridge);
        if (spans.failures() == 0 || Arrays.stream(spans.failed).anyMatch(span -> spans.ages[spans.to[span]] == 0)) {
            return Optional.empty();
        }
        boolean warm =
                start != null && start.effects.length == spans.signals && Form.Family.of(start.lifetime) == family;
        Optional<Result> found = warm ? from(spans, family, ridge, start) : Optional.empty();
        return found.or(() -> from(spans, family, ridge, null));
    }

    private static Optional<Result> from(Spans spans, Form.Family family, double ridge, @Nullable Result start) {
        double[] effects = start == null ? new double[spans.signals] : start.effects;
        FreeLevel free = family.free;
        if (free == null) {
            Lifetime law = start == null ? family.of(1, meanLife(spans)) : start.lifetime;
            return bounded(spans, family, ridge, new double[] {Math.log(law.shape()), Math.log(law.scale())}, effects);
        }
        double oldest = spans.oldest();
        var likelihood = new SignalLikelihood(
                new ExactHazard(spans, free, oldest), spans.values, spans.failed, new double[spans.signals], ridge);
        double[] steepness = {start == null ? 1 : free.steepnessOf(start.lifetime, oldest)};
        return Newton.climb(likelihood, steepness, effects)
                .filter(peak -> peak.isFinite() && peak.point()[0] < free.steepest)
                .flatMap(peak -> atZero(spans, family, free, likelihood, peak));
    }

    private static Optional<Result> atZero(
            Spans spans, Form.Family family, FreeLevel free, SignalLikelihood likelihood, Newton.Peak peak) {
        double[] effects = Arrays.copyOfRange(peak.point(), 1, peak.point().length);
        double logLevel = likelihood.logLevel() + likelihood.exponent(effects, new double[effects.length]);
        double[] logs = free.logShapeAndScale(peak.point()[0], spans.oldest(), logLevel);
        try {
            return Optional.of(new Result(family.ofLogs(logs), effects, peak.value() + likelihood.penalty()));
        } catch (InvalidField outOfRange) {
            // The search goes on from the nearest scale, with the shape that keeps a power law's H at the oldest age.
            double logOldest = Math.log(spans.oldest());
            double logScale = Math.max(family.lowestLogs()[1], Math.min(family.highestLogs()[1], logs[1]));
            double logShape = logs[0] + Math.log(Math.abs((logs[1] - logOldest) / (logScale - logOldest)));
            return bounded(spans, family, likelihood.ridge, new double[] {logShape, logScale}, effects);
        }
    }

    private static Optional<Result> bounded(
            Spans spans, Form.Family family, double ridge, double[] logShapeAndScale, double[] effects) {
        BaseHazard base = DifferencedHazard.of(spans, family);
        var likelihood = new SignalLikelihood(base, spans.values, spans.failed, new double[spans.signals], ridge);
        return Newton.climb(likelihood, logShapeAndScale, effects)
                .filter(peak -> peak.isFinite() && peak.point()[0] < base.highest()[0])
                .map(peak -> new Result(
                        family.ofLogs(peak.point()),
                        Arrays.copyOfRange(peak.point(), 2, peak.point().length),
                        peak.value() + likelihood.penalty()));
    }

    private static double meanLife(Spans spans) {
        double usage = 0;
        for (int span = 0; span < spans.size(); span++) {
            usage += spans.weights[span] * (spans.ages[spans.to[span]] - spans.ages[spans.from[span]]);
        }
        return Math.max(1e-9, Math.min(Require.LARGEST, usage / spans.failures()));
    }
}
