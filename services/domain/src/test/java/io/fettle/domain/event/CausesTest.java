package io.fettle.domain.event;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CausesTest {
    @ParameterizedTest
    @EnumSource(Cause.class)
    void mergingHidesNoCause(Cause cause) {
        Causes alone = Causes.of(cause);
        assertThat(alone.headline()).isEqualTo(cause);
        for (Cause other : Cause.values()) {
            Causes both = alone.and(Causes.of(other));
            assertThat(both.mayNeedRepair())
                    .isEqualTo(alone.mayNeedRepair() || Causes.of(other).mayNeedRepair());
            assertThat(both.concernOrders())
                    .isEqualTo(alone.concernOrders() || Causes.of(other).concernOrders());
        }
    }

    @Test
    void aFailureTellsMoreThanTheReadingThatCameWithIt() {
        assertThat(Causes.of(Cause.READING).and(Causes.of(Cause.FAILURE)).headline())
                .isEqualTo(Cause.FAILURE);
    }
}
