package io.fettle.imports.table;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A date as a file gives it.
 *
 * @param offset absent where the class's time zone applies
 */
public record FileDate(
        LocalDate date, @Nullable LocalTime time, @Nullable ZoneOffset offset) {
    /** A date without a time is noon. */
    public Instant in(ZoneId zone) {
        return local().atZone(offset == null ? zone : offset).toInstant();
    }

    /** The same however the file spells it, and whatever the class's time zone becomes. */
    public String canonical() {
        return offset == null ? local().toString() : local().toInstant(offset).toString();
    }

    private LocalDateTime local() {
        return date.atTime(requireNonNullElse(time, LocalTime.NOON));
    }
}
