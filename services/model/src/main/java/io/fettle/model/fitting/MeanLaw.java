package io.fettle.model.fitting;

import io.fettle.model.InvalidField;
import io.fettle.model.lifetime.Lifetime;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * The law at a posterior's mean, in the logarithms of its shape and of its H at a typical age. What a wrong interval costs, as a share of
 * the least cost, goes with the square of the error of its logarithm. So this is about the law whose plan loses least over all that the
 * true one may be. After few failures it expects fewer than the likeliest law does.
 */
final class MeanLaw {

    /** The trapezoid rule is all but exact for a bell at this spacing, in standard errors. */
    private static final double SPACING = 1.25;

    private static final int REACH = 3;
    private static final double NUDGE = 1e-3;

    private final Fit.Fitted peak;
    private final double age;

    /** @param age the typical one */
    MeanLaw(Fit.Fitted peak, double age) {
        this.peak = peak;
        this.age = age;
    }

    /**
     * With the peak's errors around it. An effectiveness stays where it is.
     *
     * @param log of the posterior
     */
    Fit.Fitted under(ToDoubleFunction<Estimate> log, ToDoubleFunction<Estimate> logLikelihood) {
        List<Estimate> nudged = peak.uncertainty().moved(NUDGE);
        RealVector centre = logsOf(peak.estimate());
        RealVector first = logsOf(nudged.get(0)).subtract(centre).mapMultiply(SPACING / NUDGE);
        RealVector second = logsOf(nudged.get(1)).subtract(centre).mapMultiply(SPACING / NUDGE);
        double top = log.applyAsDouble(peak.estimate());
        RealVector sum = new ArrayRealVector(2);
        double weights = 0;
        for (int i = -REACH; i <= REACH; i++) {
            for (int j = -REACH; j <= REACH; j++) {
                RealVector step = first.combine(i, j, second);
                double weight = moved(peak.estimate(), step)
                        .map(it -> Math.exp(log.applyAsDouble(it) - top))
                        .filter(Double::isFinite)
                        .orElse(0.0);
                sum = sum.combine(1, weight, step);
                weights += weight;
            }
        }
        RealVector shift = sum.mapDivide(weights);
        List<Estimate> errors =
                nudged.stream().flatMap(it -> moved(it, shift).stream()).toList();
        return moved(peak.estimate(), shift)
                .filter(mean -> errors.size() == nudged.size())
                .map(mean -> new Fit.Fitted(
                        mean, logLikelihood.applyAsDouble(mean), new Uncertainty(mean, errors, NUDGE), peak.warnings()))
                .orElse(peak);
    }

    private RealVector logsOf(Estimate estimate) {
        Lifetime law = estimate.lifetime();
        return new ArrayRealVector(new double[] {Math.log(law.shape()), Math.log(law.cumulativeHazard(age))});
    }

    /** Empty outside the family's range. */
    private Optional<Estimate> moved(Estimate estimate, RealVector step) {
        RealVector logs = logsOf(estimate).add(step);
        try {
            return Optional.of(new Estimate(
                    estimate.form(),
                    estimate.form().family().reaching(Math.exp(logs.getEntry(0)), age, Math.exp(logs.getEntry(1))),
                    estimate.repairEffectiveness(),
                    estimate.pmEffectiveness()));
        } catch (InvalidField outOfRange) {
            return Optional.empty();
        }
    }
}
