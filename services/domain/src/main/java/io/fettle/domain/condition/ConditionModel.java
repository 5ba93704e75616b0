package io.fettle.domain.condition;

import java.util.List;

/**
 * All that planning takes from a class's symptoms.
 *
 * @param signals those that have an effect
 * @param vital the places of those that plans cannot do without
 */
public record ConditionModel(
        List<SignalScale> signals,
        List<Integer> vital,
        Smoothing smoothing,
        SymptomHazard hazard,
        ControlLimit limit,
        TimeToLimit toLimit,
        FailureOutlook outlook) {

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

    /** Under other prices, as while its fit is pinned. The long-run rate is flat around the best limit, so the old cycle tells the new one well. */
    public ConditionModel pricedAt(double costRatio) {
        if (costRatio == limit.costRatio()) {
            return this;
        }
        double failures = limit.cycle() == null ? 1 : limit.cycle().failures();
        double hazardNow = limit.hazard() * (costRatio + failures) / (limit.costRatio() + failures);
        return new ConditionModel(
                signals,
                vital,
                smoothing,
                hazard,
                new ControlLimit(hazardNow, costRatio, limit.cycle()),
                toLimit,
                outlook);
    }

    public SignalPoint.Reader reader() {
        return new SignalPoint.Reader(signals.stream().map(SignalScale::signal).toList());
    }
}
