package io.fettle.model.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Weibull;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FixedIntervalTest {
    private static final ZonedDateTime START = ZonedDateTime.parse("2023-08-31T08:00+02:00[Europe/Paris]");

    private static Situation at(double age, double sincePm) {
        return new Situation(
                new Weibull(2, 10_000), new Costs(400.0, 100.0, null, null), AssetState.used(age, sincePm, sincePm), 1);
    }

    @ParameterizedTest
    @CsvSource({"false, 6540, 11540", "true, 6540, 10000", "true, 4900, 10000", "true, 1000, 5000", "true, 0, 5000"})
    void theNextPmCountsFromTheLastOneOrLiesOnTheGrid(boolean anchored, double servicedAt, double due) {
        Answer answer = new FixedInterval(5000.0, null, anchored).plan(at(servicedAt + 10, 10));
        assertThat(servicedAt + 10 + answer.actions().get(0).after()).isEqualTo(due);
        assertThat(answer.measures().costRate()).isEqualTo((100 + 400 * 0.25) / 5000);
    }

    @ParameterizedTest
    @CsvSource({"10, 2024-08-31T08:00+02:00", "-2, 2024-08-31T08:00+02:00", "-120, 2024-02-29T08:00+01:00"})
    void earlyOrLateWorkDoesNotShiftACalendarGrid(int daysLate, OffsetDateTime due) {
        assertThat(new FixedInterval(null, 6, true)
                        .deadline(START, START.plusMonths(6).plusDays(daysLate))
                        .orElseThrow()
                        .toOffsetDateTime())
                .isEqualTo(due);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -5, Double.NaN})
    void aBadIntervalIsNamed(double interval) {
        assertThatThrownBy(() -> new FixedInterval(interval, null, null)).hasMessageStartingWith("interval");
    }

    @Test
    void monthsNeedADailyUsageWhereThereAreNoDates() {
        assertThat(new FixedInterval(5000.0, 12, null).inUsage(10.0).interval()).isEqualTo(3652.5);
        assertThatThrownBy(() -> new FixedInterval(null, 12, null).inUsage(null))
                .hasMessageStartingWith("usagePerDay");
    }

    @Test
    void aLimitCapsAnOptimumAndLeavesAShorterOneAlone() {
        Situation situation = at(1000, 1000);
        Answer optimum = new Periodic().plan(situation);
        assertThat(new Periodic().plan(situation.limitedTo(6000.0))).isEqualTo(optimum);
        assertThat(new Periodic().plan(situation.limitedTo(2500.0)))
                .isEqualTo(new Answer(Verdict.OPTIMAL, List.of(Action.pmAt(1500)), Measures.longRun(2500.0, 0.05)));
    }
}
