package io.fettle.domain.usage.meter;

import java.time.Instant;

/** A meter's value at a time. */
public record MeterReading(Instant time, double value, Origin origin) {
    /** Where a value comes from, from the least to the most trusted on a tie. */
    public enum Origin {
        /** Only written on another event, such as a job card. */
        INCIDENTAL,
        READ,
        /** The last value of a meter that was swapped, which no later one can confirm. */
        CLOSING
    }
}
