package io.fettle.gateway.view;

import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.UsageUnit;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that a lessee may know of a machine that is booked for it.
 *
 * @param bookings this lessee's own, which have not started
 */
public record BookedAsset(
        String id, @Nullable String name, UsageUnit usageUnit, ZoneId timeZone, List<Booking> bookings) {
    /** Empty unless that lessee has a booking of it that is still to come. */
    public static Optional<BookedAsset> of(String lessee, TrackedAsset asset, ClassSpec spec, Instant now) {
        List<Booking> own = asset.bookings().stream()
                .filter(it -> lessee.equals(it.lessee()) && it.endsAt().isAfter(now))
                .toList();
        return own.isEmpty()
                ? Optional.empty()
                : Optional.of(new BookedAsset(asset.id(), asset.name(), spec.usageUnit(), spec.zone(), own));
    }
}
