package io.fettle.simulator.trial;

import io.fettle.common.text.Figures;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.policy.Limits;
import io.fettle.simulator.machine.MachineTotals;
import io.fettle.simulator.strategy.Advised;
import io.fettle.simulator.strategy.Churn;
import io.fettle.simulator.strategy.FixedRule;
import io.fettle.simulator.strategy.Fleet;
import io.fettle.simulator.strategy.Hindsight;
import io.fettle.simulator.strategy.Office;
import io.fettle.simulator.strategy.Run;
import io.fettle.simulator.world.World;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs some fleets of one size in one world under every strategy.
 *
 * @param forecasts whether Fettle also forecasts each month, to see how often its range holds
 * @param lenders for each of these, Fettle also runs with a class to borrow from, whose true scale is that many times the world's
 */
public record Trial(World world, int assets, int fleets, long seed, boolean forecasts, List<Double> lenders) {
    public static final int MOST_ASSET_YEARS = 20_000;
    private static final int LEARNING_FAILURES = 200;

    /** A lender's fleet has followed Fettle for so long when the borrower's begins. */
    private static final int LENDER_YEARS = 2;

    private static final int LENDER_ASSETS = 100;
    private static final int MOST_LENDERS = 5;

    /** One fleet of a few assets is mostly luck, so there are enough of them to hold this many. */
    private static final int FEWEST_ASSETS = 200;

    /** The error between fewer fleets says little: the 95% interval of two spans 25 standard errors. */
    private static final int FEWEST_FLEETS = 5;

    /** @param runs each fleet's, from each start that the strategy has */
    private record Strategy(
            String name,
            List<List<Run>> runs,
            List<FixedRule> habits,
            @Nullable Double lender) {
        Strategy(String name, List<List<Run>> runs, List<FixedRule> habits) {
            this(name, runs, habits, null);
        }

        Sample sample(Run.Span span) {
            return Sample.meanOf(
                    runs.stream().map(start -> Sample.of(start, span)).toList());
        }

        MachineTotals total(Run.Span span) {
            return all().map(run -> run.total(span)).reduce(MachineTotals.EMPTY, MachineTotals::plus);
        }

        Stream<Run> all() {
            return runs.stream().flatMap(List::stream);
        }

        /** For each lead from the coming month on, how often a month's real cost lay within the range that was forecast. */
        List<Double> coverage() {
            int leads = all().flatMap(run -> run.forecasts().stream())
                    .mapToInt(List::size)
                    .max()
                    .orElse(0);
            return IntStream.range(0, leads)
                    .mapToObj(lead -> all().flatMapToInt(
                                    run -> IntStream.range(lead, run.forecasts().size())
                                            .map(month -> run.wasForeseen(month, lead) ? 1 : 0))
                            .average()
                            .orElseThrow())
                    .toList();
        }
    }

    public Trial {
        int most = MOST_ASSET_YEARS / world.years();
        if (assets < 1 || assets > most) {
            throw new InvalidField(
                    "--assets",
                    "must be from 1 to " + most + " for a run of " + Figures.count(world.years(), "year") + ", but is "
                            + assets);
        }
        Require.between(
                "--fleets", fleets, assets == 1 ? 2 : 1, Math.max(2, 10 * MOST_ASSET_YEARS / world.years() / assets));
        lenders.forEach(scale -> Require.between("--lenders", scale, 0.1, 10));
        if (lenders.size() > MOST_LENDERS
                || lenders.stream().map(Figures::number).distinct().count() < lenders.size()) {
            throw new InvalidField("--lenders", "must be up to " + MOST_LENDERS + " different numbers");
        }
    }

    public Trial(World world, int assets, int fleets, long seed, boolean forecasts) {
        this(world, assets, fleets, seed, forecasts, List.of());
    }

    public static int usualFleets(int assets) {
        return assets >= FEWEST_ASSETS
                ? 1
                : Math.max(FEWEST_FLEETS, (int) Math.ceil((double) FEWEST_ASSETS / Math.max(1, assets)));
    }

    /** How much {@link #run} will report as done. */
    public long work() {
        return (long) (priors().size() + lenders.size() + 2) * assets * fleets * 12 * world.years();
    }

