package io.fettle.simulator.machine;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.ItemSpec;
import io.fettle.domain.event.JobKind;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Limits;
import java.util.Optional;

/** One item of a simulated machine, or one position of it. Its class's law is the true one, and any job makes it new. */
final class SimulatedItem {

    final ItemClock clock;
    private final Lifetime law;
    private final RandomDraws luck;

    /** The usage and the days between its jobs under its owner's habit. Either may be infinite. */
    final double usualUsage;

    final double usualDays;

    private TrueWear wear;
    private double lastJobDay;

    SimulatedItem(ItemClock clock, Lifetime law, long seed) {
        this.clock = clock;
        this.law = law;
        luck = new RandomDraws(seed);
        wear = new TrueWear(law, 1, 0);
        ItemSpec item = clock.item();
        Optional<FixedInterval> habit =
                item.policy() instanceof FixedInterval rule ? Optional.of(rule) : Optional.ofNullable(item.baseline());
        usualUsage = habit.map(FixedInterval::interval).orElse(Double.POSITIVE_INFINITY);
        usualDays = habit.map(FixedInterval::months)
                .map(it -> it * Limits.DAYS_A_MONTH)
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** @param worn its usage since then */
    void lastDone(double day, double worn) {
        lastJobDay = day;
        wear = new TrueWear(law, 1, worn);
    }

    /** Answers whether it failed in that usage. */
    boolean run(double usage, double severity) {
        wear.workAt(severity);
        boolean failed = clock.item().lifetime() != null && luck.spend(wear.failuresIn(usage, 1)) > 0;
        wear.run(usage);
        return failed;
    }

    /** How much of its usual interval has gone by that day. */
    double shareUsed(double day) {
        return Math.max(wear.sincePm() / usualUsage, (day - lastJobDay) / usualDays);
    }

    boolean endsAtFailure() {
        return clock.item().policy().ignoresMinorFailures();
    }

    JobKind usualJob() {
        return endsAtFailure() ? JobKind.REPLACEMENT : JobKind.PM;
    }

    double priceOf(JobKind kind) {
        return requireNonNullElse(kind == JobKind.REPLACEMENT ? costs().replacement() : costs().pm(), 0.0);
    }

    double failureCost() {
        return requireNonNullElse(endsAtFailure() ? costs().majorFailure() : costs().repair(), 0.0)
                + (endsAtFailure() ? 0 : costs().repairGrowth() * wear.functionalAge());
    }

    private Costs costs() {
        return requireNonNullElse(clock.item().costs(), Costs.UNKNOWN);
    }
}
