package io.fettle.imports.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PlainDecimalTest {
    @Test
    void readsAsTheJdkDoesOrNotAtAll() {
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            var text = new StringBuilder();
            random.ints(random.nextInt(1, 18), 0, 12).forEach(it -> text.append("0123456789.-".charAt(it)));
            double value = PlainDecimal.read(text.toString());
            boolean plain = text.toString().matches("-?\\d+(\\.\\d+)?")
                    && text.chars().filter(Character::isDigit).count() <= 15;
            assertThat(Double.isNaN(value)).as(text.toString()).isEqualTo(!plain);
            if (plain) {
                assertThat(value).isEqualTo(Double.parseDouble(text.toString()) + 0.0);
                assertThat(text.indexOf(".") >= 0 && PlainDecimal.couldBeGrouped(text.toString()))
                        .isEqualTo(text.toString().matches("-?[1-9]\\d{0,2}\\.\\d{3}"));
            }
        }
    }
}
