package io.fettle.gateway.view;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.Event;
import io.fettle.domain.forecast.Quoting;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A proposed mission. Without dates it starts once there has been time for a PM, and runs at the class's usage a day, or else the asset's. */
public record QuoteRequest(
        double duration,
        @Nullable Double severity,
        @Nullable Instant startsAt,
        @Nullable Instant endsAt,
        @Nullable String lessee) {
    private static final double LONGEST_DAYS = 3650;

    public QuoteRequest {
        Require.between("duration", duration, 1e-9, Require.LARGEST);
        Require.severity("severity", severity);
        Text.requireId("lessee", lessee);
        Optional.ofNullable(startsAt).ifPresent(time -> Event.requireCredible("startsAt", time));
        Optional.ofNullable(endsAt).ifPresent(time -> Event.requireCredible("endsAt", time));
    }

    /** For no lessee in particular. */
    public QuoteRequest(
            double duration, @Nullable Double severity, @Nullable Instant startsAt, @Nullable Instant endsAt) {
        this(duration, severity, startsAt, endsAt, null);
    }

    public QuoteRequest at(QuotedSeverity chosen) {
        return new QuoteRequest(duration, chosen.severity(), startsAt, endsAt, lessee);
    }

    public Booking booking(PlanningSubject subject) {
        ClassSpec spec = subject.spec();
        Instant now = subject.now();
        Instant start = startsAt == null
                ? Days.after(now, Math.min(LONGEST_DAYS, (subject.policy().downtime(null) + 1e-3) / 24))
                : Days.latest(startsAt, now);
        double perDay = spec.followsCalendar()
                ? 1
                : Optional.ofNullable(spec.usagePerDay())
                        .or(() -> Optional.ofNullable(subject.asset().pace().usagePerDay())
                                .filter(rate -> rate > 0))
                        .orElse(spec.mostPerDay());
        Instant end = endsAt == null
                ? Days.after(start, Math.max(1.0 / 24, Math.min(LONGEST_DAYS, duration / perDay)))
                : endsAt;
        if (!end.isAfter(start)) {
            throw new InvalidField("endsAt", "must be after startsAt, and in the future");
        }
        return new Booking(Quoting.PROPOSED, start, end, duration, requireNonNullElse(severity, 1.0), Quoting.PROPOSED);
    }
}
