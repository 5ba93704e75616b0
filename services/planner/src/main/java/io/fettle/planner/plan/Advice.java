package io.fettle.planner.plan;

import io.fettle.model.policy.Answer;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.RenewalCycle;
import io.fettle.model.policy.Situation;
import io.fettle.model.policy.Verdict;
import io.fettle.platform.asset.TrackedAsset;
import io.fettle.platform.assetclass.ClassSpec;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the class's policy and limits say about an asset as it is now, before any thought of what was published.
 *
 * @param best the policy's own answer, with no limit on it
 * @param answer the same within the limit on usage
 */
record Advice(
        Situation situation,
        Answer best,
        Answer answer,
        @Nullable Double costRate,
        @Nullable Double baselineCostRate) {
    static Advice of(TrackedAsset asset, ClassSpec spec, Outlook outlook) {
        Situation situation = spec.situation(asset.state(), asset.pace().severity());
        Answer best = spec.policy().plan(situation);
        // Which bookings come before the PM depends on the PM; two rounds bring the two close enough.
        for (int round = 0; round < 2 && outlook.followsBookings(); round++) {
            double horizon =
                    best.actions().isEmpty() ? 0 : best.actions().get(0).after();
            if (horizon > 0) {
                situation = spec.situation(asset.state(), outlook.severityOver(horizon));
                best = spec.policy().plan(situation);
            }
        }
        Limits limits = spec.limits();
        Answer answer = limits == null ? best : limits.cap(best, situation);
        Double perDay = outlook.usualPerDay().filter(rate -> rate > 0).orElse(null);
        return new Advice(
                situation,
                best,
                answer,
                costRate(spec, situation, perDay).orElse(answer.costRate()),
                baselineCostRate(spec, situation, perDay).orElse(null));
    }

    /** What it costs to act {@code later} from now and not {@code sooner}, where the class has the figures for that. */
    Optional<Double> costOfDelay(double sooner, double later) {
        Double rate = best.verdict() == Verdict.OPTIMAL ? best.costRate() : costRate;
        return rate == null
                ? Optional.empty()
                : RenewalCycle.of(situation)
                        .map(cycle -> cycle.costOfWaiting(later, rate) - cycle.costOfWaiting(sooner, rate))
                        .filter(Double::isFinite);
    }

    /** Rules in months have a cost only at a known pace. */
    private static Optional<Double> costRate(ClassSpec spec, Situation situation, @Nullable Double perDay) {
        if (perDay == null) {
            return Optional.empty();
        }
        Answer answer = spec.policy().inUsage(perDay).plan(situation);
        Limits limits = spec.limits();
        return Optional.ofNullable(
                (limits == null ? answer : limits.inUsage(perDay).cap(answer, situation)).costRate());
    }

    private static Optional<Double> baselineCostRate(ClassSpec spec, Situation situation, @Nullable Double perDay) {
        FixedInterval baseline = spec.baseline();
        if (baseline == null) {
            return RenewalCycle.of(situation)
                    .map(RenewalCycle::costRateWithoutPm)
                    .filter(Double::isFinite);
        }
        return Optional.ofNullable((perDay == null ? baseline : baseline.inUsage(perDay))
                .plan(situation)
                .costRate());
    }
}
