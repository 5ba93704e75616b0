package io.fettle.domain.hire;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.common.time.Days;
import io.fettle.domain.PumpOnPaper;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.RunningMission;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class OpenHiresTest {
    private static Instant day(double day) {
        return Days.after(PumpOnPaper.START, day);
    }

    private static Booking booking(String id, double from, double to) {
        return new Booking(id, day(from), day(to), 10 * (to - from), 1, null);
    }

    /** Counted again by days: two bookings clash if both have a day from today on. */
    @Test
    void theClashesAreThoseOfEveryPairThatSharesADayStillToCome() {
        var random = new Random(7);
        for (int round = 0; round < 500; round++) {
            int today = random.nextInt(20);
            List<Booking> bookings = new ArrayList<>();
            Map<Integer, Set<String>> byDay = new HashMap<>();
            for (int n = random.nextInt(7); n > 0; n--) {
                int from = random.nextInt(40);
                int to = from + 1 + random.nextInt(12);
                bookings.add(booking("b" + n, from, to));
                for (int day = Math.max(from, today); day < to; day++) {
                    byDay.computeIfAbsent(day, it -> new HashSet<>()).add("b" + n);
                }
            }
            assertThat(OpenHires.of(null, bookings, day(today)).clashing())
                    .as("%s on day %d", bookings, today)
                    .isEqualTo(byDay.values().stream()
                            .filter(it -> it.size() > 1)
                            .flatMap(Set::stream)
                            .collect(Collectors.toSet()));
        }
    }

    @Test
    void aHireThatIsNotBackClashesOnceTheNextIsDueOut() {
        var running = new RunningMission("out", day(0), 0, 0, null, booking("out", 0, 5));
        List<Booking> next = List.of(booking("next", 8, 12));

        assertThat(OpenHires.of(running, next, day(6)).clashing()).isEmpty();
        assertThat(OpenHires.of(running, next, day(6)).nextChangeOfClashes()).contains(day(8));
        assertThat(OpenHires.of(running, next, day(6)).inTheWayOf(day(20), day(30)))
                .hasSize(1);
        assertThat(OpenHires.of(running, next, day(8)).clashing()).containsExactlyInAnyOrder("out", "next");
    }

    @Test
    void anotherMachineTakesOverWhatIsLeft() {
        Rental hire = Rental.of(new RunningMission("out", day(0), 0, 0, null, booking("out", 0, 8)));

        assertThat(hire.restAt(day(6))).contains(booking("out", 6, 8));
        assertThat(hire.restAt(day(9))).isEmpty();
    }
}
