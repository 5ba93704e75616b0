package io.fettle.model.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.model.lifetime.Gamma;
import io.fettle.model.lifetime.Weibull;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The papers' own figures; where docs/policies.md lists a misprint, the recomputed one. */
class PapersTest {
    /** Jung, Park and Yum, table 4.1: p, the replacement's cost, N, x and the cost rate. */
    @ParameterizedTest
    @CsvSource({
        "0.2, 3, 1, 1.14471, 3.93111",
        "0.2, 5, 1, 1.35721, 5.52605",
        "0.2, 7, 1, 1.51829, 6.91565",
        "0.2, 9, 1, 1.65096, 8.17704",
        "0.2, 15, 1, 1.95743, 11.4946",
        "0.2, 20, 1, 2.15443, 13.9248",
        "0.2, 30, 1, 2.46621, 18.2466",
        "0.2, 50, 2, 1.51536, 25.4890",
        "0.2, 70, 2, 1.69050, 31.7214",
        "0.2, 90, 3, 1.24666, 37.2997",
        "0.2, 100, 3, 1.28983, 39.9278",
        "0.4, 3, 1, 1.14471, 3.93111",
        "0.4, 5, 1, 1.35721, 5.52605",
        "0.4, 7, 1, 1.51829, 6.91565",
        "0.4, 9, 1, 1.65096, 8.17704",
        "0.4, 15, 1, 1.95743, 11.4946",
        "0.4, 20, 2, 1.16493, 13.8420",
        "0.4, 30, 2, 1.32309, 17.8559",
        "0.4, 50, 3, 1.08063, 24.5228",
        "0.4, 70, 4, 0.92412, 30.2315",
        "0.4, 90, 5, 0.81399, 35.3814",
        "0.4, 100, 5, 0.84132, 37.7977",
        "0.6, 3, 1, 1.14471, 3.93111",
        "0.6, 5, 1, 1.35721, 5.52605",
        "0.6, 7, 1, 1.51829, 6.91565",
        "0.6, 9, 1, 1.65096, 8.17704",
        "0.6, 15, 2, 1.09990, 11.2510",
        "0.6, 20, 3, 0.86127, 13.3523",
        "0.6, 30, 4, 0.76322, 16.9511",
        "0.6, 50, 5, 0.73333, 22.9092",
        "0.6, 70, 6, 0.69188, 28.0036",
        "0.6, 90, 7, 0.65126, 32.5741",
        "0.6, 100, 8, 0.59674, 34.7198",
        "0.8, 3, 1, 1.14471, 3.93111",
        "0.8, 5, 1, 1.35721, 5.52605",
        "0.8, 7, 1, 1.51829, 6.91565",
        "0.8, 9, 2, 0.97872, 8.04625",
        "0.8, 15, 3, 0.84343, 10.6707",
        "0.8, 20, 4, 0.73862, 12.4387",
        "0.8, 30, 6, 0.60661, 15.4548",
        "0.8, 50, 8, 0.55600, 20.4026",
        "0.8, 70, 10, 0.50932, 24.5917",
        "0.8, 90, 12, 0.46978, 28.3375",
        "0.8, 100, 12, 0.48405, 30.0847"
    })
    void jung(double p, double replacement, int periods, double interval, double costRate) {
        Measures best = new IneffectivePeriodic(p, null, null)
                .plan(Examples.fresh(new Weibull(3, 1), 1.0, 1.5, replacement, null))
                .measures();
        assertThat(best.periods()).isEqualTo(periods);
        assertThat(best.interval()).isCloseTo(interval, within(1e-5));
        assertThat(best.costRate()).isCloseTo(costRate, withinPercentage(1e-3));
    }

