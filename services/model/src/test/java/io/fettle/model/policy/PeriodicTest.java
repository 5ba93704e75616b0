package io.fettle.model.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Gamma;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.TruncatedLogistic;
import io.fettle.model.lifetime.Weibull;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PeriodicTest {
    private static Situation fresh(Lifetime law, double pm, double repair) {
        return new Situation(law, new Costs(repair, pm, null, null), AssetState.NEW, 1);
    }

    @Test
    void findsThePublishedOptimumForPowerTransformers() {
        // Gilardoni and Colosimo (2007): a PM every 6,285 hours at a cost ratio of 15.
        assertThat(new Periodic()
                        .plan(fresh(new Weibull(1.99508, 24365.7), 1, 15))
                        .measures()
                        .interval())
                .isCloseTo(6285, within(1.0));
    }

    @Test
    void harderWorkAndAHigherRiskShortenTheInterval() {
        var state = new AssetState(30, 30, 30, 0, 4, 30);
        Answer answer =
                new Periodic().plan(new Situation(new Weibull(2, 100), new Costs(4.0, 1.0, null, null), state, 4));
        assertThat(answer.measures().interval()).isEqualTo(12.5);
        assertThat(answer.actions()).containsExactly(Action.pmAt(-2.5));
    }

    @Test
    void noPmPaysWithoutWearOrWhereABoundedHazardCannotRepayIt() {
        assertThat(new Periodic().plan(fresh(new Weibull(1, 100), 1, 5)))
                .isEqualTo(new Answer(Verdict.NO_PM_PAYS, List.of(), Measures.longRun(null, 0.05)));
        assertThat(new Periodic()
                        .plan(fresh(new Weibull(0.7, 100), 1, 5))
                        .measures()
                        .costRate())
                .isZero();
        assertThat(new Periodic().plan(fresh(new Weibull(3, 100), 1, 0)).verdict())
                .isEqualTo(Verdict.NO_PM_PAYS);
        // For the truncated logistic x·h − H tends to log(shape), which P / R must stay below.
        assertThat(new Periodic()
                        .plan(fresh(new TruncatedLogistic(Math.E, 9), 1.01, 1))
                        .verdict())
                .isEqualTo(Verdict.NO_PM_PAYS);
        assertThat(new Periodic()
                        .plan(fresh(new TruncatedLogistic(Math.E, 9), 0.99, 1))
                        .verdict())
                .isEqualTo(Verdict.OPTIMAL);
        // For a gamma of shape 2 the saving is 1 / (1 + x), with log(1 + x) ≈ 1 + P / R.
        assertThat(new Periodic().plan(fresh(new Gamma(2, 9), 21, 1)).verdict()).isEqualTo(Verdict.NO_PM_PAYS);
        assertThat(new Periodic().plan(fresh(new Gamma(2, 9), 18, 1)).measures().interval())
                .isCloseTo(9 * Math.exp(19), withinPercentage(0.01));
    }

    @Test
    void noIntervalOnAWideGridIsCheaper() {
        var random = new Random(3);
        for (int i = 0; i < 600; i++) {
            double shape = Math.pow(10, random.nextDouble(-0.3, 1.7));
            double scale = Math.pow(10, random.nextDouble(-3, 8));
            double pm = Math.pow(10, random.nextDouble(-4, 2));
            Lifetime law = List.of(
                            new Weibull(shape, scale), new Gamma(shape, scale), new TruncatedLogistic(shape, scale))
                    .get(i % 3);
            double best = new Periodic().plan(fresh(law, pm, 1)).measures().costRate();
            for (double x = scale * 1e-4; x < scale * 1e6; x *= 1.2) {
                assertThat(best)
                        .as("%s, pm %s", law, pm)
                        .isLessThanOrEqualTo((pm + law.cumulativeHazard(x)) / x * (1 + 2e-9));
            }
        }
    }

    @Test
    void waitingIsPricedAgainstTheLongRunRate() {
        // From new, waiting x costs 4·(x / 100)² − 0.04·x.
        RenewalCycle cycle = RenewalCycle.of(fresh(new Weibull(2, 100), 1, 4)).orElseThrow();
        assertThat(cycle.costOfWaiting(60, 0.04) - cycle.costOfWaiting(50, 0.04))
                .isCloseTo(0.04, within(1e-12));
    }

    @Test
    void aFreePmHasNoOptimum() {
        assertThatThrownBy(() -> new Periodic().plan(fresh(new Weibull(2, 100), 0, 4)))
                .hasMessageStartingWith("costs.pm");
    }
}
