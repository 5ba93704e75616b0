package io.fettle.domain.feed;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.fettle.common.text.Figures;
import io.fettle.domain.event.EventData;
import java.time.Instant;
import java.util.Optional;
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
