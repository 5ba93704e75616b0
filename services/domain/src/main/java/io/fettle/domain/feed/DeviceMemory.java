package io.fettle.domain.feed;

import static java.util.Objects.requireNonNull;

import io.fettle.common.time.Days;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a feed keeps of a device, for the readings that mean something only beside earlier ones. It is stored before Kafka has the
 * events, so the last message gives the same readings when it comes again.
 */
public record DeviceMemory(
        List<RateWindow> windows,
        List<KnownCode> codes,
        @Nullable List<AlarmSpell> alarms) {

    public static final DeviceMemory EMPTY = new DeviceMemory(List.of(), List.of(), null);

    /** A code that stays on is in every message, and makes an event only this often. */
    private static final Duration REMINDER = Duration.ofHours(1);

    /** @param toldAt when an event last said that it was on, or that it had cleared */
    public record KnownCode(String code, boolean active, Instant toldAt, Instant listedAt) {}

    /** @param readings each can become an event by itself */
    public record Recalled(DeviceMemory memory, List<Reading> readings) {}

    /** Whether {@link #take} has to see it. */
    public static boolean needs(Reading reading) {
        return concerns(reading) || reading instanceof Reading.Failure;
    }

    /** Whether it is no event by itself. */
    public static boolean concerns(Reading reading) {
        return reading instanceof Reading.Total || reading instanceof Reading.ActiveCodes;
    }

    /** @param readings the oldest first */
    public Recalled take(List<Reading> readings) {
        Map<Reading.Total.Counter, RateWindow> open = new EnumMap<>(Reading.Total.Counter.class);
        windows.forEach(it -> open.put(it.from().counter(), it));
        Map<String, KnownCode> known = new LinkedHashMap<>();
        codes.forEach(it -> known.put(it.code(), it));
        Map<Instant, Map<String, Double>> rates = new TreeMap<>();
        List<Reading> found = new ArrayList<>();
        List<AlarmSpell> spells = new ArrayList<>(Objects.requireNonNullElse(alarms, List.of()));
        for (Reading reading : readings) {
            if (reading instanceof Reading.Total total && RateWindow.isUsable(total)) {
                RateWindow window =
                        open.merge(total.counter(), new RateWindow(total, Map.of()), (old, fresh) -> old.after(total));
                if (window.from().equals(total) && !window.rates().isEmpty()) {
                    rates.computeIfAbsent(total.time(), time -> new HashMap<>()).putAll(window.rates());
                }
            } else if (reading instanceof Reading.ActiveCodes listed) {
                compare(listed, known, found::add);
            } else if (reading instanceof Reading.Failure alarm ? AlarmSpell.note(alarm, spells) : !concerns(reading)) {
                found.add(reading);
            }
        }
        rates.forEach((time, values) -> found.add(new Reading.Signals(time, values)));
        found.sort(Comparator.comparing(Reading::time));
        return new Recalled(
                new DeviceMemory(
                        List.copyOf(open.values()),
                        known.values().stream()
                                .sorted(Comparator.comparing(KnownCode::listedAt)
                                        .reversed())
                                .limit(Reading.ActiveCodes.MOST)
                                .toList(),
                        spells.isEmpty() ? null : List.copyOf(spells)),
                found);
    }

    /** A list that comes late clears no code that a later one had. */
    private static void compare(Reading.ActiveCodes listed, Map<String, KnownCode> known, Consumer<Reading> news) {
        Instant time = listed.time();
        Set<String> absent = new LinkedHashSet<>(known.keySet());
        for (Reading.ActiveCodes.Entry entry : listed.codes()) {
            absent.remove(entry.code());
            KnownCode was = known.get(entry.code());
            boolean told = was != null
                    && was.active()
                    && time.isAfter(was.toldAt())
                    && time.isBefore(was.toldAt().plus(REMINDER));
            if (!told) {
                news.accept(new Reading.Code(time, entry.code(), entry.description(), true));
            }
            if (was == null || time.isAfter(Days.latest(was.toldAt(), was.listedAt()))) {
                known.put(
                        entry.code(),
                        new KnownCode(entry.code(), true, was != null && told ? was.toldAt() : time, time));
            }
        }
        for (String code : absent) {
            KnownCode was = requireNonNull(known.get(code));
            if (was.active() ? time.isAfter(was.listedAt()) : time.equals(was.toldAt())) {
                news.accept(new Reading.Code(time, code, null, false));
                known.put(code, new KnownCode(code, false, time, was.listedAt()));
            }
        }
    }
}
