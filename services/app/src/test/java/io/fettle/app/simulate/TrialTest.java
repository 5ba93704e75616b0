package io.fettle.app.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.app.support.Documents;
import io.fettle.common.json.Json;
import io.fettle.simulator.trial.Result;
import io.fettle.simulator.trial.Trial;
import io.fettle.simulator.world.World;
import io.fettle.simulator.world.Worlds;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The simulator's trials, on the real tracking, learning and planning. */
class TrialTest {
    private static List<Result> run(Trial trial) {
        return trial.run(MemoryOffice::new, done -> {});
    }

    private static List<Result> onThreads(int threads, long seed) throws InterruptedException, ExecutionException {
        // A parallel stream uses the pool that it is started in.
        var pool = new ForkJoinPool(threads);
        try {
            return pool.submit(() ->
                            run(new Trial(Worlds.named("", "periodic-varied").lasting(2), 8, 1, seed, false)))
                    .get();
        } finally {
            pool.shutdown();
        }
    }

    private static Result of(List<Result> results, String strategy) {
        return results.stream()
                .filter(it -> it.name().equals(strategy))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aSeedGivesTheSameResultOnAnyNumberOfThreads() throws InterruptedException, ExecutionException {
        assertThat(onThreads(5, 7)).isEqualTo(onThreads(1, 7)).isNotEqualTo(onThreads(1, 8));
    }

    @Test
    void aFixedIntervalCostsTheSameByHabitAsThroughFettle() {
        List<Result> results =
                run(new Trial(Worlds.named("", "fixed-interval-varied").lasting(2), 6, 1, 1, false));
        assertThat(of(results, "paper").cost())
                .isPositive()
                .isEqualTo(of(results, "oracle").cost())
                .isEqualTo(of(results, "fettle").cost());
    }

    /** The guess is a quarter of the truth, so it has four times the PMs until a failure comes. */
    @Test
    void aLikeLenderSparesAFleetTheCostOfAWrongGuess() {
        ObjectNode json = Json.tree(Worlds.named("", "periodic-even").lasting(1));
        json.putArray("priorScales").add(0.25);
        List<Result> results = run(new Trial(Worlds.read(json, ""), 4, 1, 1, false, List.of(1.0)));

        assertThat(of(results, "borrowing-1").jobs())
                .isCloseTo(of(results, "oracle").jobs(), withinPercentage(30));
        assertThat(of(results, "fettle").jobs())
                .isGreaterThan(2 * of(results, "oracle").jobs());
        assertThatThrownBy(() -> new Trial(Worlds.read(json, ""), 4, 1, 1, false, List.of(1.0, 1.0)))
                .hasMessageStartingWith("--lenders");
    }

    @Test
    void costsCountFromTheMonthOfThe200thFailure() {
        // With no wear, 20 assets fail 58 times a month: 200 failures take 3.45 ± 0.24 months.
        World world = Worlds.read(Documents.json("""
                {'years': 1, 'assetClass': {'usageUnit': 'days', 'currency': 'EUR', 'costs': {'repair': 1, 'pm': 1},
                 'lifetime': {'family': 'weibull', 'shape': 1, 'scale': 10.5}, 'policy': {'type': 'fixed-interval', 'interval': 1000}}}"""), "a");
        var trial = new Trial(world, 20, 1, 1, false);
        var done = new AtomicLong();
        Result fettle = of(trial.run(MemoryOffice::new, done::addAndGet), "fettle");
        assertThat(fettle.countedFromMonth()).isEqualTo(4);
        assertThat(fettle.learningCost() * 20 * 4 / 12).isGreaterThanOrEqualTo(200);
        assertThat(12 * fettle.wholeCost()).isCloseTo(4 * fettle.learningCost() + 8 * fettle.cost(), within(1e-9));
        assertThat(done).hasValue(trial.work());
    }

    @ParameterizedTest
    @CsvSource({"1, 200", "20, 10", "30, 7", "100, 5", "199, 5", "200, 1", "500, 1"})
    void thereIsOneFleetOrEnoughForAnErrorBetweenThem(int assets, int fleets) {
        assertThat(Trial.usualFleets(assets)).isEqualTo(fleets);
    }
}
