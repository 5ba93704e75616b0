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
        @Nullable String problem) {

    public enum State {
        UNMATCHED,
        MATCHED,
        IGNORED
    }

    /** Whether anything that it has said, if it has said anything, would count in such a class. */
    public boolean suits(ClassMeters meters) {
        return meters.main() == UsageUnit.DAYS
                || latest.stream().allMatch(DeviceMemory::concerns)
                || latest.stream().anyMatch(it -> it.dataFor(meters).isPresent());
    }

    /** Why none of its meters counts in such a class, or why one that the feed names does not. */
    public static Optional<String> mismatch(List<Reading> latest, ClassMeters meters) {
        List<Reading.Meter> read = latest.stream()
                .filter(Reading.Meter.class::isInstance)
                .map(Reading.Meter.class::cast)
                .toList();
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
