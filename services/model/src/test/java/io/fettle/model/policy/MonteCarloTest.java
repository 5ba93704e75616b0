package io.fettle.model.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Gamma;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.TruncatedLogistic;
import io.fettle.model.lifetime.Weibull;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Follows each policy's plan with random failures, and compares what happens with what the plan expects. The failures are
 * drawn by thinning, from hazards written out here; nothing is shared with the optimisers.
 */
class MonteCarloTest {
    private static final int RUNS = 60_000;

    /** A gamma of shape 3 and scale 100. Its hazard rises, as every one here does. */
    private static final Lifetime GAMMA = new Gamma(3, 100);

    private final SplittableRandom random = new SplittableRandom(7);

    private static double gammaHazard(double t) {
        return t * t / 2e6 / (1 + t / 100 + t * t / 2e4);
    }

    /** The time of the first failure after {@code from}, or infinity if there is none by {@code to}. */
    private double nextFailure(DoubleUnaryOperator intensity, double from, double to) {
        double ceiling = intensity.applyAsDouble(to);
        for (double t = from + random.nextExponential() / ceiling; t < to; t += random.nextExponential() / ceiling) {
            if (random.nextDouble() * ceiling < intensity.applyAsDouble(t)) {
                return t;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private int failures(DoubleUnaryOperator intensity, double length) {
        int count = 0;
        for (double t = nextFailure(intensity, 0, length); t < length; t = nextFailure(intensity, t, length)) {
            count++;
        }
        return count;
    }

    private static void assertMean(DoubleSupplier run, double expected, double yardstick) {
        var sample = new SummaryStatistics();
        IntStream.range(0, RUNS).forEach(n -> sample.addValue(run.getAsDouble()));
        double margin = 4 * sample.getStandardDeviation() / Math.sqrt(RUNS);
        assertThat(margin).as("the simulation's own precision").isLessThan(0.04 * yardstick);
        assertThat(sample.getMean()).isCloseTo(expected, within(margin));
    }

    static Stream<Policy> renewals() {
        return Stream.of(new Periodic(), new FixedInterval(90.0, null, null));
    }

    @ParameterizedTest
    @MethodSource("renewals")
    void perfectPms(Policy policy) {
        Measures plan = policy.plan(
                        new Situation(GAMMA, new Costs(100.0, 40.0, null, null), new AssetState(0, 0, 0, 0, 1.5, 0), 2))
                .measures();
        assertMean(
                () -> (40 + 100 * failures(t -> 3 * gammaHazard(t), plan.interval())) / plan.interval(),
                plan.costRate(),
                plan.costRate());
    }

    @Test
    void ineffectivePms() {
        Measures plan = new IneffectivePeriodic(0.8, null, null)
                .plan(Examples.fresh(new Weibull(3, 1), 1.0, 1.5, 30.0, null))
                .measures();
        double x = plan.interval();
        assertMean(
                () -> {
                    boolean works = random.nextDouble() < 0.8;
                    int count = IntStream.range(0, plan.periods())
                            .map(k ->
                                    failures(t -> works ? 3 * k * x * x + 3 * t * t : 3 * (k * x + t) * (k * x + t), x))
                            .sum();
                    return (count + 1.5 * (plan.periods() - 1) + 30) / (x * plan.periods());
                },
                plan.costRate(),
                plan.costRate());
    }

    @Test
    void aWarrantyOnAUsedAsset() {
        Answer plan = new Warranty(900, 0.8, 0.02, 0.01, null)
                .plan(new Situation(
                        GAMMA, new Costs(100.0, 8.0, null, null), new AssetState(200, 90, 50, 0, 1, 50), 1));
        assertThat(plan.actions()).hasSizeGreaterThan(1);
        assertMean(
                () -> {
                    double cost = 0;
                    double worn = 90;
                    double lastPm = -50;
                    double now = 0;
                    for (Action pm : plan.actions()) {
                        double start = worn;
                        cost += 100 * failures(t -> gammaHazard(start + t), pm.after() - now)
                                + 8
                                + 0.02 * 0.8 * (pm.after() - lastPm)
                                + 0.01 * (200 + pm.after());
                        worn += pm.after() - now - 0.8 * (pm.after() - lastPm);
                        now = pm.after();
                        lastPm = now;
                    }
                    double start = worn;
                    return cost + 100 * failures(t -> gammaHazard(start + t), 700 - now);
                },
                plan.measures().expectedCost(),
                plan.measures().expectedCost());
    }

    static Stream<Policy> leases() {
        return Stream.of(
                new LeaseMinimal(null, null, null),
                new LeaseSystematic(Examples.SCHUTZ_SERVICE, 0.05, null),
                new LeaseSporadic(Examples.SCHUTZ_SERVICE, 0.02, null));
    }

    /** As in the paper: the functional age is carried from one mission's severity to the next one's. */
    @ParameterizedTest
    @MethodSource("leases")
    void aLease(Policy policy) {
        Answer plan = policy.plan(Examples.schutz());
        List<Mission> missions = Examples.schutz().schedule().missions();
        Map<Integer, Double> pms =
                plan.actions().stream().collect(Collectors.toMap(Action::beforeMission, Action::effectiveness));
        assertMean(
                () -> {
                    double cost = pms.values().stream()
                            .mapToDouble(rho -> 300 + Math.pow(600, rho))
                            .sum();
                    double age = 0;
                    for (int m = 0; m < missions.size(); m++) {
                        double z = missions.get(m).severity();
                        double start = m == 0
                                ? 0
                                : age
                                        * (1 - pms.getOrDefault(m, 0.0))
                                        * Math.pow(missions.get(m - 1).severity() / z, 0.4);
                        cost += 500
                                * failures(
                                        t -> z * 2.5 / 300 * (start + t) / 300 * Math.sqrt((start + t) / 300),
                                        missions.get(m).duration());
                        age = start + missions.get(m).duration();
                    }
                    return cost;
                },
                plan.measures().expectedCost(),
                plan.measures().expectedCost());
    }

    @Test
    void aMissionOnAUsedAsset() {
        var state = new AssetState(400, 150, 150, 1e-4, 1.2, 150);
        Answer plan = new MissionReliability(0.4, 0.7, 1e-6, null)
                .plan(new Situation(GAMMA, Costs.UNKNOWN, state, 1).with(Schedule.of(List.of(Mission.of(500, 1)))));
        assertThat(plan.actions()).hasSizeGreaterThan(1);
        double[] stops = Stream.concat(plan.actions().stream().map(Action::after), Stream.of(500.0))
                .mapToDouble(it -> it)
                .toArray();
        assertMean(
                () -> {
                    int count = failures(t -> 1.2 * (1e-4 + gammaHazard(150 + t)), stops[0]);
                    for (int n = 1; n < stops.length; n++) {
                        double left = 1e-6 * (400 + stops[n - 1]);
                        count += failures(t -> 1.2 * (left + gammaHazard(t)), stops[n] - stops[n - 1]);
                    }
                    return random.doubles(count).anyMatch(draw -> draw < 0.4) ? 0 : 1;
                },
                plan.measures().successProbability(),
                0.3);
    }

    @Test
    void aLifeThatPmsExtend() {
        Measures plan = new LifeExtension(0.3)
                .plan(Examples.fresh(GAMMA, 100.0, 60.0, null, 900.0))
                .measures();
        Supplier<double[]> life = () -> {
            double cost = 900;
            for (int pms = 0; ; pms++) {
                for (double t = nextFailure(MonteCarloTest::gammaHazard, 0, plan.interval());
                        t < plan.interval();
                        t = nextFailure(MonteCarloTest::gammaHazard, t, plan.interval())) {
                    if (random.nextDouble() < 0.3) {
                        return new double[] {cost + 60 * pms, pms * plan.interval() + t};
                    }
                    cost += 100;
                }
            }
        };
        assertMean(() -> life.get()[1], plan.expectedLife(), plan.expectedLife());
        assertMean(() -> life.get()[0], plan.costRate() * plan.expectedLife(), plan.costRate() * plan.expectedLife());
    }

    @Test
    void replacementWithUpkeep() {
        var upkeep = new AgeReplacement.Upkeep(AgeReplacement.Upkeep.Response.HYPERBOLIC, 2, 0.6, null);
        Measures plan = new AgeReplacement(upkeep)
                .plan(Examples.fresh(new TruncatedLogistic(30, 100), null, null, 200.0, 1500.0))
                .measures();
        assertThat(plan.upkeepRate()).isPositive();
        double scale = 100 / (0.6 / (1 + 2 * plan.upkeepRate()) + 0.4);
        assertMean(
                () -> {
                    double failure =
                            nextFailure(t -> 1 / (scale * (1 + 29 * Math.exp(-t / scale))), 0, plan.interval());
                    return (failure < plan.interval() ? 1500 : 200)
                            + (plan.upkeepRate() - plan.costRate()) * Math.min(failure, plan.interval());
                },
                0,
                500);
    }
}
