package io.fettle.gateway.page.leases;

import io.fettle.common.time.Days;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.gateway.page.Shown;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Assets' missions and planned jobs, placed along a few months. Places are percentages of the width. */
public record LeaseTimeline(Instant from, Instant to) {
    private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("MMM uuuu", Locale.ENGLISH);

    public record Bar(double x, double width, boolean running, String label, String note) {}

    public record Mark(double x, String note) {}

    public record Lane(String assetId, String name, List<Bar> bars, List<Mark> jobs) {}

    public List<Mark> months() {
        return Stream.iterate(YearMonth.from(from.atZone(ZoneOffset.UTC)).plusMonths(1), it -> it.plusMonths(1))
                .map(it -> it.atDay(1).atStartOfDay(ZoneOffset.UTC))
                .takeWhile(it -> it.toInstant().isBefore(to))
                .map(it -> new Mark(placeOf(it.toInstant()), MONTH.format(it)))
                .toList();
    }

    public double placeOf(Instant time) {
        return Math.rint(Math.max(0, Math.min(1, Days.between(from, time) / Days.between(from, to))) * 1e4) / 100;
    }

    Lane lane(PlanningSubject subject) {
        TrackedAsset asset = subject.asset();
        ZoneId zone = subject.spec().zone();
        Stream<Bar> running = Stream.ofNullable(asset.mission())
                .map(it -> bar(
                        it.missionId(),
                        it.lessee(),
                        it.startedAt(),
                        Optional.ofNullable(it.booking())
                                .map(Booking::endsAt)
                                .filter(subject.now()::isBefore)
                                .orElse(null),
                        true,
                        zone));
        Stream<Bar> booked = asset.bookings().stream()
                .map(it -> bar(it.missionId(), it.lessee(), it.startsAt(), it.endsAt(), false, zone));
        List<Mark> jobs = subject.standing().stream()
                .flatMap(plan -> Stream.concat(
                        plan.actions().stream()
                                .flatMap(it -> mark(Shown.words(it.kind()), it.dueAt(), it.overdue(), subject)),
                        plan.allVisits().stream()
                                .filter(it -> !it.items().isEmpty())
                                .flatMap(it -> mark(plan.namesOf(it), it.dueAt(), it.overdue(), subject))))
                .toList();
        return new Lane(
                asset.id(),
                Objects.requireNonNullElse(asset.name(), asset.id()),
                Stream.concat(running, booked).filter(it -> it.width() > 0).toList(),
                jobs);
    }

    private Stream<Mark> mark(String work, @Nullable Instant dueAt, boolean overdue, PlanningSubject subject) {
        return Stream.ofNullable(dueAt)
                .map(due -> Days.latest(due, subject.now()))
                .filter(due -> due.isAfter(from) && due.isBefore(to))
                .map(due -> new Mark(
                        placeOf(due),
                        work
                                + (overdue
                                        ? ", overdue"
                                        : " on " + Shown.day(due, subject.spec().zone()))));
    }

    private Bar bar(
            String missionId,
            @Nullable String lessee,
            Instant start,
            @Nullable Instant end,
            boolean running,
            ZoneId zone) {
        return new Bar(
                placeOf(start),
                (end == null ? 100 : placeOf(end)) - placeOf(start),
                running,
                Objects.requireNonNullElse(lessee, missionId),
                missionId + (lessee == null ? "" : " for " + lessee) + ", " + Shown.moment(start, zone)
                        + (end == null ? ", with no known end" : " to " + Shown.moment(end, zone)));
    }
}
