package io.fettle.model.lifetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LifetimeTest {
    static Stream<Lifetime> laws() {
        return Stream.of(1e-3, 300.0, 1e8)
                .flatMap(scale -> Stream.of(0.6, 1.0, 2.5, 40.0)
                        .flatMap(shape -> Stream.of(
                                new Weibull(shape, scale),
                                new Gamma(shape, scale),
                                new TruncatedLogistic(shape, scale))));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void theCumulativeHazardIsTheIntegralOfTheHazard(Lifetime law) {
        double from = 0.5 * law.scale();
        double to = 60 * law.scale();
        double integral =
                new IterativeLegendreGaussIntegrator(16, 1e-11, 0).integrate(1_000_000, law::hazard, from, to);
        assertThat(law.cumulativeHazard(to) - law.cumulativeHazard(from)).isCloseTo(integral, withinPercentage(1e-7));
        assertThat(law.cumulativeHazard(0)).isZero();
    }

    @ParameterizedTest
    @MethodSource("laws")
    void anAgeWithAMultipleOfTheHazardHasIt(Lifetime law) {
        var random = new Random(1);
        for (int i = 0; i < 200; i++) {
            double age = law.scale() * Math.pow(10, random.nextDouble(-3, 4));
            double factor = Math.pow(10, random.nextDouble(-3, 3));
            assertThat(law.cumulativeHazard(law.ageWithHazardTimes(factor, age)))
                    .isCloseTo(factor * law.cumulativeHazard(age), withinPercentage(1e-7));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.5, 2.999, 3, 30, 1e3, 1e9})
    void gammaOfShapeTwoMatchesItsClosedFormFarIntoBothTails(double x) {
        var law = new Gamma(2, 10);
        double hazard = x < 1e-3 ? x * x / 2 - x * x * x / 3 : x - Math.log1p(x);
        assertThat(law.cumulativeHazard(10 * x)).isCloseTo(hazard, withinPercentage(1e-9));
        assertThat(law.hazard(10 * x)).isCloseTo(x / (1 + x) / 10, withinPercentage(1e-9));
    }

    @Test
    void survivalMatchesTheDefinitions() {
        assertThat(Math.exp(-new Gamma(4.5, 20).cumulativeHazard(130)))
                .isCloseTo(1 - new GammaDistribution(4.5, 20).cumulativeProbability(130), within(1e-12));
        assertThat(Math.exp(-new TruncatedLogistic(9, 20).cumulativeHazard(60)))
                .isCloseTo(9 * Math.exp(-3) / (1 + 8 * Math.exp(-3)), within(1e-12));
        assertThat(new Weibull(3, 20).cumulativeHazard(40)).isEqualTo(8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-100, 1e-6, 0.04, 1, 1e6})
    void gompertzIsItsClosedFormAndNeverOverflows(double shape) {
        var law = new Gompertz(shape, 300);
        assertThat(law.cumulativeHazard(600)).isCloseTo(shape * (Math.E * Math.E - 1), withinPercentage(1e-10));
        assertThat(new IterativeLegendreGaussIntegrator(16, 1e-11, 0).integrate(100_000, law::hazard, 0, 6000))
                .isCloseTo(law.cumulativeHazard(6000), withinPercentage(1e-7));
        for (double age : new double[] {1e-3, 200, 1e5}) {
            assertThat(law.cumulativeHazard(law.ageWithHazardTimes(7, age)))
                    .isCloseTo(7 * law.cumulativeHazard(age), withinPercentage(1e-7));
            assertThat(law.ageOfHazard(law.cumulativeHazard(age))).isCloseTo(age, withinPercentage(1e-7));
        }
        assertThat(law.cumulativeHazard(1e15) + law.hazard(1e15)).isFinite();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.3, 1, 3})
    void theLawsWhoseHazardFallsAgain(double spread) {
        assertThat(Math.exp(-new Lognormal(spread, 300).cumulativeHazard(310)))
                .isCloseTo(
                        1 - new LogNormalDistribution(Math.log(300), spread).cumulativeProbability(310), within(1e-12));
        assertThat(Math.exp(-new LogLogistic(4 * spread, 300).cumulativeHazard(600)))
                .isCloseTo(1 / (1 + Math.pow(2, 4 * spread)), within(1e-12));
        for (Lifetime law : List.of(new Lognormal(spread, 300), new LogLogistic(1 + 1 / spread, 300))) {
            assertThat(new IterativeLegendreGaussIntegrator(16, 1e-11, 0).integrate(1_000_000, law::hazard, 100, 3000))
                    .isCloseTo(law.cumulativeHazard(3000) - law.cumulativeHazard(100), withinPercentage(1e-7));
            double peak = law.risesUntil();
            assertThat(law.hazard(peak))
                    .isGreaterThan(law.hazard(0.999 * peak))
                    .isGreaterThan(law.hazard(1.001 * peak));
            for (double age : new double[] {200, 300, 2000, 1e6}) {
                assertThat(law.cumulativeHazard(law.ageWithHazardTimes(7, age)))
                        .isCloseTo(7 * law.cumulativeHazard(age), withinPercentage(1e-7));
                assertThat(law.ageOfHazard(law.cumulativeHazard(age))).isCloseTo(age, withinPercentage(1e-7));
            }
            assertThat(law.ageWithHazardTimes(1, 1e-3))
                    .as("where H underflows")
                    .isCloseTo(1e-3, withinPercentage(1e-7));
        }
    }

    @Test
    void aYoungGammaAssetStillAgesWhereItsHazardUnderflows() {
        // Near zero H is proportional to t^shape.
        assertThat(new Gamma(500, 1e6).ageWithHazardTimes(8, 1)).isCloseTo(Math.pow(8, 1 / 500.0), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
    void aBadParameterIsNamed(double bad) {
        assertThatThrownBy(() -> new Weibull(2, bad)).hasMessageStartingWith("scale");
        assertThatThrownBy(() -> new Gamma(bad, 2)).hasMessageStartingWith("shape");
        assertThatThrownBy(() -> new TruncatedLogistic(bad, 2)).hasMessageStartingWith("shape");
    }
}
