package io.fettle.model.forecast;

import static java.util.Objects.requireNonNull;

import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.Law;
import io.fettle.model.policy.FailureMix;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The costs along a {@link Course}, on which a failure changes no plan. Under minimal repairs that is exact. Repairs that
 * remove wear have no closed form, so several seeded copies of the asset are followed, and their intensities averaged.
 */
final class Repairs {
    private static final int COPIES = 32;

    /** A copy fails once in a step at most, so steps are cut to about this many expected failures. */
    private static final double STEP = 0.2;

    private static final int MOST_STEPS = 200;

    private final Law law;
    private final Random random;

    private AssetState state;

    /** The expected failures until this copy's next real one. */
    private double luck;

    /** The real ones on its last run. */
    private int suffered;

    private Repairs(Law law, AssetState state, long seed, double firstDraw) {
        this.law = law;
        this.state = state;
        random = new Random(new SplittableRandom(seed).nextLong());
        luck = -Math.log(firstDraw);
    }

    /** @param law absent where no failures can be told */
    static Tallies tally(Prospect prospect, List<Course.Piece> course, @Nullable Law law, Horizon horizon, long seed) {
        int count = law == null ? 0 : law.repairsAreMinimal() ? 1 : COPIES;
        List<Repairs> copies = IntStream.range(0, count)
                .mapToObj(i -> new Repairs(
                        requireNonNull(law), prospect.situation().state(), seed * COPIES + i, (i + 0.5) / count))
                .toList();
        var tallies = new Tallies(horizon.months());
        var regularity = new Regularity(horizon.months(), count);
        for (Course.Piece piece : course) {
            if (piece instanceof Course.Job job) {
                tallies.add(job.when(), Figure.of(job.action().kind()), job.cost());
                tallies.add(job.when(), Figure.CERTAIN, job.cost());
                tallies.add(job.when(), Figure.counting(job.action().kind()), 1);
                copies.forEach(copy -> copy.state = job.apply(copy.law.lifetime(), copy.state));
            } else if (piece instanceof Course.Run run) {
                var mix = FailureMix.of(run.policy(), prospect.situation().costs());
                FailureMix.Expected failures = FailureMix.Expected.NONE;
                for (int i = 0; i < count; i++) {
                    FailureMix.Expected expected = copies.get(i).failuresOn(run, mix);
                    failures = failures.plus(expected.times(1.0 / count));
                    if (count > 1 && run.when().month() >= 0) {
                        regularity.note(run.when().month(), i, copies.get(i).suffered, expected.failures());
                    }
                }
                note(prospect, run, failures, tallies);
            }
        }
        if (count > 1) {
            tallies.forEach(tally -> Period.ALL.forEach(period -> regularity.narrow(tally, horizon, period)));
        }
        return tallies;
    }

    private static void note(Prospect prospect, Course.Run run, FailureMix.Expected expected, Tallies tallies) {
        double failures = expected.failures();
        double majors = expected.majors();
        double repairs = expected.repairs();
        double losses = majors * prospect.majorFailureCost();
        double variance = (failures > majors ? repairs * repairs / (failures - majors) : 0)
                + losses * prospect.majorFailureCost();
        tallies.add(run.when(), Figure.FAILURES, failures);
        tallies.add(run.when(), Figure.REPLACED, majors);
        tallies.add(run.when(), Figure.REPAIR, repairs);
        tallies.add(run.when(), Figure.MAJOR_FAILURE, losses);
        tallies.add(run.when(), Figure.MAJOR_SQUARES, losses * prospect.majorFailureCost());
        for (Period period : Period.ALL) {
            tallies.add(run.when(), period.variance, variance);
        }
    }

    private FailureMix.Expected failuresOn(Course.Run run, FailureMix mix) {
        FailureMix.Expected whole = expected(run, run.usage(), mix);
        if (law.repairsAreMinimal() || run.when().month() < 0) {
            advance(run, run.usage());
            return whole;
        }
        int steps = (int) Math.min(MOST_STEPS, 1 + whole.failures() / STEP);
        FailureMix.Expected failures = FailureMix.Expected.NONE;
        suffered = 0;
        for (int step = 0; step < steps; step++) {
            double usage = run.usage() / steps;
            FailureMix.Expected expected = expected(run, usage, mix);
            for (int repairs = 0; expected.failures() > luck && repairs < MOST_STEPS; repairs++) {
                double lasted = usage * luck / expected.failures();
                FailureMix.Expected untilThen = mix.varies() ? expected(run, lasted, mix) : expected;
                failures = untilThen.failures() > 0
                        ? failures.plus(untilThen.times(luck / untilThen.failures()))
                        : failures;
                advance(run, lasted);
                state = law.repair(state);
                suffered++;
                luck = random.nextExponential();
                usage -= lasted;
                expected = expected(run, usage, mix);
            }
            failures = failures.plus(expected);
            luck = Math.max(0, luck - expected.failures());
            advance(run, usage);
        }
        return failures;
    }

    private FailureMix.Expected expected(Course.Run run, double usage, FailureMix mix) {
        return mix.on(
                law.lifetime(),
                state,
                usage,
                run.when().spell().severity(),
                run.policy().effectiveProbability());
    }

    private void advance(Course.Run run, double usage) {
        state = Ageing.run(law.lifetime(), state, usage, run.when().spell().severity());
    }
}
