package io.fettle.model.forecast;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.model.InvalidField;
import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Wear;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.FailureMix;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Situation;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The costs under a policy whose cycle ends in a planned renewal or a major failure, whichever comes first. It solves the
 * renewal equation in steps, on a clock of wear: usage at the planned severity, which harder missions make run faster.
 */
final class Renewals {
    private static final int STEPS_A_LIFE = 12;
    private static final double LONGEST_STEP_DAYS = 8;
    private static final int MOST_STEPS = 6000;

    /** The work grows with the square of the steps in a life, so a long life gains too little from more than these. */
    private static final int MOST_STEPS_A_LIFE = 24;

    /** Planned work that is at least this likely counts as certain. */
    private static final double LIKELY = 0.9;

    /** @param day on which it starts */
    private record Step(Slice when, double day, double days, double usage, double until) {

        /** The day of a time within it, where it starts at {@code from} on the clock. */
        double dayOf(double time, double from) {
            return day + days * Math.min(1, Math.max(0, (time - from) / (until - from)));
        }
    }

    private final Prospect prospect;
    private final Horizon horizon;
    private final @Nullable CallIns callIns;
    private final Situation situation;
    private final Policy policy;
    private final FailureMix mix;
    private final ActionKind kind;
    private final double plannedCost;
    private final double upkeep;
    private final double interval;
    private final double firstDue;
    private final double wornNow;

    /** Whether a limit in months, and not usage, times the renewals. */
    private final boolean byDate;

    private final List<Step> steps = new ArrayList<>();

    Renewals(Prospect prospect, Horizon horizon, List<Slice> slices) {
        this.prospect = prospect;
        this.horizon = horizon;
        situation = prospect.situation();
        callIns = prospect.callIns();
        policy = prospect.inForce();
        mix = FailureMix.of(policy, situation.costs());
        Lifetime law = requireNonNull(situation.lifetime());
        // That of the first year, so that no figure depends on how many months are asked for.
        int paced = Math.min(12, horizon.months());
        double usage = slices.stream()
                .filter(it -> it.month() >= 0 && it.month() < paced)
                .mapToDouble(Slice::usage)
                .sum();
        double perDay = usage > 0
                ? usage / horizon.daysTo(horizon.startOf(paced))
                : slices.stream().mapToDouble(Slice::usage).sum() / horizon.daysTo(horizon.end());
        Limits limits = prospect.regime().limits();
        double most = limits == null ? Double.POSITIVE_INFINITY : limits.inUsage(perDay);
        Action renewal;
        if (callIns == null) {
            Baseline baseline = prospect.regime().baseline();
            AssetState renewed = AssetState.NEW.withRiskFactor(
                    policy.ignoresMinorFailures() ? 1 : situation.state().riskFactor());
            Answer later = prospect.regime()
                    .under(baseline == null ? null : baseline.inUsage(perDay))
                    .plan(policy, situation.with(renewed).limitedTo(limits == null ? null : most));
            renewal = later.next().orElse(Action.pmAt(0));
            interval = later.next().map(Action::after).orElse(Double.POSITIVE_INFINITY);
        } else {
            renewal = Action.at(
                    most < callIns.meanLength() ? ActionKind.PM : callIns.kind(),
                    most < Double.POSITIVE_INFINITY ? most : 0);
            interval = most;
        }
        kind = renewal.kind();
        plannedCost =
                policy.priceOf(situation, renewal) + prospect.regime().stops().planned();
        byDate = limits != null
                && limits.months() != null
                && interval >= most * (1 - 1e-9)
                && interval < requireNonNullElse(limits.usage(), Double.POSITIVE_INFINITY);
        upkeep = requireNonNullElse(prospect.plan().measures().upkeepRate(), 0.0);

        double life = Math.min(
                interval,
                callIns != null
                        ? callIns.meanLength()
                        : underUpkeep(law)
                                .ageOfHazard(1
                                        / (policy.majorShare()
                                                * situation.severity()
                                                * Math.max(1, situation.state().riskFactor()))));
        double deadline = deadlineAfter(prospect.lastService());
        double usageToDue = callIns == null || callIns.presentIsDue()
                ? prospect.plan().next().map(Action::after).orElse(Double.POSITIVE_INFINITY)
                : Math.max(
                        0,
                        requireNonNullElse(situation.limit(), Double.POSITIVE_INFINITY)
                                - situation.state().sincePm());
        if (prospect.arrangement() instanceof Arrangement.Dated dated) {
            deadline = horizon.daysTo(dated.time());
            usageToDue = Double.POSITIVE_INFINITY;
        } else if (prospect.arrangement() != null) {
            deadline = deadlineAfter(horizon.after(
                    Math.max(0, Math.min(Math.min(deadline, usageToDue / perDay), horizon.daysTo(horizon.end())))));
            usageToDue += interval;
        }
        double due = Double.POSITIVE_INFINITY;
        double passed = 0;
        double clock = 0;
        for (Slice slice : slices) {
            double pace = pace(law, life, slice.spell().severity());
            double wear = pace * slice.usage();
            double share = Math.min(
                    (deadline - slice.from()) / slice.days(), usageToDue <= 0 ? 0 : usageToDue / slice.usage());
            usageToDue -= slice.usage();
            if (share < 1) {
                due = Math.min(due, slice.month() < 0 ? 0 : clock + Math.max(0, share) * wear);
            }
            if (slice.month() < 0) {
                passed += wear;
                continue;
            }
            double count = Math.ceil(Math.max(
                    STEPS_A_LIFE * wear / life,
                    Math.min(slice.days() / LONGEST_STEP_DAYS, Math.max(1, MOST_STEPS_A_LIFE * wear / life))));
            if (steps.size() + count > MOST_STEPS) {
                throw new InvalidField("lifetime", "is so short that the months ahead hold too many lives to follow");
            }
            for (int step = 1; step <= count; step++) {
                // Even an idle step takes some time on the clock, so that what is due at its start falls within it.
                // The last step ends exactly where the next slice begins, or rounding could turn the clock back.
                double until = Math.nextUp(clock + wear * (step / count));
                steps.add(new Step(
                        slice,
                        slice.from() + slice.days() * (step - 1) / count,
                        slice.days() / count,
                        slice.usage() / count,
                        until));
            }
            clock += wear;
        }
        firstDue = due;
        wornNow = Ageing.functionalAge(law, situation.state().virtualAge(), situation.severity()) + passed;
    }

