package io.fettle.domain.review;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.model.ageing.AssetState;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Holds an item's real history against many replays of it. Unlike the advice, these may use all the records: they only judge. */
final class ItemComparison {
    private static final int FEWEST_REPLAYS = 30;
    private static final int MOST_REPLAYS = 400;

    /** With a risk shape of this or more, units differ by under a tenth, and are taken to be alike. */
    private static final double ALIKE = 100;

    /** An age counts as seen once this many units have reached it. */
    private static final int SEEN_BY = 5;

    /**
     * @param savings that of each replay
     * @param unseenShare of the usage, at more wear than {@code seenWear}
     * @param unjudged the failures since the first advice that were not replayed
     * @param endWear how much more worn the advice leaves a unit at the end of the records
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and Commons Math takes arrays.
    record Result(
            Review.Compared figures,
            double[] savings,
            double pms,
            double replacements,
            double unseenShare,
            double seenWear,
            double endWear,
            int units,
            long unjudged,
            Valuation valuation) {}

    private final ClassSpec spec;
    private final FittedLaw fit;
    private final List<AdvisedUnit> units;
    private final Valuation valuation;

    /** The virtual age at each failure, and the greatest between any two services. */
    private final DescriptiveStatistics failedAt = new DescriptiveStatistics();

    private final List<Double> reached = new ArrayList<>();
    private int majors;

    /** @param spec with that fit's law */
    ItemComparison(ClassSpec spec, FittedLaw fit, List<AdvisedUnit> units) {
        this.spec = spec;
        this.fit = fit;
        this.units = units;
        valuation = new Valuation(spec, units);
        units.forEach(this::survey);
    }

    private void survey(AdvisedUnit unit) {
        AssetState state = AssetState.NEW;
        double greatest = 0;
        for (Leg leg : unit.legs()) {
            AssetState end = leg.run(spec, state, leg.usage());
            greatest = leg.isWatched() ? Math.max(greatest, end.virtualAge()) : greatest;
            if (leg.fails(spec)) {
                failedAt.addValue(end.virtualAge());
                majors += leg.step().kind() == Step.Kind.MAJOR_FAILURE ? 1 : 0;
            }
            state = leg.step().after(spec, end);
            if (state.sincePm() == 0 && greatest > 0) {
                reached.add(greatest);
                greatest = 0;
            }
        }
        reached.add(greatest);
    }

    /** @param legs how many it may walk through, over all its replays */
    Result compare(Instant end, long legs, RandomGenerator random, DoubleConsumer progress) {
        List<AdvisedUnit> advised =
                units.stream().filter(it -> it.advised().findAny().isPresent()).toList();
        int count = (int) Math.max(
                FEWEST_REPLAYS,
                Math.min(
                        MOST_REPLAYS,
                        legs
                                / advised.stream()
                                        .mapToLong(it -> it.legs().size())
                                        .sum()));
        double seenWear = reached.stream()
                .sorted(Comparator.reverseOrder())
                .skip(Math.min(SEEN_BY, reached.size()) - 1L)
                .findFirst()
                .orElse(0.0);
        var terms = new Replay.Terms(
                valuation,
                Optional.ofNullable(fit.riskShape()).filter(it -> it < ALIKE).orElse(null),
                majors / (double) failedAt.getN(),
                seenWear);
        List<Replay> replays = new LawDraws(spec, fit, failedAt.getMean())
                .of(count, random).stream()
                        .map(law -> new Replay(law, terms, random))
                        .toList();
        for (int i = 0; i < advised.size(); i++) {
            AdvisedUnit unit = advised.get(i);
            JobRule rule = JobRule.of(unit, spec.policyOf(null));
            replays.forEach(it -> it.add(unit, rule));
            progress.accept((i + 1.0) / advised.size());
        }
        return result(replays.stream().map(Replay::outcome).toList(), end, seenWear);
    }

    private Result result(List<Replay.Outcome> outcomes, Instant end, double seenWear) {
        Instant from = end;
        double usage = 0;
        double cost = 0;
        int jobs = 0;
        int failures = 0;
        for (AdvisedUnit unit : units) {
            for (int i : unit.advised().toArray()) {
                Leg leg = unit.legs().get(i);
                from = leg.from().isBefore(from) ? leg.from() : from;
                usage += leg.usage();
                jobs += Replay.dropsJob(leg, spec.policy()) ? 1 : 0;
                failures += leg.fails(spec) ? 1 : 0;
                cost += leg.fails(spec) || Replay.dropsJob(leg, spec.policy()) ? valuation.worthOf(unit, i) : 0;
            }
        }
        double[] savings = outcomes.stream().mapToDouble(Replay.Outcome::saving).toArray();
        double saving = StatUtils.mean(savings);
        double pms = mean(outcomes, Replay.Outcome::pms);
        double replacements = mean(outcomes, Replay.Outcome::replacements);
        double prevented = mean(outcomes, Replay.Outcome::prevented);
        double added = mean(outcomes, Replay.Outcome::added);
        return new Result(
                new Review.Compared(
                        LocalDate.ofInstant(from, spec.zone()),
                        usage,
                        new Review.Side(jobs, failures, cost),
                        new Review.Side(pms + replacements, failures - prevented + added, cost - saving),
                        prevented,
                        added,
                        SavingRange.of(saving, savings, cost, saving * 365.25 / Math.max(1, Days.between(from, end))),
                        outcomes.size()),
                savings,
                pms,
                replacements,
                mean(outcomes, Replay.Outcome::unseenUsage) / usage,
                seenWear,
                mean(outcomes, Replay.Outcome::endWear),
                units.size(),
                unjudgedSince(from),
                valuation);
    }

    private long unjudgedSince(Instant from) {
        return units.stream()
                .mapToLong(unit -> unit.timeline().incidents().stream()
                                .filter(it -> it.kind() != null
                                        && !it.kind().isPlanned()
                                        && it.time().isAfter(from))
                                .count()
                        - unit.advised()
                                .filter(i -> unit.legs().get(i).fails(spec))
                                .count())
                .sum();
    }

    private static double mean(List<Replay.Outcome> outcomes, ToDoubleFunction<Replay.Outcome> figure) {
        return outcomes.stream().mapToDouble(figure).average().orElseThrow();
    }
}
