package io.fettle.gateway.files;

import io.fettle.model.InvalidField;
import io.fettle.platform.text.Text;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A date as a file gives it. Only ISO 8601 forms are read, since they alone cannot be mistaken.
 *
 * @param offset absent where the class's time zone applies
 */
record When(LocalDateTime local, @Nullable ZoneOffset offset) {
    private static final DateTimeFormatter ISO = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendValue(ChronoField.YEAR, 4)
            .appendPattern("-MM[-dd['T'")
            .append(DateTimeFormatter.ISO_LOCAL_TIME)
            .appendPattern("[XXX][XX][X]]]")
            .parseDefaulting(ChronoField.DAY_OF_MONTH, 1)
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    /** A date without a time is noon, and a month is its first day. */
    static When parse(String column, String text) {
        try {
            TemporalAccessor parsed = ISO.parse(text.replaceFirst(" ", "T"));
            LocalTime time = parsed.isSupported(ChronoField.HOUR_OF_DAY) ? LocalTime.from(parsed) : LocalTime.NOON;
            return new When(
                    LocalDate.from(parsed).atTime(time),
                    parsed.isSupported(ChronoField.OFFSET_SECONDS) ? ZoneOffset.from(parsed) : null);
        } catch (DateTimeException unreadable) {
            throw new InvalidField(
                    column,
                    "must be a date such as 2024-03-28, 2024-03 or 2024-03-28T14:30, but is " + Text.quoted(text));
        }
    }

    Instant in(ZoneId zone) {
        return local.atZone(offset == null ? zone : offset).toInstant();
    }

    /** The same however the file spells it, and whatever the class's time zone becomes. */
    String canonical() {
        return offset == null ? local.toString() : local.toInstant(offset).toString();
    }
}