    static boolean suits(Policy policy) {
        return policy.majorShare() > 0 && !policy.followsMissions();
    }

    static boolean suits(Prospect prospect, List<Slice> slices) {
        return (suits(prospect.inForce()) || prospect.callIns() != null)
                && prospect.situation().lifetime() != null
                && slices.stream().anyMatch(it -> it.month() >= 0 && it.usage() > 0);
    }

    /** A lessee's variance is no part of the whole one, whose costs offset each other, so each is followed on its own. */
    Tallies tally(Lifetime lifetime, Drift drift) {
        Wear wear = wearUnder(lifetime);
        Map<String, Integer> stepsToLast = new HashMap<>();
        for (int i = 0; i < steps.size(); i++) {
            String lessee = steps.get(i).when().lessee();
            if (lessee != null) {
                stepsToLast.put(lessee, i + 1);
            }
        }
        Map<String, Tally> byLessee = new TreeMap<>();
        stepsToLast.forEach((lessee, count) -> byLessee.put(
                lessee,
                tally(wear, start(wear), steps.subList(0, count), when -> lessee.equals(when.lessee()), new Drift())));
        return new Tallies(tally(wear, start(wear), steps, when -> true, drift), byLessee);
    }

    /** Through the slices from {@code first} to {@code last}. Lives that began at a known moment are those that have not failed. */
    Passage passage(Slice first, Slice last) {
        Wear wear = wearUnder(requireNonNull(situation.lifetime()));
        List<Step> before =
                steps.stream().filter(it -> it.when().from() < first.from()).toList();
        List<Step> through =
                steps.stream().filter(it -> it.when().from() <= last.from()).toList();
        List<Cohort> starting = start(wear);
        List<Cohort> ending = start(wear);
        Cohort present = starting.get(0);
        Cohort same = ending.get(0);
        tally(wear, starting, before, when -> false, new Drift());
        Tally tally = tally(wear, ending, through, when -> when.from() >= first.from(), new Drift());
        double unfailed = unfailed(starting);
        return new Passage(
                tally,
                states(starting, present, before),
                states(ending, same, through),
                callIns != null
                        ? survivalOf(tally)
                        : unfailed > 0 ? Double.valueOf(unfailed(ending) / unfailed) : null);
    }

