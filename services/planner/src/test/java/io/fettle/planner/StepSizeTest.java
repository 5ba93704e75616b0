package io.fettle.planner;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StepSizeTest {
    private final StepSize size = new StepSize();

    @Test
    void aStepThatRanOutOfTimeSetsTheNextToWhatItPlanned() {
        size.ranOutAfter(40);
        assertThat(size.assets()).isEqualTo(40);
    }

    @Test
    void itGrowsBackFromOneSlowAssetToItsFullSizeAndNoFurther() {
        int full = size.assets();
        size.ranOutAfter(1);
        for (int step = 0; step < 20; step++) {
            size.finished();
        }
        assertThat(size.assets()).isEqualTo(full);
    }
}
