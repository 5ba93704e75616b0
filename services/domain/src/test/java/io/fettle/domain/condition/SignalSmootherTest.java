package io.fettle.domain.condition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SignalSmootherTest {
    private static final SignalScale SCALE = new SignalScale("heat", 0, 1, 0, -1000, 1000, 10, 10, 1, 5, true);

    private static SignalSmoother after(Smoothing smoothing, double... values) {
        var smoother = new SignalSmoother(SCALE, smoothing);
        IntStream.range(0, values.length).forEach(i -> smoother.add(i + 1, values[i], false));
        return smoother;
    }

    @Test
    void aStepIsFollowedByUsageAndNotByTheNumberOfValues() {
        var seldom = new SignalSmoother(SCALE, new Smoothing(4, false));
        seldom.add(8, 5, false);

        assertThat(seldom.value()).isCloseTo(5 * (1 - Math.exp(-2)), within(1e-12));
        assertThat(after(new Smoothing(4, false), 5, 5, 5, 5, 5, 5, 5, 5).value())
                .isCloseTo(seldom.value(), within(1e-12));
    }

    @Test
    void followingTheTrendLeavesNoLagBehindARamp() {
        double[] ramp = IntStream.rangeClosed(1, 200).asDoubleStream().toArray();

        assertThat(after(new Smoothing(4, false), ramp).value()).isCloseTo(200 - 1 / Math.expm1(0.25), within(1e-9));
        assertThat(after(new Smoothing(4, true), ramp).value()).isCloseTo(200, within(1e-9));
    }

    @Test
    void aLeapCountsAsFarAsTheNextValueConfirmsIt() {
        assertThat(after(Smoothing.NONE, 1, 50).value()).isEqualTo(1);
        assertThat(after(Smoothing.NONE, 1, 50, 2).value()).isEqualTo(2);
        assertThat(after(Smoothing.NONE, 1, 50, -50).value()).isEqualTo(1);
        assertThat(after(Smoothing.NONE, 1, 50, 48).value()).isEqualTo(48);
        assertThat(after(Smoothing.NONE, 1, 50, 900).value()).isEqualTo(50);
    }

    @Test
    void aValueThatRepeatsIsStuckOnlyWhileUsageGoesOn() {
        var idle = new SignalSmoother(SCALE, Smoothing.NONE);
        IntStream.range(0, 100).forEach(it -> idle.add(3, 4, false));
        SignalSmoother running =
                after(Smoothing.NONE, DoubleStream.generate(() -> 4).limit(100).toArray());

        assertThat(idle.isStuck()).isFalse();
        assertThat(running.isStuck()).isTrue();
        assertThat(running.silentFrom()).isEqualTo(20 + 5);
    }
}
