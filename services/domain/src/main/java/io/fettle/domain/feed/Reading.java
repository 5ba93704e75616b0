package io.fettle.domain.feed;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.fettle.common.text.Figures;
import io.fettle.domain.event.EventData;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One thing that a device said, in the device's own units. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface Reading {
    Instant time();

    /** What it means for an asset whose class has those meters, if anything. */
    Optional<EventData> dataFor(ClassMeters meters);

    /** The same for readings that follow each other, such as those of one meter. */
    String series();

    String words();

    /** @param meterId the class's meter that the feed says it is; absent to go by its unit */
    record Meter(
            Instant time,
            double value,
            MeterUnit unit,
            @Nullable String meterId) implements Reading {
        /** Stays a valid meter in any unit. */
        public static final double LARGEST = 1e14;

        public Meter(Instant time, double value, MeterUnit unit) {
            this(time, value, unit, null);
        }

        @Override
        public Optional<EventData> dataFor(ClassMeters meters) {
            return meters.read(this);
        }

        @Override
        public String series() {
            return "meter " + unit.measure() + (meterId == null ? "" : " " + meterId);
        }

        @Override
        public String words() {
            return (meterId == null ? "" : meterId + " ") + unit.describe(value);
        }
    }

    record Signal(Instant time, String signal, double value) implements Reading {
        @Override
        public Optional<EventData> dataFor(ClassMeters meters) {
            return Optional.of(new EventData.SignalMeasured(signal, value, null));
        }

        @Override
        public String series() {
            return "signal " + signal;
        }

        @Override
        public String words() {
            return signal + " " + Figures.number(value);
        }
    }

    /** Several at one time, which become one event. */
    record Signals(Instant time, Map<String, Double> values) implements Reading {

        /** In the order of their names, since an event's id comes from its content. */
        public Signals {
            values = Collections.unmodifiableMap(new TreeMap<>(values));
        }

        @Override
        public Optional<EventData> dataFor(ClassMeters meters) {
            return Optional.of(new EventData.SignalsMeasured(values, null, null));
        }

        @Override
        public String series() {
            return "signals";
        }

        @Override
        public String words() {
            return values.entrySet().stream()
                    .map(it -> it.getKey() + " " + Figures.number(it.getValue()))
                    .collect(Collectors.joining(", "));
        }
    }

    /** One fault code that has come on, is still on, or has cleared. */
    record Code(Instant time, String code, @Nullable String description, boolean active) implements Reading {

        @Override
        public Optional<EventData> dataFor(ClassMeters meters) {
            return Optional.of(new EventData.FaultReported(code, description, active ? null : false, null, null));
        }

        @Override
        public String series() {
            return "fault code";
        }

        @Override
        public String words() {
            return "fault code " + code + (active ? "" : " cleared");
        }
    }

    /** Every fault code that is on. {@link DeviceMemory} finds what is news in that. */
    record ActiveCodes(Instant time, List<Entry> codes) implements Reading {

        public static final int MOST = 100;

        public record Entry(String code, @Nullable String description) {}

        @Override
        public Optional<EventData> dataFor(ClassMeters meters) {
            return Optional.empty();
        }

        @Override
        public String series() {
            return "fault code";
        }

        @Override
        public String words() {
            return codes.isEmpty()
                    ? "no fault codes"
                    : "fault codes " + codes.stream().map(Entry::code).collect(Collectors.joining(", "));
        }
    }

    /**
     * A lifetime's total, beside the operating hours of the same snapshot. {@link DeviceMemory} makes rates of them.
     *
     * @param time that of the hours
     * @param countedAt that of the total
     * @param fullLoad the litres that the machine burns in an hour at full load
     */
    record Total(
            Instant time,
            double hours,
            Counter counter,
            double value,
            Instant countedAt,
            @Nullable Double fullLoad) implements Reading {

        public enum Counter {
            IDLE_HOURS,
            FUEL_LITRES
        }

        @Override
        public Optional<EventData> dataFor(ClassMeters meters) {
            return Optional.empty();
        }

        @Override
        public String series() {
            return "total " + counter;
        }

        @Override
        public String words() {
            return Figures.number(value) + (counter == Counter.IDLE_HOURS ? " idle hours" : " litres of fuel");
        }
    }

    record Failure(Instant time, String description) implements Reading {
        @Override
        public Optional<EventData> dataFor(ClassMeters meters) {
            return Optional.of(new EventData.FailureOccurred(null, null, description, null, null));
        }

        @Override
        public String series() {
            return "failure";
        }

        @Override
        public String words() {
            return description;
        }
    }
}
