package io.fettle.domain.forecast;

import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.ConditionAdvice;
import io.fettle.domain.condition.ControlLimit;
import io.fettle.domain.condition.UnitHealth;
import io.fettle.model.forecast.CallIns;
import io.fettle.model.lifetime.Weibull;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The lives ahead of a clock that its symptoms call in. Its due point is a median, so the job is spread over the months as it may really come. */
final class ExpectedCallIns {
    private ExpectedCallIns() {}

    /**
     * Empty unless the limit times all of its jobs.
     *
     * @param ordered whether an order has fixed the next
     */
    static Optional<CallIns> of(Advice advice, boolean ordered) {
        return advice.condition().filter(ConditionAdvice::replacesAge).map(condition -> {
            ControlLimit.Cycle cycle =
                    Objects.requireNonNull(condition.model().limit().cycle());
            double major = advice.policy().majorShare();
            double length = cycle.meanLength();
            double majorShare = Math.min(1, major * cycle.failures());
            double repairRate = (1 - major) * cycle.failures() / length;
            Optional<Weibull> open = condition.toLimit().filter(it -> !ordered);
            UnitHealth health = condition.health();
            return new CallIns(
                    advice.best().actions().get(0).kind(),
                    open.map(law -> new CallIns.Life(survival(law), majorShare, repairRate))
                            .orElseGet(() -> new CallIns.Life(
                                    usage -> Math.pow(1 - Math.min(1, health.failureChance(usage)), major),
                                    1,
                                    Math.max(repairRate, (1 - major) * health.hazard()))),
                    new CallIns.Life(survival(cycle.length()), majorShare, repairRate),
                    length,
                    open.isEmpty());
        });
    }

    private static DoubleUnaryOperator survival(Weibull law) {
        return usage -> Math.exp(-law.cumulativeHazard(usage));
    }
}
