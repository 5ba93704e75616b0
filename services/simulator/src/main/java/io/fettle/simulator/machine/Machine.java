package io.fettle.simulator.machine;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Figures;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.numerics.Roots;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.FailureMix;
import io.fettle.model.policy.MajorShare;
import io.fettle.model.policy.MissionReliability;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Situation;
import io.fettle.model.policy.Warranty;
import io.fettle.simulator.world.World;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One simulated machine: it goes on its missions, wears, fails, and is mended at once. Times are days from when it was new. */
public final class Machine {
    /** Each failure or job takes time to simulate, so a year may hold no more on average. */
    private static final int MOST_A_YEAR = 2000;

    private static final MachineJob NEW_UNIT =
            new MachineJob(ActionKind.REPLACEMENT, new MachineJob.Before(null), null, null);

    final World world;
    final RandomDraws luck;
    private final Diary diary;
    private final Policy policy;
    private final Costs costs;
    private final RepairEffect repairEffect;

    /** The age at which a unit leaves the fleet, under a warranty that nothing follows. */
    private final double handBack;

    private Optional<MachineEvents> feed;
    private TrueWear unit;
    private @Nullable Hire hire;
    private boolean hireFailed;

    /** The major failures that were truly to be expected of the mission so far. */
    private double hireExposure;

    private double day;
    private double meter;
    private double lastServiceDay;
    private int pmsOfUnit;
    private int replacements;
    private int incidents;
    private MachineTotals ledger = MachineTotals.EMPTY;

    /** @param feed absent where nobody listens */
    public Machine(World world, long seed, Optional<MachineEvents> feed) {
        this.world = world;
        this.feed = feed;
        luck = new RandomDraws(seed);
        diary = new Diary(world, luck.missions);
        policy = world.policy();
        costs = world.assetClass().wholeCosts();
        repairEffect = requireNonNullElse(world.assetClass().repairEffect(), RepairEffect.MINIMAL);
        handBack = policy instanceof Warranty warranty && warranty.then() == null
                ? warranty.horizon()
                : Double.POSITIVE_INFINITY;
        unit = newUnit(0);
    }

    /** Takes the machine up on a later day, in the state given. Nobody hears of it until {@link #reportTo}. */
    public void resume(double later, double meterThen, double sincePm) {
        feed = Optional.empty();
        day = later;
        followDiary();
        meter = meterThen;
        lastServiceDay = later;
        unit = newUnit(sincePm);
    }

    /** Tells that feed of the mission that it is on, and of all that happens from now. */
    public void reportTo(MachineEvents listener) {
        feed = Optional.of(listener);
        Optional.ofNullable(hire).ifPresent(running -> listener.mission(day, meter, Diary.Kind.STARTED, running));
    }

    public double day() {
        return day;
    }

    public double meter() {
        return meter;
    }

    public double age() {
        return unit.age();
    }

    public double sincePm() {
        return unit.sincePm();
    }

    public double lastServiceDay() {
        return lastServiceDay;
    }

    public boolean isIdle() {
        return hire == null;
    }

    public int pmsOfUnit() {
        return pmsOfUnit;
    }

    /** What has happened since this was last called. */
    public MachineTotals closeLedger() {
        MachineTotals closed = ledger;
        ledger = MachineTotals.EMPTY;
        return closed;
    }

    /** What its sensors say now. */
    Map<String, Double> signals() {
        Map<String, Double> values = new TreeMap<>();
        for (World.Signal signal : world.truth().allSignals()) {
            double near = signal.warning() == null ? 0 : 1 - usageToFailure(signal.warning()) / signal.warning();
            values.put(
                    signal.name(),
                    Figures.significant(
                            signal.level()
                                    + signal.noise() * luck.sensors.nextGaussian()
                                    + requireNonNullElse(signal.rise(), 0.0) * near * near,
                            5));
        }
        return values;
    }

    private double usageToFailure(double most) {
        double working = policy.inForceAt(unit.age()).effectiveProbability();
        DoubleUnaryOperator excess =
                usage -> Math.min(Require.LARGEST, unit.failuresIn(usage, working)) - luck.untilFailure();
        return excess.applyAsDouble(most) <= 0 ? most : Roots.between(excess, 0, most);
    }

    int replacements() {
        return replacements;
    }

    double severity() {
        return hire == null ? 1 : hire.severity();
    }

    /** The mission that it is waiting for, if it is between two. */
    Optional<Hire> awaited() {
        return hire == null ? Optional.of(diary.nextHire()) : Optional.empty();
    }

    /** When the meter reaches that value at the present pace: today if it has, and infinite if it stands still. */
    double dayOf(double later) {
        return later <= meter + 1e-10 * (1 + meter) ? day : day + (later - meter) / pace();
    }

    /** Runs towards that day, but stops at the first thing that happens on the way. */
    void runTowards(double wanted) {
        double leaves = dayOf(meter + handBack - unit.age());
        double until = Math.min(Math.min(wanted, leaves), diary.nextDay());
        if (work(until) && until == leaves) {
            finish(NEW_UNIT, 0);
        }
        followDiary();
    }

