package io.fettle.domain.feed;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.model.PublicName;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Something that a feed reports on.
 *
 * @param suggestion for an unmatched one, the asset whose id is its name
 * @param proposal for an unmatched one, the id that it would have as a new asset
 * @param latest the last reading to arrive of each meter and signal
 * @param held its readings that wait for an asset
 * @param problem why its meters do not count, although it is matched
 * @param placements the oldest first
 */
public record Device(
        String id,
        @Nullable String name,
        State state,
        @Nullable String assetId,
        @Nullable String suggestion,
        @Nullable String proposal,
        @Nullable Instant seenAt,
        List<Reading> latest,
        long held,
        @Nullable String problem,
        List<DevicePlacement> placements) {

    public enum State {
        UNMATCHED,
        MATCHED,
        IGNORED
    }

    public List<Reading.Meter> meters() {
        return metersIn(latest);
    }

    private static List<Reading.Meter> metersIn(List<Reading> readings) {
        return readings.stream()
                .filter(Reading.Meter.class::isInstance)
                .map(Reading.Meter.class::cast)
                .toList();
    }

    /** Whether anything that it has said, if it has said anything, would count in such a class. */
    public boolean suits(ClassMeters meters) {
        return meters.main() == UsageUnit.DAYS
                || latest.stream().allMatch(DeviceMemory::concerns)
                || latest.stream().anyMatch(it -> it.dataFor(meters).isPresent());
    }

    /** Why its meters do not count on an asset of such a class, as a sentence. */
    public static Optional<String> problem(List<Reading> latest, ClassMeters meters, DevicePlacement placement) {
        return mismatch(latest, meters)
                .map(why -> "The asset's class " + why + ".")
                .or(() -> metersIn(latest).stream()
                        .filter(it -> !it.time().isBefore(placement.start()))
                        .filter(it -> it.dataFor(meters)
                                .filter(data -> placement.shift(data).isEmpty())
                                .isPresent())
                        .findFirst()
                        .map(it -> "With its offset, " + it.words()
                                + " is below 0, as if the device had started again. Place it anew from that time."));
    }

    /** Why none of its meters counts in such a class, or why one that the feed names does not. */
    public static Optional<String> mismatch(List<Reading> latest, ClassMeters meters) {
        List<Reading.Meter> read = metersIn(latest);
        if (meters.main() != UsageUnit.DAYS
                && !read.isEmpty()
                && read.stream()
                        .allMatch(
                                it -> it.meterId() == null && it.dataFor(meters).isEmpty())) {
            return Optional.of("counts " + meters.units() + ", but the device reports only "
                    + read.stream().map(Reading::words).collect(Collectors.joining(" and ")));
        }
        // An older reading may be from before the feed's mapping was mended.
        return read.stream()
                .filter(it -> it.meterId() != null && it.dataFor(meters).isEmpty())
                .filter(it -> read.stream()
                        .noneMatch(other -> other.time().isAfter(it.time())
                                && other.dataFor(meters).isPresent()))
                .findFirst()
                .map(it -> "has no meter " + Text.quoted(String.valueOf(it.meterId())) + " that "
                        + PublicName.of(it.unit()) + " convert to");
    }
}