    private static Answer finkelstein(double required, int most) {
        return new MissionReliability(1, required, 0.0018, most)
                .plan(Examples.fresh(new Weibull(2, 20), null, null, null, null)
                        .with(Schedule.of(List.of(Mission.of(10, 1)))));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0.7788",
        "1, 0.8437",
        "2, 0.8665",
        "3, 0.8781",
        "4, 0.8851",
        "5, 0.8899",
        "6, 0.8933",
        "7, 0.8958",
        "8, 0.8978",
        "9, 0.8994",
        "10, 0.9007"
    })
    void finkelsteinsTableOne(int pms, double probability) {
        Answer answer = finkelstein(probability - 1e-4, 100);
        assertThat(answer.measures().successProbability()).isCloseTo(probability, within(6e-5));
        assertThat(answer.actions()).hasSize(pms);
        for (int n = 0; n < pms; n++) {
            assertThat(answer.actions().get(n).after()).isCloseTo(10.0 * (n + 1) / (pms + 1), within(1e-3));
        }
    }

    @Test
    void noNumberOfPmsPassesFinkelsteinsCeiling() {
        Answer answer = finkelstein(0.914, 1000);
        assertThat(answer.verdict()).isEqualTo(Verdict.INFEASIBLE);
        assertThat(answer.measures().successProbability()).isBetween(0.9137, 0.9139);
        assertThat(answer.measures().replacementSuffices()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"0.005, 65.35, 3.08771, 63.4, 3.15436", "0.05, 103.87, 2.33716, 64.9, 3.082207"})
    void finkelsteinsExampleThree(double p, double interval, double rate, double roughInterval, double roughRate) {
        Measures best = new LifeExtension(p)
                .plan(Examples.fresh(new Weibull(2, 20), 10.0, 100.0, null, null))
                .measures();
        assertThat(best.interval()).isCloseTo(interval, within(0.005));
        assertThat(best.costRate()).isCloseTo(rate, within(5e-6));
        assertThat(best.approximation().interval()).isCloseTo(roughInterval, within(0.05));
        assertThat(best.approximation().costRate()).isCloseTo(roughRate, within(5e-6));
    }

    @Test
    void schutz() {
        assertThat(new LeaseMinimal(null, null, null)
                        .plan(Examples.schutz())
                        .measures()
                        .expectedFailures())
                .isCloseTo(8.324, within(5e-4));

        Answer systematic = new LeaseSystematic(Examples.SCHUTZ_SERVICE, 0.05, null).plan(Examples.schutz());
        assertThat(systematic.measures().expectedCost()).isCloseTo(2450.58, within(0.005));
        assertThat(systematic.actions())
                .hasSize(5)
                .allSatisfy(pm -> assertThat(pm.effectiveness()).isCloseTo(0.6235, within(5e-5)));
        assertThat(Examples.SCHUTZ_SERVICE.strongestWithin(0.05 * 628 / 5, 1)).isCloseTo(0.699, within(5e-4));

        Answer sporadic = new LeaseSporadic(Examples.SCHUTZ_SERVICE, 0.05, null).plan(Examples.schutz());
        assertThat(sporadic.measures().expectedCost()).isCloseTo(2057.78, within(0.005));
        assertThat(sporadic.actions())
                .extracting(Action::beforeMission, pm -> Math.round(pm.effectiveness() * 1e4))
                .containsExactly(tuple(2, 7827L), tuple(4, 7937L));
    }

    @Test
    void schutzsPrintedChoicesFailMoreOftenThanPrinted() {
        var policy = new LeaseSporadic(Examples.SCHUTZ_SERVICE, null, null);
        var lease = new Lease(policy, Examples.schutz());
        assertThat(lease.answer(Verdict.FIXED, lease.pms(new double[] {-1, 0.58, 0.58, 0.58, 0.58, 0.58}))
                        .measures()
                        .expectedFailures())
                .isCloseTo(1.522, within(5e-4));
        assertThat(lease.answer(Verdict.FIXED, lease.pms(new double[] {-1, -1, 0.74, -1, 0.78, -1}))
                        .measures()
                        .expectedFailures())
                .isCloseTo(2.408, within(5e-4));
    }

    @Test
    void upkeepIsZeroWhereRollAndNaorsFormulaWouldMakeItNegative() {
        // Running an exponential life of 100 to failure costs q = 5, so m = log(q·ω·k) / k where that is positive.
        Situation situation = Examples.fresh(new Weibull(1, 100), null, null, 100.0, 500.0);
        DoubleUnaryOperator spending = k -> new AgeReplacement(
                        new AgeReplacement.Upkeep(AgeReplacement.Upkeep.Response.EXPONENTIAL, k, 0.5, null))
                .plan(situation)
                .measures()
                .upkeepRate();
        assertThat(spending.applyAsDouble(2)).isCloseTo(Math.log(5) / 2, within(1e-12));
        assertThat(spending.applyAsDouble(0.3)).isZero();
    }

    @Test
    void aLifetimeThatHoldsTodaysUpkeepGivesTheSamePlanAsOneThatDoesNot() {
        // Spending 2 at k = 0.5 and ω = 0.6 divides the scale by 0.6 / 2 + 0.4.
        BiFunction<Double, Double, Measures> plan = (scale, current) -> new AgeReplacement(
                        new AgeReplacement.Upkeep(AgeReplacement.Upkeep.Response.HYPERBOLIC, 0.5, 0.6, current))
                .plan(Examples.fresh(new Gamma(4, scale), null, null, 1000.0, 9000.0))
                .measures();
        assertThat(plan.apply(100 / 0.7, 2.0).interval())
                .isCloseTo(plan.apply(100.0, null).interval(), withinPercentage(1e-7));
        assertThat(plan.apply(100 / 0.7, 2.0).upkeepRate())
                .isPositive()
                .isCloseTo(plan.apply(100.0, null).upkeepRate(), withinPercentage(1e-7));
    }

    @Test
    void perfectPmsUnderWarrantyDivideItEvenly() {
        // m PMs cost m + 16 / (m + 1), which is least at 3; at a quarter of that repair cost and a dearer PM, none
        // pays.
        assertThat(new Warranty(400, 1, null, null, null)
                        .plan(Examples.fresh(new Weibull(2, 100), 1.0, 1.0, null, null))
                        .actions())
                .extracting(pm -> Math.round(pm.after()))
                .containsExactly(100L, 200L, 300L);
        assertThat(new Warranty(400, 1, null, null, null)
                        .plan(Examples.fresh(new Weibull(2, 100), 0.25, 2.1, null, null))
                        .verdict())
                .isEqualTo(Verdict.NO_PM_PAYS);
    }
}
