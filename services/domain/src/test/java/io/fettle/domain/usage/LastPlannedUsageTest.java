package io.fettle.domain.usage;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.domain.asset.Pace;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LastPlannedUsageTest {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
    private static final LastPlannedUsage PLANNED = new LastPlannedUsage(100, new Pace(START, 12.0, 1));

    @ParameterizedTest
    @CsvSource(textBlock = """
        # hours later, usage, usage a day, severity, whether the planner can be spared
        1,  100.5, 12.1,  1.009, true
        23, 111.5, 12,    1,     true
        24, 112,   12,    1,     false
        6,  108.9, 12,    1,     true
        6,  109.1, 12,    1,     false
        11, 100,   12,    1,     true
        13, 100,   12,    1,     false
        1,  99.9,  12,    1,     false
        1,  100.5, 12.13, 1,     false
        1,  100.5, 12,    1.011, false
        1,  100.5,      , 1,     false
        """)
    void onlyAReadingThatSaysNothingNewSparesThePlanner(
            int hours, double usage, Double perDay, double severity, boolean spared) {
        assertThat(PLANNED.covers(
                        new LastPlannedUsage(usage, new Pace(START.plusSeconds(3600L * hours), perDay, severity))))
                .isEqualTo(spared);
    }
}