    /** Called-in lives begin at no known moment, so the chance of no major failure is read from their expected number. */
    private @Nullable Double survivalOf(Tally tally) {
        double cost = prospect.majorFailureCost();
        return policy.majorShare() > 0 && cost > 0
                ? Double.valueOf(Math.max(0, 1 - tally.total(Figure.MAJOR_FAILURE) / cost))
                : null;
    }

    private CallIns.@Nullable Life later() {
        return callIns == null ? null : callIns.later();
    }

    private static double unfailed(List<Cohort> cohorts) {
        return cohorts.stream()
                .filter(Cohort::isSharp)
                .mapToDouble(Cohort::chance)
                .sum();
    }

    /** @param present the life that the asset is in now, which did not begin new */
    private List<Passage.Likely> states(List<Cohort> cohorts, Cohort present, List<Step> way) {
        double clock = way.isEmpty() ? 0 : way.get(way.size() - 1).until();
        return cohorts.stream()
                .map(cohort -> {
                    double run = cohort.ageAt(clock);
                    boolean worn = cohort.equals(present);
                    double virtualAge = Ageing.virtualAgeAfter(
                            requireNonNull(situation.lifetime()), 0, worn ? wornNow + run : run, situation.severity());
                    double sincePm = worn ? situation.state().sincePm() + run : run;
                    return new Passage.Likely(
                            cohort.chance(),
                            AssetState.used(sincePm, virtualAge, sincePm).withRiskFactor(cohort.risk));
                })
                .toList();
    }

    private Wear wearUnder(Lifetime lifetime) {
        Lifetime kept = underUpkeep(lifetime);
        return kept.quickBetween(1e-3 * kept.scale(), 1e3 * kept.scale());
    }

    private List<Cohort> start(Wear wear) {
        double risk = situation.state().riskFactor();
        return new ArrayList<>(List.of(new Cohort(
                Cohort.Mass.CERTAIN,
                risk,
                hazardOf(wear, risk, wornNow),
                0,
                0,
                firstDue,
                callIns == null ? null : callIns.present())));
    }

    /** @param cohorts are taken to the end of the way */
    private Tally tally(Wear wear, List<Cohort> cohorts, List<Step> way, Predicate<Slice> counts, Drift drift) {
        var tally = new Tally(horizon.months());
        double failureCost = prospect.majorFailureCost();
        double monthMean = 0;
        double yearMean = 0;
        double totalMean = 0;
        double clock = 0;
        int month = 0;
        for (Step step : way) {
            if (step.when().month() != month) {
                month = step.when().month();
                boolean newYear = Period.YEAR.opensWith(month, horizon);
                monthMean = 0;
                yearMean = newYear ? 0 : yearMean;
                cohorts.forEach(it -> it.beginMonth(newYear));
            }
            boolean counted = counts.test(step.when());
            double watchedMinors = callIns == null ? 0 : (step.until() - clock) * repairRate(cohorts);
            Cohort.Ends ends = advance(cohorts, wear, clock, step, counted ? 1 : 0, tally, drift);
            clock = step.until();
            if (!counted) {
                continue;
            }
            Cohort.Mass costs =
                    ends.failed().times(failureCost).plus(ends.planned().times(plannedCost));
            double majors = ends.failed().chance();
            boolean byAge = callIns == null && mix.varies();
            double minors = byAge
                    ? ends.failures().failures() - ends.failures().majors()
                    : callIns == null ? majors * (1 / policy.majorShare() - 1) : watchedMinors;
            double repairs = byAge
                    ? ends.failures().repairs()
                    : minors * mix.repairAt(callIns == null ? 0 : callIns.meanLength() / 2);
            // E[C²] grows by 2·C·c + c², and the square of the mean likewise. Repairs add their own Poisson variance.
            double squares = majors * failureCost * failureCost
                    + ends.planned().chance() * plannedCost * plannedCost
                    + (minors > 0 ? repairs * repairs / minors : 0);
            double mean = costs.chance();
            tally.add(month, Figure.VARIANCE, squares + 2 * costs.monthCost() - mean * (2 * monthMean + mean));
            tally.add(month, Figure.YEAR_VARIANCE, squares + 2 * costs.yearCost() - mean * (2 * yearMean + mean));
            tally.add(month, Figure.ADDED_VARIANCE, squares + 2 * costs.totalCost() - mean * (2 * totalMean + mean));
            tally.add(month, Figure.of(kind), ends.planned().chance() * plannedCost);
            tally.add(month, Figure.MAJOR_FAILURE, majors * failureCost);
            tally.add(month, Figure.MAJOR_SQUARES, majors * failureCost * failureCost);
            tally.add(month, Figure.REPAIR, repairs);
            tally.add(month, Figure.counting(kind), ends.planned().chance());
            tally.add(month, Figure.REPLACED, majors);
            tally.add(month, Figure.FAILURES, majors + minors);
            tally.add(month, Figure.UPKEEP, upkeep * step.usage());
            tally.add(month, Figure.CERTAIN, upkeep * step.usage());
            monthMean += mean;
            yearMean += mean;
            totalMean += mean;
        }
        return tally;
    }

