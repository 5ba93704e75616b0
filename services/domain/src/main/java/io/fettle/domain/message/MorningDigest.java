package io.fettle.domain.message;

import io.fettle.domain.event.JobKind;
import io.fettle.model.PublicName;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A depot's day: what is amiss, and the jobs that are overdue, in the workshop today or due within a week. It holds no cost. */
public final class MorningDigest {
    private static final int DAYS_AHEAD = 7;
    private static final int LINES_A_PART = Letter.MOST_LINES / Heading.values().length;

    private enum Heading {
        AMISS("Needs attention"),
        TODAY("In the workshop today"),
        OVERDUE("Overdue"),
        SOON("Due within a week");

        private final String words;

        Heading(String words) {
            this.words = words;
        }
    }

    /**
     * A live order.
     *
     * @param title that of its item, or the one that a person gave it
     * @param starts its slot's
     */
    public record Job(
            String machine,
            JobKind kind,
            Optional<String> title,
            boolean overdue,
            Optional<Instant> dueAt,
            Optional<Instant> starts) {}

    private final Map<Heading, List<String>> lines = new EnumMap<>(Heading.class);
    private final Map<Heading, Long> counts = new EnumMap<>(Heading.class);
    private final ZoneId zone;
    private final LocalDate today;

    public MorningDigest(ZoneId zone, Instant now) {
        this.zone = zone;
        today = LocalDate.ofInstant(now, zone);
    }

    public void addAlert(String summary) {
        add(Heading.AMISS, summary);
    }

    public void add(Job job) {
        String what = job.machine() + ": "
                + job.title()
                        .map(it -> job.kind() == JobKind.REPAIR ? it + " (repair)" : it)
                        .orElse(nameOf(job.kind()));
        Optional<LocalDateTime> starts = job.starts()
                .map(it -> LocalDateTime.ofInstant(it, zone).truncatedTo(ChronoUnit.MINUTES))
                .filter(it -> it.toLocalDate().equals(today));
        Optional<LocalDate> due = job.dueAt().map(it -> LocalDate.ofInstant(it, zone));
        if (starts.isPresent()) {
            add(Heading.TODAY, what + ", at " + starts.get().toLocalTime() + (job.overdue() ? ", overdue" : ""));
        } else if (job.overdue() || due.filter(today::isAfter).isPresent()) {
            add(Heading.OVERDUE, what);
        } else {
            due.filter(it -> !it.isAfter(today.plusDays(DAYS_AHEAD)))
                    .ifPresent(it -> add(Heading.SOON, what + ", on " + it));
        }
    }

    /** Empty on a day with nothing to tell. */
    public Optional<Letter> write(String place) {
        List<Letter.Part> parts = lines.entrySet().stream()
                .map(it -> new Letter.Part(
                        it.getKey().words,
                        it.getValue(),
                        counts.getOrDefault(it.getKey(), 0L) - it.getValue().size()))
                .toList();
        return parts.isEmpty() ? Optional.empty() : Optional.of(new Letter(place + " on " + today, parts, "/"));
    }

    private void add(Heading heading, String line) {
        if (counts.merge(heading, 1L, Long::sum) <= LINES_A_PART) {
            lines.computeIfAbsent(heading, it -> new ArrayList<>()).add(line);
        }
    }

    private static String nameOf(JobKind kind) {
        return switch (kind) {
            case PM -> "service";
            case CHECK -> "return check";
            case OTHER -> "job";
            case REPAIR, REPLACEMENT -> PublicName.of(kind);
        };
    }
}
