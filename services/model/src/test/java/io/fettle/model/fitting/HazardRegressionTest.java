package io.fettle.model.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Weibull;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HazardRegressionTest {
    /** Lives with two signals that change every 10 units, of which the first has that effect and the second none. */
    private static Spans lives(Lifetime law, double effect, int count, long seed, UnaryOperator<double[]> shown) {
        var random = new Random(seed);
        var spans = new Spans.Builder(shown.apply(new double[2]).length);
        for (int life = 0; life < count; life++) {
            double left = -Math.log(random.nextDouble());
            double weight = 0.5 + random.nextDouble();
            for (double age = 0; left > 0 && age < 300; age += 10) {
                double[] values = {random.nextGaussian(), random.nextGaussian()};
                double factor = weight * Math.exp(effect * values[0]);
                double end = law.ageOfHazard(law.cumulativeHazard(age) + left / factor);
                left -= factor * (law.cumulativeHazard(age + 10) - law.cumulativeHazard(age));
                spans.add(age, left > 0 ? age + 10 : end, weight, left <= 0, shown.apply(values));
            }
        }
        return spans.build();
    }

    private static HazardRegression.Result weibull(Spans spans, double ridge) {
        return HazardRegression.fit(spans, Form.Family.WEIBULL, ridge, null).orElseThrow();
    }

    @ParameterizedTest
    @EnumSource(Form.Family.class)
    void recoversASimulatedTruth(Form.Family family) {
        Spans spans = lives(family.of(3, 60), 0.7, 2000, 1, values -> values);
        var fit = HazardRegression.fit(spans, family, 0, null).orElseThrow();
        assertThat(fit.effect(0)).isCloseTo(0.7, within(0.07));
        assertThat(fit.effect(1)).isCloseTo(0, within(0.07));
        assertThat(fit.lifetime().cumulativeHazard(40) / family.of(3, 60).cumulativeHazard(40))
                .isCloseTo(1, within(0.2));
        assertThat(fit.logLikelihood(spans)).isCloseTo(fit.logLikelihood(), within(1e-6));
        var warm = HazardRegression.fit(spans, family, 0, fit).orElseThrow();
        assertThat(warm.effect(0)).isCloseTo(fit.effect(0), within(1e-6));
    }

    @Test
    void withoutSignalsItIsTheClosedFormOfOnePowerLawProcess() {
        double[] times = {0, 30, 55, 70, 82, 91};
        var spans = new Spans.Builder(0).add(91, 100, 1, false, new double[0]);
        double logs = 0;
        for (int i = 1; i < times.length; i++) {
            spans.add(times[i - 1], times[i], 1, true, new double[0]);
            logs += Math.log(100 / times[i]);
        }
        Lifetime law = weibull(spans.build(), 0).lifetime();
        assertThat(law.shape()).isCloseTo(5 / logs, within(1e-5));
        assertThat(law.cumulativeHazard(100)).isCloseTo(5, within(1e-9));
    }

    @Test
    void constantAndDoubledSignalsChangeNothing() {
        var law = new Weibull(2, 100);
        var plain = weibull(lives(law, 1, 200, 2, values -> new double[] {values[0]}), 0);
        var odd = weibull(lives(law, 1, 200, 2, values -> new double[] {values[0], values[0], 0.1}), 0);
        assertThat(odd.logLikelihood()).isCloseTo(plain.logLikelihood(), within(1e-6));
        assertThat(odd.effect(0) + odd.effect(1)).isCloseTo(plain.effect(0), within(1e-5));
        assertThat(odd.effect(2)).isZero();
    }

    @Test
    void aSignalThatMarksEveryFailureNeedsARidge() {
        var spans = new Spans.Builder(1);
        for (int life = 1; life <= 20; life++) {
            spans.add(0, life, 1, false, new double[] {0}).add(life, life + 1, 1, true, new double[] {1});
        }
        assertThat(HazardRegression.fit(spans.build(), Form.Family.WEIBULL, 0, null))
                .isEmpty();
        assertThat(weibull(spans.build(), 1).effect(0)).isBetween(2.0, 6.0);
    }

    @Test
    void symptomsThatLeaveAgeNothingToExplainStillFit() {
        for (double shift : new double[] {0, 6, 12, 40}) {
            Spans spans = lives(new Weibull(0.6, 300), 1, 300, 3, values -> new double[] {values[0] + shift});
            var fit = weibull(spans, 0.1);
            assertThat(fit.effect(0)).isBetween(0.5, 1.2);
            assertThat(fit.logLikelihood(spans)).isCloseTo(fit.logLikelihood(), within(1e-6));
        }
    }

    @Test
    void aWildValueInHeldOutSpansGivesNoNaN() {
        var fit = weibull(lives(new Weibull(2, 100), 1, 100, 4, values -> values), 1);
        Spans wild =
                new Spans.Builder(2).add(0, 5, 1, true, new double[] {1e300, 0}).build();
        assertThat(fit.logLikelihood(wild)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThatThrownBy(() -> new Spans.Builder(1).add(0, 1, 1, true, new double[] {Double.NaN}))
                .hasMessageContaining("values");
    }
}
