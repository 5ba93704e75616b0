package io.fettle.domain.order;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.depot.DepotSpec;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What a person has said about when a job is to be done, in its depot's time.
 *
 * @param pinnedTime absent for any time on the pinned date
 * @param deferredUntil the first day on which it may start
 */
public record Hold(
        @Nullable LocalDate pinnedDate,
        @Nullable LocalTime pinnedTime,
        @Nullable LocalDate deferredUntil) {
    public static final Hold NONE = new Hold(null, null, null);

    /** Whether a job may start then. A pinned time stands for the slot that begins at it, or first after it. */
    public boolean allows(Instant start, ZoneId zone) {
        return !start.isBefore(from(zone)) && start.isBefore(until(zone));
    }

    public Instant from(ZoneId zone) {
        LocalDate date = pinnedDate == null ? deferredUntil : pinnedDate;
        return date == null
                ? Instant.EPOCH
                : date.atTime(requireNonNullElse(pinnedTime, LocalTime.MIDNIGHT))
                        .atZone(zone)
                        .toInstant();
    }

    public Instant until(ZoneId zone) {
        return pinnedDate == null
                ? Instant.MAX
                : pinnedTime == null
                        ? pinnedDate.plusDays(1).atStartOfDay(zone).toInstant()
                        : from(zone).plus(DepotSpec.SLOT);
    }
}
