package io.fettle.model.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.lease.Service;
import io.fettle.model.lifetime.Weibull;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsAndQuotesTest {
    private static final Situation PUMP = Examples.fresh(new Weibull(2, 1000), 2500.0, 400.0, 5000.0, 20_000.0);
    private static final Service FLAT = new Service(Service.Curve.LINEAR, 400.0, 0.0, 4.0, 0.0, null);

    static Stream<Policy> policies() {
        return Stream.of(
                new Periodic(),
                new FixedInterval(500.0, null, null),
                new IneffectivePeriodic(0.9, null, null),
                new Warranty(3000, 0.9, null, null, null),
                new LeaseMinimal(null, null, null),
                new LeaseSystematic(FLAT, null, null),
                new LeaseSporadic(FLAT, null, null),
                new MissionReliability(0.1, 0.5, null, null),
                new LifeExtension(0.01),
                new AgeReplacement(null));
    }

    @ParameterizedTest
    @MethodSource("policies")
    void noPolicyLetsALimitPass(Policy policy) {
        Situation situation = PUMP.with(AssetState.used(700, 60, 60))
                .with(Schedule.of(List.of(Mission.of(400, 1), Mission.of(100, 1), Mission.of(100, 1))))
                .limitedTo(150.0);
        List<Action> actions = policy.plan(situation).actions();
        assertThat(actions).isNotEmpty();
        double last = -60;
        for (Action action : actions) {
            assertThat(action.after() - last).isLessThanOrEqualTo(150.000001);
            last = action.after();
        }
        assertThat(Timing.shifted(policy, situation, policy.plan(situation), 200)
                        .orElseThrow()
                        .allowed())
                .isFalse();
    }

    @Test
    void aLeaseMeetsALimitInAGapWhereItCanAndElseOnSite() {
        Situation situation = PUMP.with(
                        Schedule.of(List.of(Mission.of(100, 1), Mission.of(100, 1), Mission.of(300, 1))))
                .limitedTo(150.0);
        assertThat(new LeaseMinimal(FLAT, null, null).plan(situation).actions())
                .extracting(Action::after, Action::beforeMission)
                .containsExactly(tuple(100.0, 1), tuple(250.0, null), tuple(400.0, null));
    }

    @Test
    void aGapTakesOnlyAPmThatFits() {
        var service = new Service(Service.Curve.LINEAR, 10.0, 0.0, 2.0, 8.0, null);
        Situation situation =
                PUMP.with(Schedule.of(List.of(Mission.of(400, 1), new Mission(400, 1, 1.9), new Mission(400, 1, 6))));
        for (Policy policy :
                List.of(new LeaseSporadic(service, null, null), new LeaseSystematic(service, null, null))) {
            assertThat(policy.plan(situation).actions()).singleElement().satisfies(pm -> {
                assertThat(pm.beforeMission()).isEqualTo(2);
                assertThat(pm.effectiveness()).isCloseTo(0.5, within(1e-6));
            });
        }
    }

    @Test
    void aDelayAndASavingArePricedAgainstThePlan() {
        Answer plan = new Periodic().plan(PUMP);
        assertThat(Timing.shifted(new Periodic(), PUMP, plan, 100).orElseThrow().extraCost())
                .isCloseTo(2500 * 0.01, within(1e-9));
        assertThat(Timing.curve(new Periodic(), PUMP, plan))
                .hasSize(21)
                .extracting(Timing::after)
                .startsWith(200.0)
                .endsWith(600.0);
        assertThat(Saving.of(new Periodic(), PUMP, plan, 200.0).orElseThrow().share())
                .isCloseTo(0.2, within(1e-12));
        assertThat(Saving.of(new Periodic(), PUMP, plan, null)).isEmpty();
    }

    /** The long-run rate is 2 an hour of wear, and passing the optimum of 400 by d adds 2500·(d / 1000)². */
    @ParameterizedTest
    @CsvSource({
        "0, 100, 1, 200, false",
        "0, 100, 4, 400, false",
        "350, 100, 1, 206.25, false",
        "390, 300, 1, 600.25, true"
    })
    void aPeriodicQuoteIsTheWearUsedUpAndTheCostOfAMistimedPm(
            double worn, double duration, double severity, double cost, boolean pmFirst) {
        Quote quote = new Periodic()
                .quote(
                        PUMP.with(AssetState.used(worn, worn, worn)),
                        Schedule.of(List.of(Mission.of(duration, severity))),
                        0);
        assertThat(quote.extraCost()).isCloseTo(cost, within(1e-6));
        assertThat(quote.pmFirst()).isEqualTo(pmFirst);
    }

    @Test
    void aMissionThatFitsWithinTheBestAgeCostsTheLongRunRate() {
        for (Policy policy :
                List.of(new AgeReplacement(null), new LifeExtension(0.2), new IneffectivePeriodic(0.9, null, null))) {
            assertThat(policy.quote(PUMP, Schedule.of(List.of(Mission.of(50, 1))), 0)
                            .extraCost())
                    .as("%s", policy)
                    .isCloseTo(50 * policy.plan(PUMP).measures().costRate(), withinPercentage(1e-4));
        }
    }

    @Test
    void aLeaseQuoteIsThePlanWithTheMissionLessThePlanWithout() {
        // Alone, 300 hours fail 0.09 times. Two such missions fail 0.36 times, or 0.18 with a PM between them.
        Situation booked = PUMP.with(Schedule.of(List.of(Mission.of(300, 1))));
        Quote quote = new LeaseSporadic(FLAT, null, true)
                .quote(booked, Schedule.of(List.of(Mission.of(300, 1), Mission.of(300, 1))), 1);
        assertThat(quote.extraCost()).isCloseTo(400 + 225, within(1e-6));
        assertThat(quote.pmFirst()).isTrue();
    }

    @Test
    void underAgeReplacementALimitsPmsArePricedAsPms() {
        // Nearly (400 + 19,600·0.06²) / 60.
        assertThat(new AgeReplacement(null)
                        .plan(PUMP.limitedTo(60.0))
                        .measures()
                        .costRate())
                .isCloseTo(7.85, within(0.01));
    }
}
