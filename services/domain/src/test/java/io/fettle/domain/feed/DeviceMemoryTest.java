package io.fettle.domain.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.feed.Reading.Total.Counter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DeviceMemoryTest {

    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    private DeviceMemory memory = DeviceMemory.EMPTY;

    private static Instant hour(double hour) {
        return Days.after(START, hour / 24);
    }

    /** Each message comes twice, as after a failure of Kafka, and must say the same. */
    private List<Reading> take(Reading... readings) {
        DeviceMemory.Recalled first = memory.take(List.of(readings));
        memory = Json.readOwn(Json.write(first.memory()), DeviceMemory.class);
        assertThat(memory.take(List.of(readings))).isEqualTo(first);
        return first.readings();
    }

    private String snapshot(double at, double hours, double idle, double litres) {
        return take(
                        new Reading.Total(hour(at), hours, Counter.IDLE_HOURS, idle, hour(at), null),
                        new Reading.Total(hour(at), hours, Counter.FUEL_LITRES, litres, hour(at), 20.0))
                .stream()
                .map(Reading::words)
                .collect(Collectors.joining("; "));
    }

    private List<String> listed(double at, String... codes) {
        return take(new Reading.ActiveCodes(
                        hour(at),
                        Stream.of(codes)
                                .map(it -> new Reading.ActiveCodes.Entry(it, null))
                                .toList()))
                .stream()
                .map(Reading::words)
                .toList();
    }

    @Test
    void ratesAreThoseBetweenSnapshotsOverAtLeastTwoHoursOfWork() {
        assertThat(snapshot(0, 1000, 500, 5000)).isEmpty();
        assertThat(snapshot(1, 1001, 500, 5015)).isEmpty();
        assertThat(snapshot(24, 1004, 501, 5048)).isEqualTo("engine-load 60, fuel-rate 12, idle-share 25");
        assertThat(snapshot(48, 1004, 501, 5048)).as("parked").isEmpty();
        assertThat(snapshot(2, 1002, 500, 5020)).as("late").isEmpty();
        assertThat(snapshot(72, 1014, 510, 5078)).isEqualTo("engine-load 15, fuel-rate 3, idle-share 90");
    }

    @Test
    void aCounterThatIsResetIsStuckOrJumpsGivesNoRateAndTheOtherGoesOn() {
        snapshot(0, 1000, 500, 5000);
        assertThat(snapshot(10, 1004, 501, 8)).isEqualTo("idle-share 25");
        assertThat(snapshot(20, 1008, 900, 48)).isEqualTo("engine-load 50, fuel-rate 10");
        assertThat(snapshot(30, 1012, 902, 48)).isEqualTo("idle-share 50");
        assertThat(snapshot(40, 9000, 903, 90)).isEmpty();
        assertThat(snapshot(50, 3, 904, 95)).isEmpty();
        assertThat(snapshot(60, 7, 0, 99_000)).isEmpty();
    }

    @Test
    void totalsThatLagTheirHoursAreRightWithinATenthOrPassedOver() {
        for (int seed = 0; seed < 50; seed++) {
            var random = new Random(seed);
            memory = DeviceMemory.EMPTY;
            List<Reading> rates = new ArrayList<>();
            for (double at = 0; at < 200; at += 0.25) {
                double counted = at - (random.nextInt(10) == 0 ? 30 : 0.25 * random.nextDouble());
                rates.addAll(take(new Reading.Total(
                        hour(at), 100 + at, Counter.FUEL_LITRES, 5000 + 14 * counted, hour(counted), null)));
            }
            assertThat(rates)
                    .as("seed " + seed)
                    .hasSizeGreaterThan(25)
                    .allSatisfy(it -> assertThat(((Reading.Signals) it).values().get("fuel-rate"))
                            .isCloseTo(14, within(1.4)));
        }
    }

    @Test
    void aListTellsWhatComesOnAndWhatClearsAndRemindsOnceAnHour() {
        assertThat(listed(0, "A", "B")).containsExactly("fault code A", "fault code B");
        assertThat(listed(0.5, "A", "B")).isEmpty();
        assertThat(listed(0.25, "A")).as("late").isEmpty();
        assertThat(listed(0.75, "A")).containsExactly("fault code B cleared");
        assertThat(listed(1, "A")).containsExactly("fault code A");
        assertThat(listed(1.25, "B")).containsExactly("fault code B", "fault code A cleared");
    }
}
