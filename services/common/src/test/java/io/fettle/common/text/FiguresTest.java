package io.fettle.common.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    @Test
    void roundingAgreesWithDecimalArithmeticAtEveryMagnitude() {
        var random = new Random(1);
        for (int n = 0; n < 20_000; n++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30));
            int digits = random.nextInt(1, 12);
            assertThat(Figures.significant(value, digits))
                    .isEqualTo(
                            new BigDecimal(value).round(new MathContext(digits)).doubleValue());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "0; 0",
                "-0.0; 0",
                "2.5; 2.5",
                "-0.00123456; -0.001235",
                "0.1; 0.1",
                "99.996; 100",
                "999.96; 1,000",
                "1234567.8; 1,234,568",
                "1e-12; 1.000e-12"
            })
    void aNumberKeepsItsWholeDigitsAndAtLeastFourInAll(double value, String shown) {
        assertThat(Figures.number(value)).isEqualTo(shown);
    }
}
