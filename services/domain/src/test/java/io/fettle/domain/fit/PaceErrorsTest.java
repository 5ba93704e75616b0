package io.fettle.domain.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.common.time.Days;
import java.time.Instant;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaceErrorsTest {
    private final PaceErrors errors = new PaceErrors();

    private void run(int days, DoubleSupplier daily) {
        double usage = 0;
        for (int day = 0; day <= days; day++) {
            errors.add(Days.after(Instant.EPOCH, day), usage);
            usage += daily.getAsDouble();
        }
        errors.endAsset();
    }

    @Test
    void aRecordOfUnderFourMonthsLeavesTheAssumedSizes() {
        run(110, () -> 10);

        assertThat(errors.stretches()).isZero();
        assertThat(errors.dailyVariance()).isCloseTo(1, within(1e-9));
        assertThat(errors.paceError()).isCloseTo(0.1, within(1e-9));
    }

    /** Days that differ by a share v give a date the variance v²·d, and a pace from 90 of them the error v / √90. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.57})
    void independentDaysGiveTheirOwnVariance(double share) {
        var random = new SplittableRandom(1);
        for (int asset = 0; asset < 150; asset++) {
            run(1500, () -> 10 * (1 + share * Math.sqrt(3) * random.nextDouble(-1, 1)));
        }

        assertThat(errors.dailyVariance()).isCloseTo(share * share, withinPercentage(15));
        assertThat(errors.paceError()).isCloseTo(share / Math.sqrt(90), withinPercentage(8));
    }

    @Test
    void anAssetThatStandsForMonthsCannotMakeTheErrorHuge() {
        int[] day = {0};
        run(3000, () -> day[0]++ % 400 < 200 ? 1e-9 : 10);

        assertThat(errors.paceError()).isBetween(0.3, 1.0);
    }
}
