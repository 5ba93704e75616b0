package io.fettle.domain.event;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that happened to an asset. Its source and id identify it. */
public record Event(String source, String id, String assetId, Instant time, EventData data) {
    /** Two of these, at four bytes a character, still fit in one entry of a PostgreSQL index. */
    public static final int LONGEST_IDENTITY = 256;

    public static final Instant EARLIEST = Instant.parse("1900-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("3000-01-01T00:00:00Z");

    /** Of the events that Fettle makes itself. */
    public static final String OWN_SOURCE = "/fettle";

    /** Of the rows of imported files. */
    public static final String IMPORT_SOURCE = "/fettle/import";

    public record Key(String source, String id) {}

    public Event {
        requireIdentity(source, id);
        Text.requireId("subject", assetId);
        requireCredible("time", time);
        Require.notNegative("data.meter", data.meter());
        Text.requireId("data.meterId", data.meterId());
        if (data instanceof EventData.AssetRegistered it) {
            requireBy(time, "data.lastServiceAt", it.lastServiceAt());
            List<ItemAges> items = requireNonNullElse(it.items(), List.of());
            for (int i = 0; i < items.size(); i++) {
                requireBy(
                        time,
                        "data.items[" + i + "].lastServiceAt",
                        items.get(i).ages().lastServiceAt());
            }
        }
        time = time.truncatedTo(ChronoUnit.MICROS);
    }

    public Key key() {
        return new Key(source, id);
    }

    public EventType type() {
        return EventType.of(data);
    }

    /** This event, unless it claims to happen more than a day after {@code now}. */
    public Event notAheadOf(Instant now) {
        requireNotAhead("time", time, now);
        return this;
    }

    public static void requireNotAhead(String field, Instant time, Instant now) {
        if (time.isAfter(now.plus(Duration.ofDays(1)))) {
            throw new InvalidField(field, "is more than a day ahead: " + time);
        }
    }

    static void requireIdentity(String source, String id) {
        Text.requireAtMost("source", source, LONGEST_IDENTITY);
        Text.requireAtMost("id", id, LONGEST_IDENTITY);
        if (source.isEmpty() || id.isEmpty()) {
            throw new InvalidField(source.isEmpty() ? "source" : "id", "must not be empty");
        }
    }

    public static void requireCredible(String field, Instant time) {
        if (time.isBefore(EARLIEST) || !time.isBefore(LATEST)) {
            throw new InvalidField(field, "must be in the years 1900 to 2999, but is " + time);
        }
    }

    private static void requireBy(Instant registered, String field, @Nullable Instant time) {
        if (time != null && time.isAfter(registered)) {
            throw new InvalidField(field, "must not be after the time of the registration");
        }
    }
}