    /**
     * Takes every cohort through a step. The lives that end in it begin new ones, and a PM keeps the asset's risk.
     *
     * @param share of the step's costs that are counted
     */
    private Cohort.Ends advance(
            List<Cohort> cohorts, Wear wear, double from, Step step, double share, Tally tally, Drift drift) {
        Cohort.Mass failed = Cohort.Mass.NONE;
        Cohort.Mass planned = Cohort.Mass.NONE;
        Cohort.Mass spread = Cohort.Mass.NONE;
        FailureMix.Expected failures = FailureMix.Expected.NONE;
        double extraRisk = 0;
        List<Cohort> born = new ArrayList<>();
        for (Cohort cohort : cohorts) {
            Cohort.Ends ends = cohort.runTo(step.until());
            failures = failures.plus(ends.failures());
            double calledShare = cohort.watched == null ? 0 : 1 - cohort.watched.majorShare();
            Cohort.Mass calledIn = ends.failed().times(calledShare);
            failed = failed.plus(ends.failed().times(1 - calledShare));
            planned = planned.plus(ends.planned()).plus(calledIn);
            spread = spread.plus(calledIn.paying(share * plannedCost));
            Cohort.Mass renewed = ends.planned().paying(share * plannedCost);
            double risk = kind == ActionKind.PM ? cohort.risk : 1;
            if (!cohort.isSharp()) {
                spread = spread.plus(renewed);
                extraRisk += renewed.chance() * (risk - 1);
            } else if (renewed.chance() > 0) {
                born.add(new Cohort(
                        renewed, risk, hazardOf(wear, risk, 0), cohort.dueAt(), cohort.dueAt(), interval, later()));
                double cost = share * renewed.chance() * plannedCost;
                double certain = renewed.chance() >= LIKELY ? cost : 0;
                tally.add(step.when().month(), Figure.CERTAIN, certain);
                if (!byDate) {
                    drift.note(step.when().month(), step.dayOf(cohort.dueAt(), from), cost, certain);
                }
            }
        }
        spread = spread.plus(failed.paying(share * prospect.majorFailureCost()));
        double risk = 1 + extraRisk / spread.chance();
        born.add(new Cohort(spread, risk, hazardOf(wear, risk, 0), from, step.until(), interval, later()));
        cohorts.addAll(born);
        cohorts.removeIf(Cohort::isSpent);
        return new Cohort.Ends(failed, planned, failures);
    }

    private static double repairRate(List<Cohort> cohorts) {
        return cohorts.stream()
                .mapToDouble(it -> it.watched == null ? 0 : it.chance() * it.watched.repairRate())
                .sum();
    }

    private LifeHazard hazardOf(Wear wear, double risk, double worn) {
        return new LifeHazard(wear, mix, situation.severity() * risk, worn);
    }

    /** The wear of one unit of usage at that severity. For a Weibull law it is the same at every age. */
    private double pace(Lifetime law, double life, double severity) {
        if (severity == situation.severity()) {
            return 1;
        }
        double age = life / 2;
        double usage = life / 100;
        return (Ageing.virtualAgeAfter(law, age, usage, severity / situation.severity()) - age) / usage;
    }

    private double deadlineAfter(ZonedDateTime service) {
        return prospect.regime()
                .deadline(policy, prospect.lifeStart(), service)
                .map(it -> horizon.daysTo(it.toInstant()))
                .orElse(Double.POSITIVE_INFINITY);
    }

    private Lifetime underUpkeep(Lifetime law) {
        return law.withScale(law.scale() / policy.pace(upkeep));
    }
}
