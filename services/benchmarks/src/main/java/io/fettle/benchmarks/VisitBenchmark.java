package io.fettle.benchmarks;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.policy.AgeReplacement;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Periodic;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Situation;
import io.fettle.model.visits.VisitItem;
import io.fettle.model.visits.VisitPlan;
import io.fettle.model.visits.VisitRequest;
import io.fettle.model.visits.Visits;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time to plan a machine's visits, warm and on one thread, from its items' own plans. Calls take turns over many
 * random machines. A third of the items are fixed services, a third periodic, and a third replaced by age.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
public class VisitBenchmark {
    private static final int MACHINES = 64;

    @Param({"12", "100"})
    public int items;

    private final List<List<VisitItem>> machines = new ArrayList<>();
    private int turn;

    @Setup
    public void build() {
        var random = new Random(1);
        while (machines.size() < MACHINES) {
            machines.add(
                    IntStream.range(0, items).mapToObj(i -> item(random, i)).toList());
        }
    }

    @Benchmark
    public VisitPlan nextVisit() {
        return plan(null, 0);
    }

    /** For each visit of the longest list. */
    @Benchmark
    @OperationsPerInvocation(Visits.MOST)
    public VisitPlan laterVisit() {
        return plan(null, Double.POSITIVE_INFINITY);
    }

    @Benchmark
    public VisitPlan toHorizon() {
        return plan(5000.0, 0);
    }

    private VisitPlan plan(@Nullable Double horizon, double reach) {
        turn = (turn + 1) % MACHINES;
        return Visits.plan(new VisitRequest(machines.get(turn), 400, false, horizon, reach, null));
    }

    private static VisitItem item(Random random, int number) {
        double scale = random.nextDouble(1500, 12_000);
        double price = random.nextDouble(100, 900);
        double failure = price * random.nextDouble(3, 12);
        double age = random.nextDouble(0.2) * scale;
        Policy policy = List.<Policy>of(
                        new FixedInterval(scale / 4, null, null), new Periodic(), new AgeReplacement(null))
                .get(number % 3);
        var situation = new Situation(
                new Weibull(random.nextDouble(2, 4), scale),
                new Costs(failure, price, price, failure),
                AssetState.used(age, age, age).withRiskFactor(random.nextDouble(0.8, 1.25)),
                random.nextDouble(0.8, 1.25));
        return VisitItem.of("item-" + number, policy, situation, List.of());
    }
}
