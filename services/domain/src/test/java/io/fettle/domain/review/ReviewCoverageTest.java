package io.fettle.domain.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.random.MersenneTwister;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Whether the review's 80% range holds the true saving, in simulated fleets. {@code -Dreview.fleets=200} gives the manual's table. */
@Tag("long")
class ReviewCoverageTest {
    private static final String PERIODIC = "'policy': {'type': 'periodic'}, 'costs': {'pm': 400, 'repair': 2000}";
    private static final String BY_AGE =
            "'policy': {'type': 'age-replacement'}, 'costs': {'replacement': 1500, 'majorFailure': 6000}";
    private static final String LEASE =
            "'costs': {'repair': 2000}, 'policy': {'type': 'lease-systematic', 'service': {'curve': 'linear', 'fixedCost': 200, 'variableCost': 400}}";
    private static final String WRONG_LAW = ", 'lifetime': {'family': 'weibull', 'shape': 2, 'scale': 2500}";

    static final List<SimulatedFleet.World> WORLDS = List.of(
            new SimulatedFleet.World("periodic, too seldom", PERIODIC, false, 1300, false, 20, 5),
            new SimulatedFleet.World("periodic, about right", PERIODIC, false, 700, false, 20, 5),
            new SimulatedFleet.World("periodic, too often", PERIODIC, false, 400, false, 20, 5),
            new SimulatedFleet.World("periodic, assets differ", PERIODIC, false, 1000, true, 20, 5),
            new SimulatedFleet.World("periodic, assets differ, 100", PERIODIC, false, 1000, true, 100, 5),
            new SimulatedFleet.World("periodic, wrong typed law", PERIODIC + WRONG_LAW, false, 1000, false, 20, 5),
            new SimulatedFleet.World("periodic, gamma truth", PERIODIC, true, 1000, false, 20, 5),
            new SimulatedFleet.World("age-replacement, run to failure", BY_AGE, false, 1e9, false, 20, 5),
            new SimulatedFleet.World("age-replacement, duty differs", BY_AGE, false, 1400, true, 20, 5),
            new SimulatedFleet.World("lease-systematic, assets differ", LEASE, false, 1000, true, 20, 5));

    @Test
    void theRangeHoldsTheTrueSavingSevenToNineTimesInTen() {
        int fleets = Integer.getInteger("review.fleets", 12);
        long firstSeed = Long.getLong("review.seed", 1000);
        int[] all = new int[3];
        for (SimulatedFleet.World world : WORLDS) {
            int[] counts = new int[3];
            int told = 0;
            double error = 0;
            for (long seed = firstSeed; seed < firstSeed + fleets; seed++) {
                var fleet = new SimulatedFleet(world, seed);
                List<Timeline> timelines = timelines(fleet);
                Review.Item item = new ItemReviewer(Optional.empty(), world.spec(), timelines, true)
                        .review(
                                new ItemReviewer.Setting(
                                        SimulatedFleet.START, fleet.end, 120_000, new MersenneTwister(seed)),
                                share -> {})
                        .item();
                if (item.comparison() != null) {
                    var past = new PastAdvice(world.spec(), timelines, true);
                    double[] truth = fleet.trueSavings(
                            past.units(past.periods(SimulatedFleet.START, fleet.end, share -> {}), fleet.end), 8);
                    SavingRange range = item.comparison().saving();
                    counts[0]++;
                    counts[1] += range.p10() <= truth[0] && truth[0] <= range.p90() ? 1 : 0;
                    counts[2] += range.p10() <= truth[1] && truth[1] <= range.p90() ? 1 : 0;
                    told += item.verdict() == Review.Verdict.CANNOT_TELL ? 0 : 1;
                    error += (range.amount() - truth[0])
                            / item.comparison().asRun().cost();
                }
            }
            System.out.printf(
                    "%-34s %d ranges, %d told; held with the same luck %.0f%%, over all luck %.0f%%; mean error %+.1f%% of the cost%n",
                    world.name(),
                    counts[0],
                    told,
                    100.0 * counts[1] / counts[0],
                    100.0 * counts[2] / counts[0],
                    100 * error / counts[0]);
            Arrays.setAll(all, i -> all[i] + counts[i]);
        }
        assertThat(all[0]).isGreaterThan(WORLDS.size() * fleets * 9 / 10);
        assertThat(all[1] / (double) all[0]).isBetween(0.7, 0.9);
    }

    private static List<Timeline> timelines(SimulatedFleet fleet) {
        return fleet.assets().stream()
                .map(it -> Histories.timeline(it, fleet.catalog))
                .toList();
    }
}
