package io.fettle.gateway.page.workshop;

import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.order.WorkOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Seven days of a depot, by bay. */
public record BayWeek(List<Day> days) {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE d MMM", Locale.ENGLISH);
    private static final DateTimeFormatter HOUR = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);

    /** With more than these, only the bays that have work are shown. */
    private static final int MOST_EMPTY_BAYS = 6;

    public record Day(String name, boolean today, boolean closed, List<Bay> bays) {}

    public record Bay(String name, List<Job> jobs) {}

    public record Job(JobCard card, String hours) {}

    /** @param orders those with a slot */
    static BayWeek of(DepotSpec depot, LocalDate first, List<WorkOrder> orders, Instant now) {
        List<JobCard> cards = JobCard.of(orders);
        return new BayWeek(first.datesUntil(first.plusDays(7))
                .map(date -> day(depot, date, cards, now))
                .toList());
    }

    private static Day day(DepotSpec depot, LocalDate date, List<JobCard> cards, Instant now) {
        ZoneId zone = depot.zone();
        Instant from = date.atStartOfDay(zone).toInstant();
        Instant to = date.plusDays(1).atStartOfDay(zone).toInstant();
        boolean closed = depot.slotsFrom(from).findFirst().filter(to::isAfter).isEmpty();
        Map<Integer, List<Job>> byBay = new TreeMap<>();
        for (JobCard card : cards) {
            WorkOrder order = card.order();
            Instant start = Objects.requireNonNull(order.slot().scheduledStart());
            Instant end = Objects.requireNonNull(order.slot().scheduledEnd());
            if (start.isBefore(to) && (closed ? !start.isBefore(from) : end.isAfter(from))) {
                String hours = (start.isBefore(from) ? "…" : HOUR.format(start.atZone(zone))) + "–"
                        + (end.isAfter(to) ? "…" : HOUR.format(end.atZone(zone)));
                byBay.computeIfAbsent(Objects.requireNonNullElse(order.slot().bay(), 0), it -> new ArrayList<>())
                        .add(new Job(card, hours));
            }
        }
        if (!byBay.isEmpty()) {
            IntStream.rangeClosed(
                            1,
                            depot.capacity()
                                    .filter(bays -> bays <= MOST_EMPTY_BAYS)
                                    .orElse(0))
                    .forEach(bay -> byBay.putIfAbsent(bay, List.of()));
        }
        return new Day(
                DAY.format(date),
                date.equals(LocalDate.ofInstant(now, zone)),
                closed,
                byBay.entrySet().stream()
                        .map(it -> new Bay(it.getKey() == 0 ? "No bay" : "Bay " + it.getKey(), it.getValue()))
                        .toList());
    }
}
