package io.fettle.domain.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.domain.catalog.UsageUnit;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlacedDeviceTest {
    private static final Instant NOON = Instant.parse("2026-03-02T12:00:00Z");
    private static final ClassMeters HOURS = new ClassMeters(UsageUnit.HOURS, List.of());

    private static DevicePlacement on(String asset, Integer hour, double offset) {
        return new DevicePlacement(
                UUID.randomUUID(),
                hour == null ? null : at(hour),
                asset,
                offset == 0 ? List.of() : List.of(new DevicePlacement.Offset(null, offset)));
    }

    private static Instant at(int hour) {
        return NOON.plusSeconds(3600L * hour);
    }

    private static PlacedDevice device(DevicePlacement... placements) {
        return new PlacedDevice("yard", "t1", "a", new Placements(List.of(placements)));
    }

    /** The id is from sha256sum, of the four lines that 0.1.0 digested. */
    @Test
    void aReadingOnTheFirstAssetKeepsTheIdThatItHadBeforePlacements() {
        assertThat(device(on("a", null, 0))
                        .eventOf(new Reading.Meter(NOON, 12.5, MeterUnit.HOURS), HOURS)
                        .orElseThrow()
                        .id())
                .isEqualTo("d0a754d3395ed259f5f1a77643ef8fa5");
    }

    @Test
    void aValueThatItsOffsetPutsBelowZeroGivesNoEvent() {
        assertThat(device(on("b", null, -716)).eventOf(new Reading.Meter(NOON, 3, MeterUnit.HOURS), HOURS))
                .isEmpty();
    }

    @Test
    void everyEventGivesItsReadingBackWhateverTheUnitAndTheOffset() {
        var random = new Random(23);
        var miles = new ClassMeters(UsageUnit.MILES, List.of());
        for (int i = 0; i < 500; i++) {
            PlacedDevice device = device(on("b", null, random.nextInt(1_000_000) / 10.0));
            MeterUnit unit = List.of(MeterUnit.values()).get(random.nextInt(MeterUnit.values().length - 1));
            ClassMeters meters = unit.measure() == MeterUnit.Measure.TIME ? HOURS : miles;
            double value = random.nextDouble() * Math.pow(10, random.nextInt(-8, 14));
            for (Reading reading : List.of(
                    new Reading.Meter(NOON, value, unit, random.nextBoolean() ? "main" : null),
                    new Reading.Signal(NOON, "heat", value),
                    new Reading.Signals(NOON, Map.of("heat", value)),
                    new Reading.Code(NOON, "P0301", "Misfire", random.nextBoolean()),
                    new Reading.Failure(NOON, "Traccar alarm: fault"))) {
                assertThat(device.readingOf(device.eventOf(reading, meters).orElseThrow(), Optional.empty()))
                        .contains(reading);
            }
        }
    }

    @Test
    void theFirstDifferenceIsTheFirstHourWhoseReadingBecomesAnotherEvent() {
        var random = new Random(23);
        Placements before = Placements.NONE;
        for (int i = 0; i < 300; i++) {
            Placements after = !before.all().isEmpty() && random.nextInt(3) == 0
                    ? before.without(before.all()
                            .get(random.nextInt(before.all().size()))
                            .id())
                    : before.with(on(random.nextBoolean() ? "a" : "b", random.nextInt(8), 100 * random.nextInt(2)));
            PlacedDevice was = device().with(before);
            assertThat(before.firstDifference(after))
                    .isEqualTo(IntStream.range(0, 8)
                            .mapToObj(hour -> new Reading.Meter(at(hour), 5, MeterUnit.HOURS))
                            .filter(it -> !was.eventOf(it, HOURS)
                                    .equals(was.with(after).eventOf(it, HOURS)))
                            .map(Reading::time)
                            .findFirst());
            before = after;
        }
    }
}
