package io.fettle.domain.usage.meter;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Pace;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class UsageLogTest {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    @Test
    void thePaceIsThatOfTheLastNinetyDaysIdleOnesIncluded() {
        // 20 a day at severity 1 until day 200, then 60 days of 6 a day at severity 3, then 30 idle days.
        UsageLog log = UsageLog.EMPTY;
        for (int day = 0; day <= 290; day++) {
            double late = 6 * Math.min(60, Math.max(0, day - 200));
            log = log.with(new UsageLog.Sample(Days.after(START, day), 20 * Math.min(day, 200) + late, 2 * late));
        }
        assertThat(log.samples()).hasSizeLessThan(13);
        assertThat(log.pace(2)).contains(new Pace(Days.after(START, 290), 4.0, 3));
    }

    @Test
    void aShortSpanTellsNoUsageADay() {
        UsageLog log = UsageLog.EMPTY
                .with(new UsageLog.Sample(START, 0, 0))
                .with(new UsageLog.Sample(START.plusSeconds(3600), 1, 0));
        assertThat(log.pace(2).orElseThrow().usagePerDay()).isNull();
    }
}
