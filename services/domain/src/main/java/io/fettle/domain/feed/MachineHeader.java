package io.fettle.domain.feed;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a maker's snapshot says to name a machine. Any part may be missing, in one snapshot or in all.
 *
 * @param id the one that it gets as a new device
 * @param pin or its VIN
 */
public record MachineHeader(
        String id,
        @Nullable String pin,
        @Nullable String make,
        @Nullable String model,
        @Nullable String serial,
        @Nullable String equipmentId) {
    private enum Match {
        SAME,
        DIFFERENT,
        UNKNOWN;

        static Match of(@Nullable String one, @Nullable String other) {
            return one == null || other == null ? UNKNOWN : one.equalsIgnoreCase(other) ? SAME : DIFFERENT;
        }
    }

    /** A PIN outranks a serial number, which two makers may both use, and that an owner's number, which may pass to another machine. */
    boolean mayBe(MachineHeader other) {
        Match serials = Match.of(serial, other.serial);
        Match owners = Match.of(equipmentId, other.equipmentId);
        Match models = Match.of(model, other.model);
        List<Match> kind = List.of(Match.of(make, other.make), models);
        Match pins = Match.of(pin, other.pin);
        if (pins == Match.SAME) {
            // A PIN beside two changes is a filler that several machines have.
            return Collections.frequency(List.of(serials, owners, models), Match.DIFFERENT) < 2;
        }
        boolean twoNumbers = serials == Match.SAME && owners == Match.SAME;
        if (twoNumbers || pins == Match.DIFFERENT || serials == Match.DIFFERENT) {
            return twoNumbers;
        }
        if (id.equals(other.id)) {
            return true;
        }
        return !kind.contains(Match.DIFFERENT)
                && (owners == Match.SAME
                        || (serials == Match.SAME && (owners == Match.UNKNOWN || !kind.contains(Match.UNKNOWN))));
    }

    /** Whether one snapshot can mean the same machine by both. */
    boolean agreesWith(MachineHeader other) {
        return !matches(other).contains(Match.DIFFERENT);
    }

    int likeness(MachineHeader other) {
        List<Match> all = matches(other);
        return Collections.frequency(all, Match.SAME) - Collections.frequency(all, Match.DIFFERENT);
    }

    /** With the older one's parts where it has none. */
    MachineHeader over(MachineHeader older) {
        return new MachineHeader(
                id,
                pin == null ? older.pin : pin,
                make == null ? older.make : make,
                model == null ? older.model : model,
                serial == null ? older.serial : serial,
                equipmentId == null ? older.equipmentId : equipmentId);
    }

    /** Each can find it again. */
    Stream<String> numbers() {
        return Stream.of(id, pin, serial, equipmentId).filter(Objects::nonNull);
    }

    private List<Match> matches(MachineHeader other) {
        return List.of(
                Match.of(pin, other.pin),
                Match.of(make, other.make),
                Match.of(model, other.model),
                Match.of(serial, other.serial),
                Match.of(equipmentId, other.equipmentId));
    }
}
