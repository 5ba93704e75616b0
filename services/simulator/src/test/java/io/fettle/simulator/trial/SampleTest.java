package io.fettle.simulator.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fettle.simulator.machine.MachineTotals;
import io.fettle.simulator.strategy.Churn;
import io.fettle.simulator.strategy.Run;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SampleTest {
    /** From a table of Student's t, for three degrees of freedom. */
    private static final double T = 3.182446;

    private final Sample sample = new Sample(List.of(2.0, 4.0, 6.0, 12.0));

    @Test
    void itsErrorIsThatOfAMean() {
        // The squares about 6 are 16, 4, 0 and 36.
        double error = Math.sqrt(56.0 / 3 / 4);
        assertThat(sample.mean()).isEqualTo(6);
        assertThat(sample.standardError()).isCloseTo(error, within(1e-12));
        assertThat(sample.margin()).isCloseTo(T * error, within(1e-5));
    }

    @Test
    void theErrorOfARatioIsCochrans() {
        // (s²y − 2·R·sxy + R²·s²x) / (n·x̄²), where R = 2, x̄ = 3, and the sums of products are 56, 22 and 10.
        double variance = (56 - 2 * 2 * 22 + 4 * 10) / 3.0 / (4 * 9);
        Result.Excess excess =
                sample.over(new Sample(List.of(1.0, 2.0, 4.0, 5.0))).orElseThrow();
        assertThat(excess.share()).isEqualTo(1);
        assertThat(excess.margin()).isCloseTo(T * Math.sqrt(variance), within(1e-5));
    }

    @Test
    void sharedLuckDropsOutAndNothingIsDearerThanNothing() {
        assertThat(sample.over(new Sample(List.of(1.0, 2.0, 3.0, 6.0)))).contains(new Result.Excess(1, 0));
        assertThat(sample.over(new Sample(List.of(0.0, 0.0, 0.0, 0.0)))).isEmpty();
    }

    @Test
    void itsUnitsAreTheFleetsOrTheAssetsOfTheOnlyOne() {
        var span = new Run.Span(1, 4);
        assertThat(Sample.of(List.of(monthly(10, 30)), span).costs()).containsExactly(120.0, 360.0);
        assertThat(Sample.of(List.of(monthly(10, 30), monthly(1, 2)), span).costs())
                .containsExactly(240.0, 18.0);
    }

    @Test
    void priorsAreAveragedWithinEachUnit() {
        assertThat(Sample.meanOf(List.of(sample, new Sample(List.of(4.0, 2.0, 0.0, 0.0))))
                        .costs())
                .containsExactly(3.0, 3.0, 3.0, 6.0);
    }

    private static Run monthly(double... costs) {
        return new Run(
                DoubleStream.of(costs)
                        .mapToObj(cost -> Collections.nCopies(6, new MachineTotals(cost, 0, 0, 0, 0, 0)))
                        .toList(),
                Churn.NONE,
                List.of());
    }
}
