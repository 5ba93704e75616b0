package io.fettle.gateway.page.leases;

import io.fettle.common.time.Days;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.hire.Rental;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.page.hires.DeskMachine;
import io.fettle.gateway.page.hires.HireRow;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Assets' missions and planned jobs, placed along a few months. Places are percentages of the width. */
public record LeaseTimeline(Instant from, Instant to) {
    private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("MMM uuuu", Locale.ENGLISH);

    /** Of more hires at once, the last ones share a track. */
    private static final int MOST_TRACKS = 8;

    private static final int TRACK_HEIGHT = 26;

    /** @param y in pixels */
    public record Bar(double x, double width, int y, HireRow row, String label, String note) {}

    public record Mark(double x, String note) {}

    public record Lane(String assetId, String name, String unavailable, List<Bar> bars, List<Mark> jobs) {
        public int height() {
            return bars.stream().mapToInt(Bar::y).max().orElse(0) + TRACK_HEIGHT + 8;
        }
    }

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

    /** @param ended its hires that are over */
    Lane lane(DeskMachine machine, List<Rental> ended) {
        PlanningSubject subject = machine.subject();
        List<Mark> jobs = subject.standing().stream()
                .flatMap(plan -> Stream.concat(
                        plan.actions().stream()
                                .flatMap(it -> mark(Shown.words(it.kind()), it.dueAt(), it.overdue(), subject)),
                        plan.allVisits().stream()
                                .filter(it -> !it.items().isEmpty())
                                .flatMap(it -> mark(plan.namesOf(it), it.dueAt(), it.overdue(), subject))))
                .toList();
        return new Lane(
                machine.id(),
                machine.name(),
                machine.availability().why(),
                bars(
                        Stream.concat(
                                ended.stream().map(it -> HireRow.closed(machine.id(), it)), machine.rows().stream()),
                        machine),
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

    /** Each takes the first track that is free by then, so that none hides another. One with no known end runs off the edge. */
    private List<Bar> bars(Stream<HireRow> rows, DeskMachine machine) {
        List<Instant> freeFrom = new ArrayList<>(Collections.nCopies(MOST_TRACKS, Instant.MIN));
        List<Bar> bars = new ArrayList<>();
        for (HireRow row :
                rows.sorted(Comparator.comparing(it -> it.hire().from())).toList()) {
            Rental hire = row.hire();
            Instant end = hire.knownEnd(machine.now()).orElse(to);
            if (!end.isAfter(from) || !hire.from().isBefore(to)) {
                continue;
            }
            int track = IntStream.range(0, MOST_TRACKS)
                    .filter(it -> !freeFrom.get(it).isAfter(hire.from()))
                    .findFirst()
                    .orElse(MOST_TRACKS - 1);
            freeFrom.set(track, Days.latest(end, freeFrom.get(track)));
            bars.add(new Bar(
                    placeOf(hire.from()),
                    Math.max(0.2, Math.rint(100 * (placeOf(end) - placeOf(hire.from()))) / 100),
                    track * TRACK_HEIGHT,
                    row,
                    Objects.requireNonNullElse(hire.lessee(), hire.missionId()),
                    HireRow.inWords(hire, machine.zone())
                            + (row.clashes() ? "; clashes" : "")
                            + (row.unavailable() ? "; the machine is unavailable" : "")
                            + (row.late() && hire.isRunning() ? "; not back yet" : "")));
        }
        return bars;
    }
}
