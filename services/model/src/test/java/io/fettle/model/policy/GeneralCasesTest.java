package io.fettle.model.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Gamma;
import io.fettle.model.lifetime.Gompertz;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.LogLogistic;
import io.fettle.model.lifetime.Lognormal;
import io.fettle.model.lifetime.Weibull;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The general cases against simulations by thinning and against plain sums, from hazards that are written out here. */
class GeneralCasesTest {
    private static final int RUNS = 40_000;
    private static final List<MajorShare.Point> RISING =
            List.of(new MajorShare.Point(30, 0), new MajorShare.Point(130, 0.6));

    private final SplittableRandom random = new SplittableRandom(11);

    private static double rising(double age) {
        return Math.max(0, Math.min(0.6, 0.006 * (age - 30)));
    }

    /** Of a Weibull law of shape 3 and scale 100. */
    private static double cubic(double age) {
        return 3 * age * age / 1e6;
    }

    static Stream<Arguments> laws() {
        var normal = new NormalDistribution(null, 0, 1);
        DoubleUnaryOperator lognormal = t -> normal.density(Math.log(t / 100) / 0.3)
                / (0.3 * t)
                / normal.cumulativeProbability(-Math.log(t / 100) / 0.3);
        DoubleUnaryOperator logLogistic = t -> 0.05 * Math.pow(t / 100, 4) / (1 + Math.pow(t / 100, 5));
        DoubleUnaryOperator gompertz = t -> 0.02 / 25 * Math.exp(t / 25);
        return Stream.of(
                Arguments.of(new Lognormal(0.3, 100), lognormal),
                Arguments.of(new LogLogistic(5, 100), logLogistic),
                Arguments.of(new Gompertz(0.02, 25), gompertz));
    }

    /** The ages of the failures between two, under an intensity that is highest at the second. */
    private List<Double> failures(DoubleUnaryOperator intensity, double from, double to) {
        double ceiling = intensity.applyAsDouble(to);
        List<Double> ages = new ArrayList<>();
        for (double t = from + random.nextExponential() / ceiling; t < to; t += random.nextExponential() / ceiling) {
            if (random.nextDouble() * ceiling < intensity.applyAsDouble(t)) {
                ages.add(t);
            }
        }
        return ages;
    }

    private static void assertMean(DoubleSupplier run, double expected, double yardstick) {
        var sample = new SummaryStatistics();
        IntStream.range(0, RUNS).forEach(n -> sample.addValue(run.getAsDouble()));
        double margin = 4 * sample.getStandardDeviation() / Math.sqrt(RUNS);
        assertThat(margin).as("the simulation's own precision").isLessThan(0.04 * yardstick);
        assertThat(sample.getMean()).isCloseTo(expected, within(margin));
    }

    /** A cycle's present cost, less that of an even stream at the plan's rate, is 0 on average. */
    private void assertRate(
            Policy policy,
            Situation situation,
            DoubleUnaryOperator hazard,
            DoubleUnaryOperator share,
            double discount) {
        Measures plan = policy.plan(situation).measures();
        Costs costs = situation.costs();
        assertMean(
                () -> {
                    double cost = 0;
                    double end = plan.interval();
                    double last = costs.pm();
                    for (double age : failures(hazard, 0, end)) {
                        if (random.nextDouble() < share.applyAsDouble(age)) {
                            end = age;
                            last = costs.majorFailure();
                            break;
                        }
                        cost += Math.exp(-discount * age) * (costs.repair() + costs.repairGrowth() * age);
                    }
                    return cost
                            + Math.exp(-discount * end) * last
                            - plan.costRate() * (discount == 0 ? end : (1 - Math.exp(-discount * end)) / discount);
                },
                0,
                plan.costRate() * plan.interval());
        for (double factor : new double[] {0.99, 1.01}) {
            assertThat(policy.every(situation, plan.interval() * factor)
                            .measures()
                            .costRate())
                    .isGreaterThan(plan.costRate());
        }
    }

