package io.fettle.domain.catalog;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.event.JobKind;
import io.fettle.model.InvalidField;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How long each kind of job takes in the workshop. */
public record Durations(
        @Nullable Duration pm,
        @Nullable Duration repair,
        @Nullable Duration replacement) {
    static final Durations USUAL = new Durations(null, null, null);

    public Durations {
        requireJobLength("pm", pm);
        requireJobLength("repair", repair);
        requireJobLength("replacement", replacement);
    }

    Duration of(JobKind kind) {
        return switch (kind) {
            case PM -> requireNonNullElse(pm, Duration.ofHours(2));
            case REPAIR -> requireNonNullElse(repair, Duration.ofHours(4));
            case REPLACEMENT -> requireNonNullElse(replacement, Duration.ofHours(8));
            case CHECK, OTHER -> Duration.ofHours(1);
        };
    }

    public static void requireJobLength(String field, @Nullable Duration length) {
        if (length != null && (length.isNegative() || length.isZero() || length.toDays() > 365)) {
            throw new InvalidField(field, "must be above zero and at most 365 days");
        }
    }
}
