package io.fettle.simulator.strategy;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.catalog.ClassSpec;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.Mission;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Schedule;
import io.fettle.simulator.machine.Keeper;
import io.fettle.simulator.machine.MachineJob;
import io.fettle.simulator.world.World;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Maintenance by a fixed rule, the same for every asset, within the class's limits. Under a lease, a PM waits for the first
 * gap after its interval.
 *
 * @param interval the usage between jobs; infinite for none
 * @param pms how many PMs a unit gets
 * @param replaces whether one interval after those it is replaced, and not left alone
 * @param effectiveness where the policy lets it be chosen
 */
public record FixedRule(
        double interval,
        int pms,
        boolean replaces,
        @Nullable Double effectiveness) {
    static final int ENDLESS = Integer.MAX_VALUE;
    public static final FixedRule REPAIR_ONLY = every(Double.POSITIVE_INFINITY);

    /** Enough for a lease's plan to settle into a rhythm. */
    private static final int LEASE_MISSIONS = 60;

    public static FixedRule every(double interval) {
        return new FixedRule(interval, ENDLESS, false, null);
    }

    /** The policy's plan for a new asset with the class's true law, at severity 1 and on average missions. */
    public static FixedRule byThePaper(World world) {
        ClassSpec spec = world.informed();
        Policy policy = spec.policyOf(null).inUsage(world.usagePerDay());
        double mission = world.missionUsage();
        Answer plan = policy.optimum(spec.situation(AssetState.NEW, 1)
                .with(Schedule.of(Collections.nCopies(LEASE_MISSIONS, Mission.of(mission, 1)))));
        List<Action> actions = plan.actions();
        if (policy.plansOneMission()) {
            return every(mission / (actions.size() + 1));
        }
        if (actions.isEmpty()) {
            return REPAIR_ONLY;
        }
        if (policy.followsMissions()) {
            // Half a mission short of the plan's spacing, a gap is as likely to come early as late.
            double missions = Math.rint(LEASE_MISSIONS / (actions.size() + 1.0));
            return new FixedRule(
                    missions == 1 ? mission / 100 : (missions - 0.5) * mission,
                    ENDLESS,
                    false,
                    actions.get(actions.size() / 2).effectiveness());
        }
        boolean replaces = actions.get(actions.size() - 1).kind() == ActionKind.REPLACEMENT;
        boolean ends =
                plan.measures().expectedCost() != null && policy.successor().isEmpty();
        return new FixedRule(
                actions.get(0).after(),
                replaces ? actions.size() - 1 : ends ? actions.size() : ENDLESS,
                replaces,
                null);
    }

    /** The class's baseline, with its months taken as usage. */
    public static Optional<FixedRule> byTheBaseline(World world) {
        return Optional.ofNullable(world.assetClass().baseline())
                .map(rule -> rule.inUsage(world.usagePerDay()).interval())
                .map(FixedRule::every);
    }

    public FixedRule times(double factor) {
        return new FixedRule(interval * factor, pms, replaces, effectiveness);
    }

    public Keeper keeperIn(World world) {
        Limits limits = world.assetClass().ownLimits();
        double mostUsage = limits == null
                ? Double.POSITIVE_INFINITY
                : requireNonNullElse(limits.usage(), Double.POSITIVE_INFINITY);
        double mostDays = limits == null || limits.months() == null
                ? Double.POSITIVE_INFINITY
                : limits.months() * Limits.DAYS_A_MONTH;
        Policy policy = world.policy();
        // A policy that only replaces has no PM to offer, so after a warranty a habit takes that policy's own age.
        Optional<Double> lastAge = policy.successor()
                .map(Policy.Succession::policy)
                .filter(Policy::ignoresMinorFailures)
                .filter(next -> Double.isFinite(interval))
                .map(next -> next.optimum(world.informed().situation(AssetState.NEW, 1))
                        .next()
                        .map(Action::after)
                        .orElse(Double.POSITIVE_INFINITY));
        return machine -> {
            if (lastAge.isPresent() && policy.inForceAt(machine.age()).ignoresMinorFailures()) {
                return Optional.of(new MachineJob(
                        ActionKind.REPLACEMENT,
                        new MachineJob.At(
                                machine.meter() - machine.sincePm() + Math.min(lastAge.get(), mostUsage),
                                machine.lastServiceDay() + mostDays),
                        null,
                        null));
            }
            boolean spent = machine.pmsOfUnit() >= pms;
            double usage = spent && !replaces ? Double.POSITIVE_INFINITY : interval;
            ActionKind kind = spent && replaces && usage <= mostUsage ? ActionKind.REPLACEMENT : ActionKind.PM;
            boolean inGaps = policy.inForceAt(machine.age()).servicesBetweenMissions();
            MachineJob.When when = inGaps && machine.isIdle() && machine.sincePm() >= usage
                    ? new MachineJob.Before(null)
                    : new MachineJob.At(
                            machine.meter() - machine.sincePm() + (inGaps ? mostUsage : Math.min(usage, mostUsage)),
                            machine.lastServiceDay() + mostDays);
            return Optional.of(new MachineJob(kind, when, effectiveness, null));
        };
    }
}
