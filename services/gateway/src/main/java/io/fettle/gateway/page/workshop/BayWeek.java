package io.fettle.gateway.page.workshop;

import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.order.Slot;
import io.fettle.domain.order.WorkOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Seven days of a depot, by bay and van. */
public record BayWeek(List<Day> days) {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE d MMM", Locale.ENGLISH);
    private static final DateTimeFormatter HOUR = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);

    /** With more than these, only the bays that have work are shown. */
    private static final int MOST_EMPTY_BAYS = 6;

    public record Day(String name, boolean today, boolean closed, List<Bay> bays) {}

    public record Bay(String name, List<Job> jobs) {}

    /** @param overruns whether it has begun, and should have ended */
    public record Job(JobCard card, String hours, boolean overruns) {}

    /** In the order in which they are shown. */
    private record Column(int rank, String name) {
        static Column of(WorkOrder order) {
            Slot slot = order.slot();
            return slot.van() != null
                    ? new Column(DepotSpec.MOST_BAYS + slot.van(), "Van " + slot.van())
                    : slot.bay() != null
                            ? bay(slot.bay())
                            : order.handling().vendor() != null
                                    ? new Column(Integer.MAX_VALUE, "Vendors")
                                    : new Column(0, "No bay");
        }

        static Column bay(int number) {
            return new Column(number, "Bay " + number);
        }
    }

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
        Map<Column, List<Job>> byBay = new TreeMap<>(Comparator.comparingInt(Column::rank));
        for (JobCard card : cards) {
            WorkOrder order = card.order();
            Instant start = order.shownStart().orElseThrow();
            Instant due = order.shownEnd().orElseThrow();
            boolean overruns = order.status() == WorkOrder.Status.IN_PROGRESS && due.isBefore(now);
            Instant end = overruns ? now : due;
            boolean rests = closed && !(overruns && now.isBefore(to) && !now.isBefore(from));
            if (start.isBefore(to) && (rests ? !start.isBefore(from) : end.isAfter(from))) {
                String hours = (start.isBefore(from) ? "…" : HOUR.format(start.atZone(zone))) + "–"
                        + (end.isAfter(to) || overruns ? "…" : HOUR.format(end.atZone(zone)));
                byBay.computeIfAbsent(Column.of(order), it -> new ArrayList<>())
                        .add(new Job(
                                card,
                                order.work().doneAt() != null && order.work().startedAt() == null
                                        ? "By " + HOUR.format(end.atZone(zone))
                                        : hours,
                                overruns));
            }
        }
        if (!byBay.isEmpty()) {
            IntStream.rangeClosed(
                            1,
                            depot.capacity()
                                    .filter(bays -> bays <= MOST_EMPTY_BAYS)
                                    .orElse(0))
                    .forEach(bay -> byBay.putIfAbsent(Column.bay(bay), List.of()));
        }
        return new Day(
                DAY.format(date),
                date.equals(LocalDate.ofInstant(now, zone)),
                closed,
                byBay.entrySet().stream()
                        .map(it -> new Bay(it.getKey().name(), it.getValue()))
                        .toList());
    }
}
