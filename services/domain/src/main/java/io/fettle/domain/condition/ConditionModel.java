package io.fettle.domain.condition;

import io.fettle.model.lifetime.Weibull;
import java.util.List;

/**
 * All that planning takes from a class's symptoms.
 *
 * @param signals those that have an effect
 * @param vital the places of those that plans cannot do without
 * @param toFailure the usage from reaching the limit to a failure, where nothing is done
 */
public record ConditionModel(
        List<SignalScale> signals,
        List<Integer> vital,
        Smoothing smoothing,
        SymptomHazard hazard,
        ControlLimit limit,
        TimeToLimit toLimit,
        Weibull toFailure) {

    /** So much of a unit's last usage holds all the values that bear on it. */
    public double memory() {
        return Math.max(
                smoothing.memory(),
                signals.stream()
                        .mapToDouble(it -> SignalScale.isCount(it.signal())
                                ? 0
                                : it.silentAfter() + (it.restless() ? (SignalSmoother.STUCK_AFTER + 1) * it.gap() : 0))
                        .max()
                        .orElse(0));
    }

    public SignalPoint.Reader reader() {
        return new SignalPoint.Reader(signals.stream().map(SignalScale::signal).toList());
    }
}
