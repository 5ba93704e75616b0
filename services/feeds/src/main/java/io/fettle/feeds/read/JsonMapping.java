package io.fettle.feeds.read;

import io.fettle.common.json.Json;
import io.fettle.domain.feed.ClassMeters;
import io.fettle.domain.feed.Message;
import io.fettle.domain.feed.MeterUnit;
import io.fettle.model.InvalidField;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the values are in a user's own JSON. Each text is a {@link FieldPath}.
 *
 * @param items a list of which each item is one device's report; absent if the message itself is one, or a list of them
 * @param timeZone that of times without an offset, which are otherwise refused
 * @param skipOthers true to pass over an item that has none of the meters and signals, instead of refusing it
 * @param signalsTogether true to make one event of an item's signals. Those of a feed without it keep their ids
 */
public record JsonMapping(
        @Nullable String items,
        String device,
        @Nullable String name,
        String time,
        @Nullable ZoneId timeZone,
        @Nullable List<MeterField> meters,
        @Nullable List<SignalField> signals,
        @Nullable Boolean skipOthers,
        @Nullable FaultFields faults,
        @Nullable Boolean signalsTogether) {

    /** A reading that waits for its asset must fit in an entry of an index. */
    private static final int MOST_NAME_BYTES = 1500;

    public JsonMapping {
        FieldPath.require("items", items);
        FieldPath.require("device", device);
        FieldPath.require("name", name);
        FieldPath.require("time", time);
        SignalField.requireDistinct(signals);
        if (orNone(meters).isEmpty() && orNone(signals).isEmpty() && faults == null) {
            throw new InvalidField("meters", "must name a meter, unless there is a signal or a fault code");
        }
        if (Boolean.TRUE.equals(signalsTogether)
                && orNone(signals).stream()
                                .mapToInt(it -> Json.write(it.signal()).getBytes(StandardCharsets.UTF_8).length)
                                .sum()
                        > MOST_NAME_BYTES) {
            throw new InvalidField(
                    "signals", "must have shorter names to go in one event: " + MOST_NAME_BYTES + " bytes in all");
        }
        if (orNone(meters).size() > SignalField.MOST) {
            throw new InvalidField("meters", "must be at most " + SignalField.MOST);
        }
        if (orNone(meters).stream()
                .filter(it -> it.meterId() == null)
                .flatMap(it -> Stream.ofNullable(it.unit()))
                .collect(Collectors.groupingBy(MeterUnit::measure, Collectors.counting()))
                .values()
                .stream()
                .anyMatch(count -> count > 1)) {
            throw new InvalidField(
                    "meters",
                    "must not hold two of time, or two of distance, unless each says which meter of the class it is");
        }
        List<String> named = orNone(meters).stream()
                .flatMap(it -> Stream.ofNullable(meterIdOf(it, orNone(meters))))
                .toList();
        if (named.stream().distinct().count() < named.size()) {
            throw new InvalidField("meters", "must not hold one meter of the class twice");
        }
    }

    /** @throws InvalidField if the message as a whole cannot be read */
    public Batch read(Message message, Instant now) {
        return new MappedMessage(this, message, now).read();
    }

    /** One that names no meter is the main one where another of its kind names one, so that the two cannot go to the same. */
    static @Nullable String meterIdOf(MeterField meter, List<MeterField> all) {
        MeterUnit unit = meter.unit();
        boolean shared = unit != null
                && all.stream()
                        .anyMatch(it -> it.meterId() != null
                                && it.unit() != null
                                && it.unit().measure() == unit.measure());
        return meter.meterId() == null && shared ? ClassMeters.MAIN : meter.meterId();
    }

    static <T> List<T> orNone(@Nullable List<T> list) {
        return list == null ? List.of() : list;
    }
}
