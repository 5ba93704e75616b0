package io.fettle.common.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class InstantsTest {
    private static Object outcome(Function<String, Instant> parser, String text) {
        try {
            return parser.apply(text);
        } catch (DateTimeException refused) {
            return "refused";
        }
    }

    @Test
    void agreesWithTheJdkOnTimesAndOnDamagedOnes() {
        var random = new SplittableRandom(1);
        for (int round = 0; round < 20_000; round++) {
            Instant time = Instant.ofEpochSecond(random.nextLong(-1L << 33, 1L << 38), random.nextInt(1_000_000_000))
                    .truncatedTo(List.of(
                                    ChronoUnit.NANOS,
                                    ChronoUnit.MICROS,
                                    ChronoUnit.MILLIS,
                                    ChronoUnit.SECONDS,
                                    ChronoUnit.MINUTES)
                            .get(random.nextInt(5)));
            assertThat(Instants.write(time)).isEqualTo(time.toString());
            var text = new StringBuilder(time.toString());
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(3),
                    List.of("", "0", "4", "6", "24", "60", ".", "z", " ").get(random.nextInt(9)));
            assertThat(outcome(Instants::parse, text.toString()))
                    .as("%s", text)
                    .isEqualTo(outcome(Instant::parse, text.toString()));
        }
    }
}
