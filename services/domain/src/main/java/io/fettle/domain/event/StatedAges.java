package io.fettle.domain.event;

import io.fettle.model.Require;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a registration says of one clock's past.
 *
 * @param lastServiceAt the date that rules in months count from
 */
public record StatedAges(
        @Nullable Double age,
        @Nullable Double virtualAge,
        @Nullable Double sincePm,
        @Nullable Instant lastServiceAt) {
    public StatedAges {
        Require.notNegative("age", age);
        Require.notNegative("virtualAge", virtualAge);
        Require.notNegative("sincePm", sincePm);
        if (lastServiceAt != null) {
            Event.requireCredible("lastServiceAt", lastServiceAt);
        }
    }
}
