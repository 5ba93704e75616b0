package io.fettle.simulator.strategy;

import static io.fettle.simulator.world.TestWorlds.AGELESS;
import static io.fettle.simulator.world.TestWorlds.PERIODIC;
import static io.fettle.simulator.world.TestWorlds.WEARING;
import static io.fettle.simulator.world.TestWorlds.punctual;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fettle.simulator.machine.MachineTotals;
import io.fettle.simulator.world.World;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

/** Whole fleets against closed forms, each within four standard errors. */
class FleetTest {
    private static final Run.Span WHOLE = new Run.Span(0, 48);
    private static final double DAYS = 1461;

    private static double hazard(double days) {
        return Math.pow(days / 100, 2.5);
    }

    private static Run run(World world, FixedRule habit) {
        return new Fleet(world, 1500, 1).keptBy(habit);
    }

    private static void assertMean(Run run, Run.Span span, ToDoubleFunction<MachineTotals> figure, double expected) {
        double[] values = run.byAsset(span).mapToDouble(figure).toArray();
        assertThat(StatUtils.mean(values))
                .isCloseTo(expected, within(4 * Math.sqrt(StatUtils.variance(values) / values.length)));
    }

    @Test
    void aFixedHabitCostsWhatBarlowAndHunterSay() {
        Run run = run(punctual(WEARING + ", " + PERIODIC), FixedRule.every(73));
        assertThat(run.byAsset(WHOLE)).allMatch(it -> it.jobs() == 20);
        assertMean(run, WHOLE, MachineTotals::cost, 20 * (300 + 2000 * hazard(73)) + 2000 * hazard(1));
    }

    @Test
    void theClassSaysWhatItsPmsDo() {
        Run run = run(
                punctual(WEARING + ", " + PERIODIC + ", 'pmEffect': {'type': 'kijima-1', 'effectiveness': 0.9}"),
                FixedRule.every(73));
        double periods = IntStream.range(0, 20)
                .mapToDouble(n -> hazard(7.3 * n + 73) - hazard(7.3 * n))
                .sum();
        assertMean(run, WHOLE, MachineTotals::failures, periods + hazard(147) - hazard(146));
    }

    @Test
    void weakUnitsMakeTheFailuresNegativeBinomial() {
        Run run = run(punctual(AGELESS + ", " + PERIODIC, "'truth': {'riskShape': 2}"), FixedRule.REPAIR_ONLY);
        double mean = DAYS / 100;
        assertMean(run, WHOLE, MachineTotals::failures, mean);
        assertMean(run, WHOLE, it -> Math.pow(it.failures() - mean, 2), mean + mean * mean / 2);
    }

    @Test
    void perfectRepairsMakeARenewalProcess() {
        Run run = run(
                punctual(
                        WEARING + ", " + PERIODIC + ", 'repairEffect': 'kijima-2'",
                        "'truth': {'repairEffectiveness': 1}"),
                FixedRule.REPAIR_ONLY);
        // After the first year, of four lives, the rate has settled at one a mean life.
        assertMean(run, new Run.Span(12, 48), MachineTotals::failures, (DAYS - 365) / (100 * Gamma.gamma(1.4)));
    }

    @Test
    void majorFailuresCostWhatTheRenewalRewardTheoremSays() {
        Run run = run(
                punctual(WEARING + ", 'policy': {'type': 'life-extension', 'majorShare': 0.3}"), FixedRule.every(80));
        double survives = Math.exp(-0.3 * hazard(80));
        double length = 100 * Math.pow(0.3, -0.4) * Gamma.gamma(1.4) * Gamma.regularizedGammaP(0.4, 0.3 * hazard(80));
        double cycle = 300 * survives + (2000 * 0.7 / 0.3 + 9000) * (1 - survives);
        assertMean(run, new Run.Span(12, 48), MachineTotals::cost, (DAYS - 365) * cycle / length);
    }

    @Test
    void aMissionSucceedsWhenItHasNoMajorFailure() {
        Run run = run(
                punctual(AGELESS
                        + ", 'policy': {'type': 'mission-reliability', 'majorShare': 0.5, 'requiredProbability': 0.5}"),
                FixedRule.REPAIR_ONLY);
        // The mean of exp(−d / 200), for d from 15 to 45 days.
        assertMean(
                run,
                WHOLE,
                MachineTotals::missionSuccess,
                200.0 / 30 * (Math.exp(-15.0 / 200) - Math.exp(-45.0 / 200)));
    }

    @Test
    void aUnitIsHandedBackFreeAtTheEndOfItsWarranty() {
        Run run = run(
                punctual(WEARING + ", 'policy': {'type': 'warranty', 'horizon': 100, 'effectiveness': 1}"),
                FixedRule.REPAIR_ONLY);
        assertThat(run.total(WHOLE).jobs()).isZero();
        assertMean(run, WHOLE, MachineTotals::cost, 2000 * (14 * hazard(100) + hazard(61)));
    }
}
