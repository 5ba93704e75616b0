package io.fettle.domain.feed;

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
    public boolean suits(UsageUnit unit) {
        return unit == UsageUnit.DAYS
                || latest.isEmpty()
                || latest.stream().anyMatch(it -> it.dataFor(unit).isPresent());
    }

    /** Why none of its meters counts in such a class, if it has some and none does. */
    public static Optional<String> mismatch(List<Reading> latest, UsageUnit unit) {
        List<Reading> meters =
                latest.stream().filter(Reading.Meter.class::isInstance).toList();
        return unit == UsageUnit.DAYS
                        || meters.isEmpty()
                        || meters.stream().anyMatch(it -> it.dataFor(unit).isPresent())
                ? Optional.empty()
                : Optional.of("counts " + PublicName.of(unit) + ", but the device reports only "
                        + meters.stream().map(Reading::words).collect(Collectors.joining(" and ")));
    }
}
