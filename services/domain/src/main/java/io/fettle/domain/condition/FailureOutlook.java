package io.fettle.domain.condition;

import io.fettle.model.lifetime.Weibull;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * How likely a unit is to fail if nothing is done. Few ill units are ever left to fail, so the way there is learned in two legs: up to a warning level of
 * the hazard, which most reach, and from there on. The level is not the control limit, since a chance must not depend on prices.
 *
 * @param toFailure the usage from reaching that level to a failure
 */
public record FailureOutlook(double level, TimeToLimit toLevel, Weibull toFailure) {
    /** In failures for each mean life, which is about where a limit lies. */
    private static final double LEVEL = 0.25;

    private static final int STEPS = 40;

    static FailureOutlook of(List<LimitReplay.Path> paths, SymptomHazard hazard, double meanLife) {
        var warning = new ControlLimit(LEVEL / meanLife, 0, null);
        var replay = new LimitReplay(paths, hazard, 0);
        return new FailureOutlook(
                warning.hazard(), TimeToLimit.of(replay.outcomes(warning), hazard, warning), replay.toFailure(warning));
    }

    /**
     * It is never less than the present hazard gives.
     *
     * @param pastLevel the usage since the unit reached the level, if it has
     */
    double chance(double usage, double hazard, double age, OptionalDouble pastLevel) {
        double steady = -Math.expm1(-hazard * usage);
        if (pastLevel.isPresent()) {
            double exposure = toFailure.cumulativeHazard(pastLevel.getAsDouble() + usage)
                    - toFailure.cumulativeHazard(pastLevel.getAsDouble());
            return Math.max(steady, Double.isNaN(exposure) ? 1 : -Math.expm1(-exposure));
        }
        return toLevel.from(Math.log(hazard / level), age)
                .map(way -> IntStream.range(0, STEPS)
                        .mapToDouble(step ->
                                (survival(way, usage * step / STEPS) - survival(way, usage * (step + 1) / STEPS))
                                        * (1 - survival(toFailure, usage * (STEPS - step - 0.5) / STEPS)))
                        .sum())
                .map(beyond -> Math.max(steady, beyond))
                .orElse(steady);
    }

    private static double survival(Weibull law, double usage) {
        return Math.exp(-law.cumulativeHazard(usage));
    }
}