    private static Situation priced(Lifetime law, Double repairPerAge) {
        return new Situation(law, new Costs(100.0, 30.0, 30.0, 200.0, repairPerAge), AssetState.NEW, 1);
    }

    @Test
    void repairsThatGrowDearer() {
        assertRate(new Periodic(), priced(new Weibull(3, 100), 2.0), GeneralCasesTest::cubic, t -> 0, 0);
    }

    @Test
    void aMajorShareThatGrowsWithAge() {
        assertRate(
                new LifeExtension(null, RISING),
                priced(new Weibull(3, 100), 2.0),
                GeneralCasesTest::cubic,
                GeneralCasesTest::rising,
                0);
    }

    @Test
    void discounting() {
        assertRate(new Periodic(0.01), priced(new Weibull(3, 100), null), GeneralCasesTest::cubic, t -> 0, 0.01);
        assertRate(
                new AgeReplacement(null, 0.01),
                priced(new Weibull(3, 100), null),
                GeneralCasesTest::cubic,
                t -> 1,
                0.01);
    }

    @ParameterizedTest
    @MethodSource("laws")
    void theOtherFamilies(Lifetime law, DoubleUnaryOperator hazard) {
        assertRate(new Periodic(), priced(law, null), hazard, t -> 0, 0);
        assertRate(new LifeExtension(0.1), priced(law, null), hazard, t -> 0.1, 0);
        assertRate(new AgeReplacement(null), priced(law, null), hazard, t -> 1, 0);
    }