    public void carryOut(MachineJob job) {
        var action = new Action(job.kind(), 0, 0, job.effectiveness(), null, null);
        finish(
                job,
                policy.inForceAt(unit.age())
                        .priceOf(new Situation(world.trueLifetime(), costs, unit.state(), 1), action));
    }

    /** Answers whether it got there without stopping for a failure. */
    private boolean work(double until) {
        double usage = pace() * (until - day);
        if (usage > 0) {
            Policy inForce = policy.inForceAt(unit.age());
            unit.workAt(severity());
            DoubleUnaryOperator failuresIn = part -> unit.failuresIn(part, inForce.effectiveProbability());
            double expected = Math.min(Require.LARGEST, failuresIn.applyAsDouble(usage));
            double needed = luck.untilFailure();
            if (expected >= needed
                    && (feed.isPresent()
                            || inForce.majorShare() > 0
                            || costs.repairGrowth() > 0
                            || repairEffect != RepairEffect.MINIMAL)) {
                double lasted = Roots.between(
                        part -> Math.min(Require.LARGEST, failuresIn.applyAsDouble(part)) - needed, 0, usage);
                hireExposure += needed * majorShareOver(lasted, inForce);
                run(lasted, Math.min(until, day + lasted / pace()));
                luck.spend(needed);
                fail(luck.isMajor(inForce.majorShares().at(unit.functionalAge())));
                return false;
            }
            // These failures change nothing and nobody hears of them, so only their number matters.
            double failures = luck.spend(expected);
            hireExposure += expected * majorShareOver(usage, inForce);
            ledger = failures == 0 ? ledger : ledger.plus(MachineTotals.of(failures * repairCost(), failures, 0));
        }
        run(usage, until);
        return true;
    }

    private double majorShareOver(double usage, Policy inForce) {
        MajorShare share = inForce.majorShares();
        double worn = unit.functionalAge();
        FailureMix.Expected ahead = share.varies()
                ? new FailureMix(share, 0, 0).between(world.trueLifetime(), worn, worn + usage, 0)
                : FailureMix.Expected.NONE;
        return ahead.failures() > 0 ? ahead.majors() / ahead.failures() : share.at(worn);
    }

    private void run(double usage, double until) {
        unit.run(usage);
        meter += usage;
        day = until;
    }

    /** The price of a major failure includes the new unit. */
    private void fail(boolean major) {
        double cost = major
                ? requireNonNullElse(costs.majorFailure(), requireNonNullElse(costs.replacement(), 0.0))
                : repairCost();
        note(MachineTotals.of(cost, 1, 0));
        feed.ifPresent(it -> it.failed(day, meter, null, major, cost));
        if (major) {
            hireFailed = true;
            finish(NEW_UNIT, 0);
        } else {
            unit.repair(repairEffect, world.trueRepairEffectiveness());
        }
    }

    private void finish(MachineJob job, double cost) {
        if (job.kind() == ActionKind.PM) {
            unit.maintain(world.assetClass().effectOfPm(null, unit.age()), job.effectiveness());
            pmsOfUnit++;
        } else {
            unit = newUnit(0);
            pmsOfUnit = 0;
            replacements++;
        }
        if (world.truth().warns()) {
            luck.drawFailureAgain();
        }
        lastServiceDay = day;
        note(MachineTotals.of(cost, 0, job.equals(NEW_UNIT) ? 0 : 1));
        feed.ifPresent(it -> it.done(day, meter, job, cost));
    }

    private void followDiary() {
        while (diary.nextDay() <= day) {
            Diary.Entry entry = diary.take();
            if (entry.kind() == Diary.Kind.STARTED) {
                hire = entry.hire();
                hireFailed = false;
                hireExposure = 0;
            } else if (entry.kind() == Diary.Kind.ENDED) {
                hire = null;
                boolean assured = !(policy.inForceAt(unit.age()) instanceof MissionReliability rule)
                        || Math.exp(-hireExposure) >= rule.requiredProbability();
                ledger = ledger.plus(new MachineTotals(0, 0, 0, 1, hireFailed ? 1 : 0, assured ? 1 : 0));
            }
            feed.ifPresent(it -> it.mission(day, meter, entry.kind(), entry.hire()));
        }
    }

    private void note(MachineTotals incident) {
        ledger = ledger.plus(incident);
        if (++incidents > MOST_A_YEAR * (1 + day / 365)) {
            throw new InvalidField(
                    "lifetime",
                    "and policy give an asset over " + MOST_A_YEAR
                            + " failures and jobs a year under some strategy; check that the scale and the policy's"
                            + " figures are in the class's unit, and for a steep law bring priorScales nearer to 1");
        }
    }

    private double pace() {
        return hire != null ? hire.usagePerDay() : world.assetClass().followsCalendar() ? 1 : 0;
    }

    private double repairCost() {
        return requireNonNullElse(costs.repair(), 0.0) + costs.repairGrowth() * unit.functionalAge();
    }

    private TrueWear newUnit(double worn) {
        return new TrueWear(
                world.trueLifetime(), luck.riskOfNewUnit(world.truth().riskShape()), worn);
    }
}