    /**
     * @param offices opens a Fettle for a class
     * @param done told of each piece of {@link #work}
     */
    public List<Result> run(Function<ClassSpec, Office> offices, LongConsumer done) {
        List<Fleet> all = IntStream.range(0, fleets)
                .mapToObj(n -> new Fleet(world, assets, new SplittableRandom(seed).nextLong() + n))
                .toList();
        BiFunction<ClassSpec, Boolean, List<Run>> advised = (spec, forecasting) -> all.stream()
                .map(fleet -> new Advised(fleet, offices.apply(spec)).run(forecasting, () -> done.accept(assets)))
                .toList();
        List<List<Run>> starts = priors().stream()
                .map(scale -> advised.apply(world.misinformed(scale), forecasts))
                .toList();
        var fettle = new Strategy(Result.FETTLE, starts, List.of());
        var oracle = new Strategy(Result.ORACLE, List.of(advised.apply(world.informed(), false)), List.of());
        Run.Span span = counted(fettle);
        List<FixedRule> best = all.stream()
                .map(fleet -> {
                    FixedRule habit = Hindsight.best(fleet, span);
                    done.accept((long) assets * fleet.months());
                    return habit;
                })
                .toList();
        Strategy bestFixed = kept(Result.BEST_FIXED, all, best::get);
        List<Strategy> strategies = new ArrayList<>(List.of(
                kept("repair-only", all, n -> FixedRule.REPAIR_ONLY),
                kept("half-fixed", all, n -> best.get(n).times(0.5)),
                bestFixed,
                kept("double-fixed", all, n -> best.get(n).times(2)),
                kept("paper", all, n -> FixedRule.byThePaper(world))));
        FixedRule.byTheBaseline(world).ifPresent(habit -> strategies.add(kept(Result.BASELINE, all, n -> habit)));
        if (world.policy().plansOneMission()) {
            double assured = fettle.total(span).missionsAssured();
            strategies.add(kept(Result.SAFE_FIXED, all, n -> Hindsight.bestAssuring(all.get(n), span, assured)));
        }
        strategies.add(fettle);
        IntStream.range(0, starts.size())
                .filter(n -> starts.size() > 1)
                .forEach(n -> strategies.add(new Strategy(
                        Result.FETTLE + "-prior-" + Figures.number(priors().get(n)),
                        List.of(starts.get(n)),
                        List.of())));
        for (double scale : lenders) {
            List<Run> runs = all.stream()
                    .map(fleet -> new Advised(
                                    fleet,
                                    lenderOf(fleet, scale, offices).lendingTo(world.borrowingFrom(Office.LENDER_ID)))
                            .run(forecasts, () -> done.accept(assets)))
                    .toList();
            strategies.add(new Strategy(Result.FETTLE, List.of(runs), List.of(), scale));
        }
        strategies.add(oracle);
        return strategies.stream()
                .map(it -> result(it, span, bestFixed.sample(span), oracle.sample(span)))
                .toList();
    }

    /** Each fleet has a lender of its own, whose luck is not that of any fleet of the trial. */
    private Office lenderOf(Fleet fleet, double scale, Function<ClassSpec, Office> offices) {
        World other = world.livingLonger(scale).lasting(LENDER_YEARS);
        Office office = offices.apply(other.assetClass());
        new Advised(new Fleet(other, LENDER_ASSETS, ~fleet.seed()), office).run(false, () -> {});
        return office;
    }

    private List<Double> priors() {
        return world.assetClass().lifetime() == null ? List.of(1.0) : world.priorScales();
    }

    private static Strategy kept(String name, List<Fleet> fleets, IntFunction<FixedRule> habitOf) {
        List<FixedRule> habits =
                IntStream.range(0, fleets.size()).mapToObj(habitOf).toList();
        return new Strategy(
                name,
                List.of(IntStream.range(0, fleets.size())
                        .mapToObj(n -> fleets.get(n).keptBy(habits.get(n)))
                        .toList()),
                habits);
    }

    private Run.Span counted(Strategy fettle) {
        int months = 12 * world.years();
        return new Run.Span(
                IntStream.rangeClosed(1, months / 2)
                        .filter(month -> fettle.all()
                                .allMatch(
                                        run -> run.total(new Run.Span(0, month)).failures() >= LEARNING_FAILURES))
                        .findFirst()
                        .orElse(0),
                months);
    }

    private Result result(Strategy strategy, Run.Span span, Sample bestFixed, Sample oracle) {
        Sample sample = strategy.sample(span);
        var whole = new Run.Span(0, span.to());
        double limit = Optional.ofNullable(world.assetClass().ownLimits())
                .map(Limits::usage)
                .orElse(Double.POSITIVE_INFINITY);
        double interval = strategy.habits().stream()
                .mapToDouble(habit -> Math.min(limit, habit.interval()))
                .average()
                .orElse(Double.NaN);
        Optional<MachineTotals> missions =
                Optional.of(strategy.total(span)).filter(it -> world.policy().plansOneMission());
        List<Double> coverage = strategy.coverage();
        return new Result(
                world.name(),
                assets,
                strategy.name(),
                fleets,
                world.years(),
                world.assetClass().currency(),
                span.from(),
                sample.mean(),
                sample.standardError(),
                sample.margin(),
                sample.over(bestFixed).orElse(null),
                sample.over(oracle).orElse(null),
                span.from() == 0
                        ? null
                        : Double.valueOf(
                                strategy.sample(new Run.Span(0, span.from())).mean()),
                strategy.sample(whole).mean(),
                Double.isFinite(interval) ? Double.valueOf(interval) : null,
                missions.map(MachineTotals::missionSuccess).orElse(null),
                missions.map(MachineTotals::missionsAssured).orElse(null),
                strategy.all().mapToInt(run -> run.total(whole).jobs()).sum(),
                strategy.habits().isEmpty() ? strategy.all().map(Run::churn).reduce(Churn.NONE, Churn::plus) : null,
                coverage.isEmpty() ? null : coverage,
                strategy.lender());
    }
}
