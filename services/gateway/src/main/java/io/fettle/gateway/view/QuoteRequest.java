package io.fettle.gateway.view;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.Event;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.policy.Policy;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A proposed mission. Without dates it starts once there has been time for a PM, and runs at the class's usage a day. */
public record QuoteRequest(
        double duration,
        @Nullable Double severity,
        @Nullable Instant startsAt,
        @Nullable Instant endsAt) {
    private static final double LONGEST_DAYS = 3650;

    public QuoteRequest {
        Require.between("duration", duration, 1e-9, Require.LARGEST);
        Require.severity("severity", severity);
        Optional.ofNullable(startsAt).ifPresent(time -> Event.requireCredible("startsAt", time));
        Optional.ofNullable(endsAt).ifPresent(time -> Event.requireCredible("endsAt", time));
    }

    /** No real booking has a blank id, so this one cannot be taken for another. */
    public Booking booking(ClassSpec spec, Policy policy, Instant now) {
        Instant start = startsAt == null
                ? Days.after(now, Math.min(LONGEST_DAYS, (policy.downtime(null) + 1e-3) / 24))
                : Days.latest(startsAt, now);
        double perDay = spec.followsCalendar() ? 1 : requireNonNullElse(spec.usagePerDay(), spec.mostPerDay());
        Instant end = endsAt == null
                ? Days.after(start, Math.max(1.0 / 24, Math.min(LONGEST_DAYS, duration / perDay)))
                : endsAt;
        if (!end.isAfter(start)) {
            throw new InvalidField("endsAt", "must be after startsAt, and in the future");
        }
        return new Booking("", start, end, duration, requireNonNullElse(severity, 1.0), null);
    }
}
