package io.fettle.simulator.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fettle.model.ageing.PmEffect;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.lifetime.Weibull;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every expected value is worked by hand from H(t) = (t / 100)², whose hazard is t / 5,000. */
class TrueWearTest {
    private final TrueWear unit = new TrueWear(new Weibull(2, 100), 1, 0);

    static Stream<Arguments> effects() {
        return Stream.of(
                Arguments.of(new PmEffect.Perfect(), null, 1.0),
                // Virtual ages of 50, then 75.
                Arguments.of(new PmEffect.Perfect(), 0.5, 1.75 * 1.75 - 0.75 * 0.75),
                // 20, then 24.
                Arguments.of(new PmEffect.Kijima2(0.8), null, 1.24 * 1.24 - 0.24 * 0.24),
                // 20, then 40.
                Arguments.of(new PmEffect.Kijima1(0.8), null, 1.4 * 1.4 - 0.4 * 0.4),
                Arguments.of(new PmEffect.Kijima1(0.8), 0.5, 2.0 * 2 - 1),
                // Each PM keeps a hazard of 0.02.
                Arguments.of(new PmEffect.Canfield(), null, 1 + 0.04 * 100),
                Arguments.of(new PmEffect.Residual(1e-4), null, 1 + 1e-4 * 200 * 100));
    }

    @ParameterizedTest
    @MethodSource("effects")
    void theThirdPeriodOf100HoldsTheFailuresOfItsPmEffect(PmEffect effect, Double reported, double failures) {
        serviceTwice(effect, reported);
        assertThat(unit.failuresIn(100, 1)).isCloseTo(failures, within(1e-12));
    }

    @Test
    void pmsThatMayNotWorkMixInThePlainAge() {
        serviceTwice(new PmEffect.Canfield(), null);
        unit.maintain(new PmEffect.Perfect(), null);
        assertThat(unit.failuresIn(50, 0.8)).isCloseTo(0.8 * (0.25 + 0.04 * 50) + 0.2 * (6.25 - 4), within(1e-12));
    }

    @Test
    void aChangeOfSeverityKeepsTheWear() {
        unit.workAt(4);
        assertThat(unit.failuresIn(100, 1)).isCloseTo(4, within(1e-12));
        unit.run(100);
        // Four failures' wear is that of 200 at severity 1.
        unit.workAt(1);
        assertThat(unit.failuresIn(100, 1)).isCloseTo(9 - 4, within(1e-12));
        assertThat(unit.age()).isEqualTo(100);
    }

    @Test
    void aPmTakesItsShareOfTheWearAndNotOfTheUsage() {
        unit.workAt(4);
        unit.run(100);
        unit.maintain(new PmEffect.Kijima2(0.5), null);
        unit.workAt(1);
        assertThat(unit.failuresIn(100, 1)).isCloseTo(4 - 1, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"MINIMAL, 200", "KIJIMA_1, 100", "KIJIMA_2, 75"})
    void twoRepairsLeaveTheVirtualAgeOfTheirEffect(RepairEffect effect, double virtualAge) {
        for (int repair = 0; repair < 2; repair++) {
            unit.run(100);
            unit.repair(effect, 0.5);
        }
        assertThat(unit.failuresIn(100, 1)).isCloseTo(1 + virtualAge / 50, within(1e-12));
    }

    private void serviceTwice(PmEffect effect, Double reported) {
        for (int pm = 0; pm < 2; pm++) {
            unit.run(100);
            unit.maintain(effect, reported);
        }
    }
}
