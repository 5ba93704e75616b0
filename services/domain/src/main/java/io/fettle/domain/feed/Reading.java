package io.fettle.domain.feed;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.fettle.common.text.Figures;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.EventData;
import java.time.Instant;
import java.util.Optional;

/** One thing that a device said, in the device's own units. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface Reading {
    Instant time();

    /** What it means for an asset whose class counts in that unit, if anything. */
    Optional<EventData> dataFor(UsageUnit usageUnit);

    /** The same for readings that follow each other, such as those of one meter. */
    String series();

    String words();

    record Meter(Instant time, double value, MeterUnit unit) implements Reading {
        /** Stays a valid meter in any unit. */
        public static final double LARGEST = 1e14;

        @Override
        public Optional<EventData> dataFor(UsageUnit usageUnit) {
            return unit.convert(value, usageUnit).map(EventData.MeterRead::new);
        }

        @Override
        public String series() {
            return "meter " + unit.measure();
        }

        @Override
        public String words() {
            return unit.describe(value);
        }
    }

    record Signal(Instant time, String signal, double value) implements Reading {
        @Override
        public Optional<EventData> dataFor(UsageUnit usageUnit) {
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
        public Optional<EventData> dataFor(UsageUnit usageUnit) {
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
