package io.fettle.model.fitting;

import static io.fettle.model.fitting.Observation.Kind.END;
import static io.fettle.model.fitting.Observation.Kind.FAILURE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Weibull;
import java.util.Comparator;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fleet is 100 assets, run to the age of 1,000, whose failures lie at the quantiles of a power law of shape 2. */
class BeliefTest {

    private static History fleet(int failures) {
        var fleet = new History.Builder();
        for (int asset = 0; asset < 100; asset++) {
            fleet.nextAsset("a");
            for (int i = asset; i < failures; i += 100) {
                fleet.add(new Observation(1000 * Math.sqrt((i + 0.5) / failures), FAILURE, 1), true, 1, null);
            }
            fleet.add(new Observation(1000, END, 1), true, 1, null);
        }
        return fleet.build();
    }

    /** The law under which such a fleet expects so many failures. */
    private static Lifetime expecting(double failures) {
        return new Weibull(2, 1000 / Math.sqrt(failures / 100));
    }

    private static Fit.Fitted peak(@Nullable Belief belief, History history) {
        return new Posterior(Optional.ofNullable(belief), history, RepairEffect.MINIMAL, Frailty.NONE, null, null)
                .fit()
                .fitted()
                .orElseThrow();
    }

    private static Belief borrowed(int failures) {
        Fit.Fitted lender = peak(null, fleet(failures));
        return Belief.borrowed(
                lender.estimate().lifetime(),
                lender.uncertainty().moved(0.01).stream()
                        .map(Estimate::lifetime)
                        .toList(),
                0.01);
    }

    /** The n that maximises seen · log n − n − 2.5 · log(1 + x² / 4), where x is log(n / believed) in widths. */
    private static double likeliest(int seen, double believed, double width) {
        return IntStream.range(0, 20_000)
                .mapToObj(i -> Math.exp(i / 2000.0 - 2))
                .max(Comparator.comparingDouble(n ->
                        seen * Math.log(n) - n - 2.5 * Math.log1p(Math.pow(Math.log(n / believed) / width, 2) / 4)))
                .orElseThrow();
    }

    /** Student's law of 4 degrees has its 90% point at 1.533, and a shape of 2 doubles a scale's error. */
    @ParameterizedTest
    @CsvSource({"3, 3", "3, 12", "3, 0.75", "30, 7.5", "30, 120"})
    void aGuessIsGoodToAFactorOfTwo(int seen, double believed) {
        Lifetime law = peak(Belief.guessed(expecting(believed)), fleet(seen))
                .estimate()
                .lifetime();

        assertThat(100 * law.cumulativeHazard(1000))
                .isCloseTo(likeliest(seen, believed, 2 * Math.log(2) / 1.533), withinPercentage(1));
        assertThat(Belief.guessed(law).shortened(1.28155).scale()).isCloseTo(law.scale() / 2, withinPercentage(0.01));
    }

    /** The logarithm of a rate from n failures has a variance of 1 / n. */
    @ParameterizedTest
    @CsvSource({"2, 10", "30, 20", "30, 200", "200, 20"})
    void aLendersFailuresPullByTheirOwnErrorAndThatBetweenClasses(int seen, int lent) {
        Lifetime law = peak(borrowed(lent), fleet(seen)).estimate().lifetime();
        double width = Math.sqrt(Math.pow(2 * Math.log(1.25) / 1.533, 2) + 1.0 / lent);

        assertThat(100 * law.cumulativeHazard(1000)).isCloseTo(likeliest(seen, lent, width), withinPercentage(2));
    }

    /** The slope of the prior is at most 1.25 over its width, which is under 4.3 failures. */
    @Test
    void noLenderPullsABorrowerByMoreThanFiveFailures() {
        var random = new SplittableRandom(1);
        for (int run = 0; run < 25; run++) {
            int seen = random.nextInt(10, 100);
            Lifetime law = peak(borrowed(random.nextInt(10, 1000)), fleet(seen))
                    .estimate()
                    .lifetime();

            assertThat(100 * law.cumulativeHazard(1000)).isCloseTo(seen, within(5.0));
        }
    }

    /** With no prior, H(1,000) and the shape each have a gamma law of shape n, whose logarithm has the mean ψ(n) − log n at its peak. */
    @ParameterizedTest
    @ValueSource(ints = {4, 12, 50})
    void theMeanLawLiesAtTheMeanOfTheLogarithms(int failures) {
        History history = fleet(failures);
        Fit.Fitted peak = peak(null, history);
        ToDoubleFunction<Estimate> log = it -> it.likelihood(history).log();

        Fit.Fitted mean = new MeanLaw(peak, 1000).under(log, log);

        double factor = Math.exp(Gamma.digamma(failures)) / failures;
        Lifetime law = mean.estimate().lifetime();
        assertThat(100 * law.cumulativeHazard(1000)).isCloseTo(failures * factor, withinPercentage(1));
        assertThat(law.shape()).isCloseTo(peak.estimate().lifetime().shape() * factor, withinPercentage(1));
        assertThat(mean.uncertainty().shape().high() / law.shape())
                .isCloseTo(Math.exp(1.96 / Math.sqrt(failures)), withinPercentage(1));
    }
}
