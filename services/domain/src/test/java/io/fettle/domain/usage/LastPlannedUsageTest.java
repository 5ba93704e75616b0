package io.fettle.domain.usage;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.domain.asset.Pace;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LastPlannedUsageTest {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
    private static final LastPlannedUsage PLANNED = new LastPlannedUsage(100, 0, 0, new Pace(START, 12.0, 1));

    @ParameterizedTest
    @CsvSource(textBlock = """
   # seconds later, usage, meter offset, doubted meters, usage a day, severity, whether the planner can be spared
   299, 100.5,  0, 0, 12.02, 1.001, true
   300, 100.1,  0, 0, 12,    1,     false
   60,  100.51, 0, 0, 12,    1,     false
   60,  99.9,   0, 0, 12,    1,     false
   60,  100.1,  7, 0, 12,    1,     false
   60,  100.1,  0, 1, 12,    1,     false
   60,  100.1,  0, 0, 12.03, 1,     false
   60,  100.1,  0, 0, 12,    1.003, false
   60,  100.1,  0, 0,      , 1,     false
   """)
    void onlyAReadingThatSaysNothingNewSparesThePlanner(
            int seconds, double usage, double offset, int doubted, Double perDay, double severity, boolean spared) {
        assertThat(PLANNED.covers(new LastPlannedUsage(
                        usage, offset, doubted, new Pace(START.plusSeconds(seconds), perDay, severity))))
                .isEqualTo(spared);
    }
}
