package io.fettle.model.fitting;

import io.fettle.model.lifetime.Lifetime;
import org.apache.commons.math3.special.Gamma;

/**
 * The same form fitted without its signals, and the likelihood-ratio test of whether they add anything.
 *
 * @param aicGain how far the signals lower the AIC; below 0, they are not worth their parameters
 * @param probability of a gain in likelihood that large, if no signal had an effect
 */
public record AgeAlone(Lifetime lifetime, double logLikelihood, double aicGain, double probability) {
    static AgeAlone of(Fit.Fitted alone, double withSignals, int signals) {
        double gain = Math.max(0, withSignals - alone.logLikelihood());
        return new AgeAlone(
                alone.estimate().lifetime(),
                alone.logLikelihood(),
                2 * (gain - signals),
                signals == 0 ? 1 : Gamma.regularizedGammaQ(signals / 2.0, gain));
    }
}