    @Test
    void aPmThatRestoresPartOfItsPeriod() {
        Measures plan = new IneffectivePeriodic(0.8, null, null, 0.6)
                .plan(Examples.fresh(new Weibull(3, 100), 100.0, 20.0, 1500.0, null))
                .measures();
        double x = plan.interval();
        assertThat(plan.periods()).isGreaterThan(2);
        assertMean(
                () -> {
                    boolean works = random.nextDouble() < 0.8;
                    double cost = 20 * (plan.periods() - 1) + 1500;
                    double worn = 0;
                    double kept = 0;
                    for (int n = 0; n < plan.periods(); n++) {
                        double offset = kept;
                        cost += 100
                                * failures(t -> offset + cubic(t), worn, worn + x)
                                        .size();
                        double left = works ? worn + 0.4 * x : worn + x;
                        kept += cubic(worn + x) - cubic(left);
                        worn = left;
                    }
                    return cost / (x * plan.periods());
                },
                plan.costRate(),
                plan.costRate());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 2e-5})
    void aMissionWhoseFailuresGrowWorseWithAge(double residual) {
        Answer plan = new MissionReliability(null, 0.8, residual, null, RISING)
                .plan(priced(new Weibull(3, 100), null)
                        .with(AssetState.used(20, 20, 20))
                        .with(Schedule.of(List.of(Mission.of(300, 1)))));
        assertThat(plan.verdict()).isEqualTo(Verdict.OPTIMAL);
        assertThat(plan.actions()).hasSizeGreaterThan(1);
        assertMean(
                () -> {
                    double start = 0;
                    for (int n = 0; n <= plan.actions().size(); n++) {
                        double end = n < plan.actions().size()
                                ? plan.actions().get(n).after()
                                : 300;
                        double worn = n == 0 ? 20 : 0;
                        double offset = n == 0 ? 0 : residual * (20 + start);
                        if (!failures(t -> rising(t) * (offset + cubic(t)), worn, worn + end - start)
                                .isEmpty()) {
                            return 0;
                        }
                        start = end;
                    }
                    return 1;
                },
                plan.measures().successProbability(),
                1);
    }

    @Test
    void aMissionPlannedAgainOnItsWayKeepsItsChance() {
        var policy = new MissionReliability(null, 0.8, null, null, RISING);
        Situation start = priced(new Weibull(3, 100), null).with(Schedule.of(List.of(Mission.of(300, 1))));
        Answer whole = policy.plan(start);
        double pm = whole.actions().get(0).after();
        double run = pm + 40;
        Answer rest = policy.plan(start.with(AssetState.used(run, 40, 40))
                .with(new Schedule(
                        List.of(Mission.of(300 - run, 1)),
                        300,
                        0,
                        run,
                        Math.pow(pm / 100, 3) + Math.pow(0.4, 3),
                        null)));
        assertThat(rest.actions()).hasSize(whole.actions().size() - 1);
        assertThat(rest.measures().successProbability())
                .isCloseTo(whole.measures().successProbability(), within(1e-6));
    }

    @Test
    void aHazardThatFallsAgainGivesItsFirstMinimum() {
        Situation situation = Examples.fresh(new Lognormal(0.28, 1000), 2000.0, 300.0, 2500.0, 9000.0);
        Answer plan = new Periodic().plan(situation);
        assertThat(plan.measures().interval()).isCloseTo(560, within(5.0));
        assertThat(Saving.of(new Periodic(), situation, plan, null))
                .as("against a rate of 0 at ages that nobody reaches")
                .isEmpty();
        assertThat(new Periodic(1e-12).plan(situation).measures().interval())
                .isCloseTo(plan.measures().interval(), within(1e-3));
        assertThat(new IneffectivePeriodic(1, null, 1)
                        .plan(Examples.fresh(situation.lifetime(), 2000.0, 1.0, 300.0, null))
                        .measures()
                        .interval())
                .isCloseTo(plan.measures().interval(), within(0.01));
        assertThat(new IneffectivePeriodic(0.7, null, null).plan(situation).measures())
                .satisfies(it -> assertThat(it.interval() * it.periods()).isBetween(500.0, 5000.0));
    }

    @Test
    void noPlanLosesToLeavingOutItsOwnPms() {
        var random = new Random(8);
        int planned = 0;
        for (int n = 0; n < 60; n++) {
            Lifetime law = n % 2 == 0
                    ? new Lognormal(random.nextDouble(0.2, 1.4), 1000)
                    : new LogLogistic(random.nextDouble(2, 8), 1000);
            double replacement = random.nextDouble(500, 9000);
            Measures plan = new IneffectivePeriodic(0.8, null, null)
                    .plan(Examples.fresh(law, 2000.0, 300.0, replacement, null))
                    .measures();
            if (plan.interval() != null) {
                planned++;
                double life = plan.interval() * plan.periods();
                assertThat(plan.costRate())
                        .as("%s", law)
                        .isLessThan((replacement + 2000 * law.cumulativeHazard(life)) / life * (1 + 1e-6));
            }
        }
        assertThat(planned).isBetween(5, 55);
    }

    /** Here x·h − H is greatest at the hazard's peak, where it is 2 − ln 3 = 0.901. */
    @ParameterizedTest
    @CsvSource({"89, OPTIMAL", "91, NO_PM_PAYS"})
    void withNoMinimumNoPmPays(double pm, Verdict verdict) {
        Situation situation = Examples.fresh(new LogLogistic(3, 100), 100.0, pm, null, null);
        assertThat(new Periodic().plan(situation).verdict()).isEqualTo(verdict);
        assertThat(new Periodic(1e-12).plan(situation).verdict()).isEqualTo(verdict);
    }

    /** (P + R·x + r·x² / 2) / x is least at √(2P / r). */
    @Test
    void dearerRepairsMakeAPmPayWithoutWear() {
        Measures plan = new Periodic().plan(priced(new Weibull(1, 1), 0.6)).measures();
        assertThat(plan.interval()).isCloseTo(10, within(1e-6));
        assertThat(plan.costRate()).isCloseTo(106, within(1e-6));
    }

    @Test
    void eachCaseComesDownToThePlainOne() {
        var random = new Random(3);
        for (int n = 0; n < 150; n++) {
            Situation situation = Examples.used(random);
            double p = random.nextDouble(0.05, 1);
            var nearlyEven = List.of(new MajorShare.Point(100, p), new MajorShare.Point(900, p * (1 - 1e-10)));
            var upkeep = new AgeReplacement.Upkeep(AgeReplacement.Upkeep.Response.EXPONENTIAL, 2, 0.6, null);
            Map.<Policy, Policy>of(
                            new Periodic(), new Periodic(1e-13),
                            new AgeReplacement(null), new AgeReplacement(null, 1e-13),
                            new AgeReplacement(upkeep), new AgeReplacement(upkeep, 1e-13),
                            new LifeExtension(p), new LifeExtension(null, nearlyEven),
                            new IneffectivePeriodic(p, null, null), new IneffectivePeriodic(p, null, null, 1 - 1e-10))
                    .forEach((plain, general) -> {
                        Answer expected = plain.plan(situation);
                        Answer actual = general.plan(situation);
                        assertThat(actual.verdict())
                                .as("%s in %s", general, situation)
                                .isEqualTo(expected.verdict());
                        if (expected.verdict() == Verdict.OPTIMAL) {
                            assertThat(actual.measures().costRate())
                                    .as("%s in %s", general, situation)
                                    .isCloseTo(expected.measures().costRate(), withinPercentage(1e-4));
                        }
                    });
        }
    }

    @Test
    void extremeFiguresStillGiveTheLeastRate() {
        var random = new Random(5);
        for (int n = 0; n < 300; n++) {
            double scale = Math.pow(10, random.nextDouble(-3, 8));
            double shape = Math.exp(random.nextDouble(-2.5, 2.9));
            Lifetime law = List.of(
                            new Weibull(shape, scale),
                            new Gamma(shape, scale),
                            new Gompertz(shape / 100, scale),
                            new Lognormal(shape, scale),
                            new LogLogistic(shape, scale))
                    .get(n % 5);
            double age = scale * Math.pow(10, random.nextDouble(-3, 1));
            var situation = new Situation(
                    law,
                    new Costs(
                            100.0,
                            Math.pow(10, random.nextDouble(-2, 4)),
                            50.0,
                            900.0,
                            random.nextBoolean() ? null : 50 / scale),
                    AssetState.used(age, age, age),
                    random.nextDouble(0.3, 3));
            double discount = Math.pow(10, random.nextDouble(-6, 1)) / scale;
            var shares = List.of(
                    new MajorShare.Point(scale / 3, random.nextInt(2) * 0.9),
                    new MajorShare.Point(scale, random.nextDouble(0.001, 1)));
            for (Policy policy : List.of(
                    new Periodic(),
                    new Periodic(discount),
                    new AgeReplacement(null, discount),
                    new LifeExtension(0.05),
                    new LifeExtension(null, shares))) {
                assertThatCode(() -> policy.plan(situation))
                        .as("%s in %s", policy, situation)
                        .doesNotThrowAnyException();
                Answer plan = policy.plan(situation);
                if (plan.verdict() == Verdict.OPTIMAL && !law.peaks()) {
                    for (double factor : new double[] {0.1, 0.7, 1.5, 4}) {
                        Double other = policy.every(situation, plan.measures().interval() * factor)
                                .measures()
                                .costRate();
                        assertThat(other == null || other >= plan.measures().costRate() * (1 - 1e-7))
                                .as("%s in %s", policy, situation)
                                .isTrue();
                    }
                }
                assertThat(policy.assess(situation, plan, plan.actions()).cost())
                        .as("%s in %s", policy, situation)
                        .satisfiesAnyOf(
                                it -> assertThat(it).isNull(),
                                it -> assertThat(it).isNotNaN());
            }
        }
    }

    @Test
    void aPolicyThatCannotPriceRepairsByAgeSaysSo() {
        assertThatThrownBy(() -> new Warranty(300, 0.8, null, null, null).plan(priced(new Weibull(3, 100), 2.0)))
                .hasMessageContaining("costs.repairPerAge");
    }
}
