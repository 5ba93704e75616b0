package io.fettle.model.forecast;

import static java.util.Objects.requireNonNull;

import io.fettle.model.InvalidField;
import io.fettle.model.ageing.Law;
import io.fettle.model.lease.Service;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.LeasePolicy;
import io.fettle.model.policy.Verdict;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts one asset. Its plan's cost, its saving and a quote for it all come from here.
 *
 * @param law absent where the class has none, and only planned work can be told
 * @param errors the law, moved by {@link #NUDGE} standard errors in each direction in which its fit can err
 * @param riskVariance how unsure the asset's risk factor is, relative to its square
 * @param timekeeping the fleet's
 */
public record Projection(@Nullable Law law, List<Law> errors, double riskVariance, Timekeeping timekeeping) {
    public static final double NUDGE = 0.02;

    /** Enough to change a whole number of jobs. */
    private static final double MORE_FAILURES = 2;

    /** Within what single precision can store. */
    private static final double LARGEST = 1e37;

    public Projection(@Nullable Law law, List<Law> errors, double riskVariance) {
        this(law, errors, riskVariance, Timekeeping.ASSUMED);
    }

    /** The same for a fleet that does every job. */
    public Projection withoutMisses() {
        return new Projection(law, errors, riskVariance);
    }

    /**
     * @param seed the same for every forecast of an asset, and different between assets
     * @throws InvalidField if its figures cannot be computed
     */
    public Tallies of(Prospect prospect, Horizon horizon, long seed) {
        List<Slice> slices = horizon.slices(prospect.spells());
        var drift = new Drift();
        Costing costs = costs(prospect, horizon, slices, seed, drift, Misses.NONE);
        Tallies done = costs.under(law, drift);
        Tallies tallies = withMisses(done, prospect, horizon, slices, seed);
        if (prospect.paceVaries()) {
            drift.widen(tallies.whole(), horizon, timekeeping, refit(prospect, horizon, slices));
        }
        if (law == null) {
            return tallies;
        }
        for (int direction = 0; direction < errors.size(); direction++) {
            Figure shift = Figure.SHIFTS.get(direction);
            tallies.with(costs.under(errors.get(direction), new Drift()), (tally, moved) -> {
                for (int month = 0; month < tally.months(); month++) {
                    tally.add(month, shift, moved.cost(month) / NUDGE);
                }
            });
            tallies.with(done, (tally, unmoved) -> {
                for (int month = 0; month < tally.months(); month++) {
                    tally.add(month, shift, -unmoved.cost(month) / NUDGE);
                }
            });
        }
        if (!errors.isEmpty()
                && prospect.regime().plansMissions(prospect.inForce())
                && prospect.inForce().plansOneMission()) {
            Tally dearer = missing(Misses.NONE, prospect.failingMore(MORE_FAILURES), horizon, slices, seed)
                    .whole();
            tallies.forEach(tally -> followRefits(tally, done.whole(), dearer, horizon));
        }
        if (riskVariance > 0) {
            tallies.forEach(tally -> Period.addLasting(
                    tally,
                    horizon,
                    IntStream.range(0, tally.months())
                            .mapToDouble(tally::failureCost)
                            .toArray(),
                    riskVariance));
        }
        return bounded(tallies);
    }

    /**
     * Where jobs must meet a requirement, a refit changes how many are needed, and none of them is certain.
     *
     * @param dearer the forecast of an asset that fails {@link #MORE_FAILURES} times as often as that of {@code usual}
     */
    private static void followRefits(Tally tally, Tally usual, Tally dearer, Horizon horizon) {
        double elasticity = Math.log(dearer.total(Figure.PM) / usual.total(Figure.PM)) / Math.log(MORE_FAILURES);
        double error = tally.shift() / (tally.total(Figure.REPAIR) + tally.total(Figure.MAJOR_FAILURE));
        if (Double.isFinite(elasticity * error)) {
            for (int month = 0; month < tally.months(); month++) {
                double learned = Drift.Refit.learnedBy(
                        (horizon.daysTo(horizon.startOf(month)) + horizon.daysTo(horizon.startOf(month + 1))) / 2);
                tally.add(month, Figure.REFIT_SHIFT, learned * elasticity * error * tally.get(month, Figure.PM));
                tally.add(month, Figure.CERTAIN, -tally.get(month, Figure.CERTAIN));
            }
        }
    }

    /** An interval that the law sets errs as the age at which that law expects so many failures. */
    private Drift.Refit refit(Prospect prospect, Horizon horizon, List<Slice> slices) {
        Double interval = prospect.plan().measures().interval();
        if (law == null || interval == null || prospect.plan().verdict() != Verdict.OPTIMAL) {
            return Drift.Refit.NONE;
        }
        double failures = law.lifetime().cumulativeHazard(interval);
        double steepness = interval * law.lifetime().hazard(interval) / failures;
        double error = Math.sqrt(errors.stream()
                        .mapToDouble(it -> Math.pow(Math.log(it.lifetime().cumulativeHazard(interval) / failures), 2))
                        .sum())
                / NUDGE
                / steepness;
        double perDay = slices.stream()
                        .filter(it -> it.month() >= 0)
                        .mapToDouble(Slice::usage)
                        .sum()
                / horizon.daysTo(horizon.end());
        return error > 0 && perDay > 0 ? new Drift.Refit(Math.min(1, error), interval / perDay) : Drift.Refit.NONE;
    }

    /** As {@link #of}, but quicker, and good for expected costs alone. */
    public Tallies expected(Prospect prospect, Horizon horizon, long seed) {
        return expected(prospect, horizon, horizon.slices(prospect.spells()), seed);
    }

    /**
     * What a plan saves against a rule, month by month, and over what usage.
     *
     * @param planned the plan's own
     *
     * @param rule absent for no planned work
     * @param horizon the months to compare, of those that the tallies have
     * @param judged how many of them decide which of a lease's services makes the rule cheapest
     */
    public Tallies saving(
            Tallies planned, Prospect prospect, @Nullable FixedInterval rule, Horizon horizon, int judged, long seed) {
        List<Slice> slices = horizon.slices(prospect.spells());
        Function<@Nullable Double, Tallies> with =
                effectiveness -> expected(prospect.under(new Baseline(rule, effectiveness)), horizon, slices, seed);
        Service service = prospect.regime().policy().inForceAt(Double.MAX_VALUE) instanceof LeasePolicy lease
                        && prospect.situation().costs().pm() == null
                        && (rule != null || prospect.regime().limits() != null)
                ? lease.service()
                : null;
        Tallies ruled = with.apply(
                service == null
                        ? null
                        : Double.valueOf(service.cheapest(it -> IntStream.range(0, judged)
                                .mapToDouble(with.apply(it).whole()::cost)
                                .sum())));
        return saving(planned, ruled, horizon, slices);
    }

    /** What a plan saves against another way of keeping the same asset through the same use. */
    public Tallies saving(Tallies planned, Prospect other, Horizon horizon, long seed) {
        List<Slice> slices = horizon.slices(other.spells());
        return saving(planned, expected(other, horizon, slices, seed), horizon, slices);
    }

    private static Tallies saving(Tallies planned, Tallies ruled, Horizon horizon, List<Slice> slices) {
        var saved = new Tallies(horizon.months());
        slices.forEach(slice -> saved.add(slice, Figure.COMPARED_USAGE, slice.usage()));
        saved.with(ruled, (sum, tally) -> addCosts(sum, tally, 1));
        saved.with(planned, (sum, tally) -> addCosts(sum, tally, -1));
        return saved;
    }

    private static void addCosts(Tally saved, Tally costs, int sign) {
        for (int month = 0; month < saved.months(); month++) {
            saved.add(month, Figure.SAVED_ON_JOBS, sign * costs.jobCost(month));
            saved.add(month, Figure.SAVED_ON_RUNNING, sign * (costs.cost(month) - costs.jobCost(month)));
        }
    }

    /** The way through the one mission of that lessee, which must lie within the horizon. */
    public Passage passage(Prospect prospect, Horizon horizon, long seed, String lessee) {
        List<Slice> slices = horizon.slices(prospect.spells());
        int[] own = IntStream.range(0, slices.size())
                .filter(i -> slices.get(i).month() >= 0
                        && lessee.equals(slices.get(i).lessee()))
                .toArray();
        if (own.length == 0) {
            throw new InvalidField("startsAt", "is too far off, or the asset's bookings leave no time for it");
        }
        int last = own[own.length - 1];
        if (Renewals.suits(prospect, slices)) {
            return new Renewals(prospect, horizon, slices).passage(slices.get(own[0]), slices.get(last));
        }
        var course = new Course(prospect, horizon, slices, new Drift(), Misses.NONE);
        return new Passage(
                withMisses(
                                Repairs.tally(prospect, course.pieces(), law, horizon, seed),
                                prospect,
                                horizon,
                                slices,
                                seed)
                        .byLessee()
                        .getOrDefault(lessee, new Tally(horizon.months())),
                List.of(new Passage.Likely(1, course.stateAt(own[0]))),
                List.of(new Passage.Likely(1, course.stateAt(last + 1))),
                null);
    }

    /** An asset's costs under any law, while its work stays as it was planned. */
    private interface Costing {
        Tallies under(@Nullable Law law, Drift drift);
    }

    /** @param drift is told of the jobs that do not depend on the law */
    private static Costing costs(
            Prospect prospect, Horizon horizon, List<Slice> slices, long seed, Drift drift, IntPredicate missed) {
        if (Renewals.suits(prospect, slices)) {
            var renewals = new Renewals(prospect, horizon, slices);
            return (law, moved) -> renewals.tally(requireNonNull(law).lifetime(), moved);
        }
        List<Course.Piece> course = new Course(prospect, horizon, slices, drift, missed).pieces();
        return (law, moved) -> Repairs.tally(prospect, course, law, horizon, seed);
    }

    private Tallies expected(Prospect prospect, Horizon horizon, List<Slice> slices, long seed) {
        return bounded(
                withMisses(missing(Misses.NONE, prospect, horizon, slices, seed), prospect, horizon, slices, seed));
    }

    /** Where a failure renews the asset, jobs have no fixed order to miss them by. */
    private Tallies withMisses(Tallies done, Prospect prospect, Horizon horizon, List<Slice> slices, long seed) {
        return Renewals.suits(prospect, slices)
                ? done
                : Misses.mixed(done, timekeeping.missedShare(), jobs -> missing(jobs, prospect, horizon, slices, seed));
    }

    private Tallies missing(IntPredicate jobs, Prospect prospect, Horizon horizon, List<Slice> slices, long seed) {
        return costs(prospect, horizon, slices, seed, new Drift(), jobs).under(law, new Drift());
    }

    private static Tallies bounded(Tallies tallies) {
        if (!tallies.whole().isWithin(LARGEST)) {
            throw new InvalidField(
                    "lifetime", "gives costs too large to compute for these ages; is its scale in their unit?");
        }
        return tallies;
    }
}
