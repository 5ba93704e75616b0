package io.fettle.model.ageing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.model.lifetime.Gamma;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.TruncatedLogistic;
import io.fettle.model.lifetime.Weibull;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AgeingTest {
    private static final Lifetime LAW = new Weibull(2, 100);
    private static final AssetState WORN = new AssetState(500, 80, 50, 0.001, 1, 30);

    static Stream<Lifetime> laws() {
        return Stream.of(new Weibull(2.5, 300), new Gamma(3, 100), new TruncatedLogistic(20, 80));
    }

    @Test
    void weibullWearGrowsByTheRootOfTheSeverity() {
        AssetState after = Ageing.run(LAW, WORN, 10, 4);
        assertThat(after).isEqualTo(new AssetState(510, 100, 60, 0.001, 1, 50));
        assertThat(Ageing.functionalAge(LAW, 100, 4)).isEqualTo(50);
    }

    @Test
    void sixMissionsWithoutMaintenanceFailAsOftenAsTheirTotalWearSays() {
        var law = new Weibull(2.5, 300);
        double[][] missions = {{106, 1.24}, {107, 1.48}, {50, 0.7}, {90, 2}, {10, 1}, {120, 1.1}};
        AssetState state = AssetState.NEW;
        double failures = 0;
        double wear = 0;
        for (double[] mission : missions) {
            failures += Ageing.expectedFailures(law, state, mission[0], mission[1]);
            state = Ageing.run(law, state, mission[0], mission[1]);
            wear += mission[0] * Math.pow(mission[1], 0.4);
        }
        assertThat(failures).isCloseTo(Math.pow(wear / 300, 2.5), within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void splittingARunChangesNothingAndWearEqualsExpectedFailures(Lifetime law) {
        var random = new Random(2);
        for (int i = 0; i < 200; i++) {
            double age = random.nextDouble(0, 900);
            double first = random.nextDouble(1, 300);
            double second = random.nextDouble(1, 300);
            double severity = random.nextDouble(0.2, 9);
            AssetState start = AssetState.used(age, age, age);
            AssetState whole = Ageing.run(law, start, first + second, severity);
            assertThat(Ageing.run(law, Ageing.run(law, start, first, severity), second, severity)
                            .virtualAge())
                    .isCloseTo(whole.virtualAge(), withinPercentage(1e-8));
            assertThat(law.cumulativeHazard(whole.virtualAge()) - law.cumulativeHazard(age))
                    .isCloseTo(Ageing.expectedFailures(law, start, first + second, severity), withinPercentage(1e-7));
        }
    }

    @Test
    void eachPmEffectLeavesWhatItsDefinitionSays() {
        assertThat(new PmEffect.Perfect().apply(LAW, WORN, null)).isEqualTo(new AssetState(500, 0, 0, 0.001, 1, 0));
        assertThat(new PmEffect.Perfect().apply(LAW, WORN, 0.25).virtualAge()).isEqualTo(60);
        assertThat(new PmEffect.Kijima1(0.5).apply(LAW, WORN, null).virtualAge())
                .isEqualTo(65);
        assertThat(new PmEffect.Kijima1(0.5).apply(LAW, WORN, 1.0).virtualAge()).isEqualTo(50);
        assertThat(new PmEffect.Kijima2(0.5).apply(LAW, WORN, null).virtualAge())
                .isEqualTo(40);
        assertThat(new PmEffect.Canfield().apply(LAW, WORN, null).hazardOffset())
                .isCloseTo(0.017, within(1e-15));
        assertThat(new PmEffect.Residual(0.002).apply(LAW, WORN, null)).isEqualTo(new AssetState(500, 0, 0, 1, 1, 0));
    }

    @Test
    void canfieldKeepsNothingOfAHazardThatFalls() {
        assertThat(new PmEffect.Canfield()
                        .apply(new Weibull(0.5, 100), WORN, null)
                        .hazardOffset())
                .isEqualTo(0.001);
    }

    @Test
    void repairsRemoveWearButDoNotCountAsAPm() {
        assertThat(RepairEffect.MINIMAL.apply(WORN, 0.5)).isEqualTo(WORN);
        assertThat(RepairEffect.KIJIMA_1.apply(WORN, 0.5)).isEqualTo(new AssetState(500, 65, 50, 0.001, 1, 0));
        assertThat(RepairEffect.KIJIMA_2.apply(WORN, 0.5)).isEqualTo(new AssetState(500, 40, 50, 0.001, 1, 0));
    }
}
