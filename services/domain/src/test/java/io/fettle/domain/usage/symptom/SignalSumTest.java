package io.fettle.domain.usage.symptom;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.domain.condition.SignalSample;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SignalSumTest {
    private static SignalSample.Value of(double first, double... more) {
        SignalSum sum = SignalSum.first("heat", first);
        for (double value : more) {
            sum = sum.with(value);
        }
        return sum.value();
    }

    @Test
    void fromThreeValuesOnTheWildestEitherWayAreLeftOut() {
        assertThat(of(4)).isEqualTo(new SignalSample.Value("heat", 4, false));
        assertThat(of(4, 6)).isEqualTo(new SignalSample.Value("heat", 5, false));
        assertThat(of(1e15, 0.25, 0.5, -1e15)).isEqualTo(new SignalSample.Value("heat", 0.375, true));
    }

    @Test
    void aCodeCountsOnceADayForAFortnight() {
        CodeDays days = new CodeDays("fault:P0301", 100, 0)
                .reported()
                .reported()
                .on(103)
                .reported();

        assertThat(LongStream.of(103, 113, 114, 116, 117, 100_000)
                        .mapToInt(it -> days.on(it).count()))
                .containsExactly(2, 2, 1, 1, 0, 0);
    }
}
