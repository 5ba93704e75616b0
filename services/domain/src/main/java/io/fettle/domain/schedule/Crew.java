package io.fettle.domain.schedule;

import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.order.Slot;
import io.fettle.domain.order.WorkOrder;
import java.time.Instant;
import java.util.Optional;

/** Who does a job. A depot's bays are alike, and so are its vans. */
enum Crew {
    BAY,
    VAN,
    VENDOR;

    static Crew of(WorkOrder order) {
        return order.handling().vendor() != null ? VENDOR : order.slot().van() != null ? VAN : BAY;
    }

    /** How many jobs it can do at once; empty for any number. */
    Optional<Integer> capacity(DepotSpec depot) {
        return switch (this) {
            case BAY -> depot.capacity();
            case VAN -> Optional.of(depot.vanCount());
            case VENDOR -> Optional.empty();
        };
    }

    /** The bay or the van, from 1. */
    Optional<Integer> numberIn(Slot slot) {
        return switch (this) {
            case BAY -> Optional.ofNullable(slot.bay());
            case VAN -> Optional.ofNullable(slot.van());
            case VENDOR -> Optional.empty();
        };
    }

    Slot slot(Optional<Integer> number, boolean inField, Instant start, Instant end) {
        return new Slot(
                this == BAY ? number.orElse(null) : null,
                start,
                end,
                null,
                this == VAN ? number.orElse(null) : null,
                (inField && this != BAY) ? true : null);
    }
}
