package io.fettle.gateway.export;

import biweekly.Biweekly;
import biweekly.ICalendar;
import biweekly.component.StandardTime;
import biweekly.component.VEvent;
import biweekly.component.VTimezone;
import biweekly.property.Status;
import biweekly.util.DateTimeComponents;
import biweekly.util.UtcOffset;
import io.fettle.common.time.Days;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.order.Brief;
import io.fettle.domain.order.Obstacle;
import io.fettle.domain.order.WorkOrder;
import io.fettle.gateway.page.Shown;
import io.fettle.store.depot.DepotView;
import io.fettle.store.order.OrderQueries;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** A depot's jobs as an iCalendar file (RFC 5545). Times are in UTC, which a calendar shows in its reader's zone. */
public final class DepotCalendar {
    private static final Duration DONE_KEPT = Duration.ofDays(90);
    private static final int MOST_JOBS = 20_000;
    private static final int LONGEST_LINE = 75;

    /** The jobs share this many characters for their descriptions. */
    private static final int MOST_TEXT = 4_000_000;

    private DepotCalendar() {}

    /** The live orders, and those done lately. */
    public static String of(OrderQueries orders, DepotView depot, Instant now) {
        Instant doneAfter = now.minus(DONE_KEPT);
        long count = orders.countLiveOrDone(depot.id(), doneAfter);
        int longest = (int) (MOST_TEXT / Math.max(1, Math.min(MOST_JOBS, count)));
        String name = plain(Objects.requireNonNullElse(depot.spec().name(), depot.id()));
        return write(
                name,
                merged(orders.liveOrDone(
                        depot.id(),
                        doneAfter,
                        MOST_JOBS,
                        order -> event(order, name, depot.spec().zone(), longest)
                                .map(it -> new Entry(it, Shown.title(order))))));
    }

    private record Entry(VEvent event, String work) {}

    /** The jobs of a visit have its id, and make one event. */
    private static List<VEvent> merged(List<Optional<Entry>> jobs) {
        Map<String, VEvent> events = new LinkedHashMap<>();
        jobs.stream()
                .flatMap(Optional::stream)
                .forEach(job -> events.merge(job.event().getUid().getValue(), job.event(), (first, more) -> {
                    first.setSummary(
                            plain(job.work()) + " + " + first.getSummary().getValue());
                    first.setDescription(first.getDescription().getValue() + "\n\n"
                            + more.getDescription().getValue());
                    first.setSequence(
                            first.getSequence().getValue() + more.getSequence().getValue());
                    return first;
                }));
        return List.copyOf(events.values());
    }

    private static String write(String name, List<VEvent> events) {
        var calendar = new ICalendar();
        calendar.setProductId("-//Fettle//Work orders//EN");
        calendar.setName(name);
        // The library escapes the text of only the properties that it knows.
        calendar.setExperimentalProperty("X-WR-CALNAME", name.replace('\n', ' ').replaceAll("[\\\\;,]", "\\\\$0"));
        calendar.setRefreshInterval(biweekly.util.Duration.builder().minutes(15).build())
                .setParameter("VALUE", "DURATION");
        events.forEach(calendar::addEvent);
        if (calendar.getEvents().isEmpty()) {
            calendar.addComponent(utc());
        }
        return Biweekly.write(calendar)
                .foldLines(false)
                .go()
                .lines()
                .map(DepotCalendar::folded)
                .collect(Collectors.joining());
    }

    /** A calendar must hold a component (section 3.6), and this one shows nothing. */
    private static VTimezone utc() {
        var always = new StandardTime();
        always.setDateStart(new DateTimeComponents(1970, 1, 1, 0, 0, 0, false));
        always.setTimezoneOffsetFrom(new UtcOffset(0));
        always.setTimezoneOffsetTo(new UtcOffset(0));
        var zone = new VTimezone("UTC");
        zone.addStandardTime(always);
        return zone;
    }

    /** A job with no slot is a tentative note on the day that it falls due. */
    private static Optional<VEvent> event(WorkOrder order, String place, ZoneId zone, int longestDescription) {
        var event = new VEvent();
        Instant start = order.shownStart().orElse(null);
        String title = Shown.title(order) + ": "
                + Objects.requireNonNullElse(order.brief().assetName(), order.assetId());
        if (start != null) {
            event.setDateStart(Date.from(start));
            event.setDateEnd(Date.from(
                    Days.latest(start.plus(DepotSpec.SLOT), order.shownEnd().orElseThrow())));
            event.setStatus(Status.confirmed());
            event.setSummary(plain(order.status() == WorkOrder.Status.DONE ? title + " (done)" : title));
        } else if (order.due().dueAt() != null) {
            // The library writes a date as it is in the JVM's zone.
            event.setDateStart(
                    Date.from(LocalDate.ofInstant(order.due().dueAt(), zone)
                            .atTime(LocalTime.NOON)
                            .atZone(ZoneId.systemDefault())
                            .toInstant()),
                    false);
            event.setStatus(Status.tentative());
            event.setSummary(plain(title + " (no slot)"));
        } else {
            return Optional.empty();
        }
        event.setUid(
                Objects.requireNonNullElse(order.brief().visitId(), order.id()).toString());
        event.setSequence(Math.toIntExact(order.revision()));
        event.setDateTimeStamp(Date.from(order.stamp().changedAt()));
        event.setLocation(plain(
                order.slot().van() != null
                        ? "On site, van " + order.slot().van()
                        : order.due().onSite()
                                ? "On site"
                                : order.slot().bay() == null
                                        ? Objects.requireNonNullElse(
                                                order.handling().vendor(), place)
                                        : place + ", bay " + order.slot().bay()));
        String whole = description(order);
        event.setDescription(plain(
                whole.codePointCount(0, whole.length()) <= longestDescription
                        ? whole
                        : whole.substring(0, whole.offsetByCodePoints(0, longestDescription)) + "…"));
        return Optional.of(event);
    }

    private static String description(WorkOrder order) {
        Brief brief = order.brief();
        List<String> lines = new ArrayList<>(List.of("Asset " + order.assetId() + ", class " + brief.classId()));
        Optional.ofNullable(brief.part().itemName()).ifPresent(lines::add);
        Optional.ofNullable(order.due().dueAt())
                .ifPresent(due -> lines.add("Due "
                        + DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm VV", Locale.ROOT)
                                .format(due.atZone(brief.timeZone()))));
        Optional.ofNullable(order.slot().obstacle()).map(Obstacle::inWords).ifPresent(lines::add);
        Optional.ofNullable(brief.failure()).map(Brief.Failure::description).ifPresent(lines::add);
        brief.tasks().forEach(task -> lines.add("- " + task));
        return String.join("\n", lines);
    }

    /** The format has an escape for a line break, and none for other control characters. */
    private static String plain(String text) {
        return text.replaceAll("\\R", "\n").replaceAll("[\\p{Cc}&&[^\n]]", " ");
    }

    /** The library counts characters, where the format counts bytes. */
    private static String folded(String line) {
        var text = new StringBuilder();
        int used = 0;
        for (String letter : line.codePoints().mapToObj(Character::toString).toList()) {
            int size = letter.getBytes(StandardCharsets.UTF_8).length;
            if (used + size > LONGEST_LINE) {
                text.append("\r\n ");
                used = 1;
            }
            text.append(letter);
            used += size;
        }
        return text + "\r\n";
    }
}
