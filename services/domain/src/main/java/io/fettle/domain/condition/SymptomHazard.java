package io.fettle.domain.condition;

import io.fettle.model.lifetime.Weibull;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The hazard h0(age)·exp(Σ b·x), over signals in standard deviations from their means.
 *
 * @param youngest a younger unit is judged as if it were this old, since a Weibull hazard is 0 or infinite at age 0
 */
public record SymptomHazard(Weibull base, double youngest, List<SymptomHazard.Term> terms) {
    /** @param around absent where the value itself counts; else its distance from this counts, on either side */
    public record Term(int signal, @Nullable Double around, double effect) {
        double feature(double[] values) {
            return around == null ? values[signal] : Math.abs(values[signal] - around);
        }

        Term with(double other) {
            return new Term(signal, around, other);
        }
    }

    /** Σ b·x. */
    double score(double[] values) {
        double sum = 0;
        for (Term term : terms) {
            sum += term.effect() * term.feature(values);
        }
        return sum;
    }

    double logHazard(double age, double score) {
        return score + logBase(Math.max(youngest, age));
    }

    double expectedFailures(double from, double to, double score) {
        double logScale = Math.log(base.scale());
        return Math.exp(score + base.shape() * (Math.log(to) - logScale))
                - Math.exp(score + base.shape() * (Math.log(from) - logScale));
    }

    double logLikelihood(SignalSpan span) {
        double score = score(span.values) + Math.log(span.weight);
        return (span.failed ? score + logBase(span.to) : 0) - expectedFailures(span.from, span.to, score);
    }

    private double logBase(double age) {
        return Math.log(base.shape() / base.scale()) + (base.shape() - 1) * Math.log(age / base.scale());
    }
}
