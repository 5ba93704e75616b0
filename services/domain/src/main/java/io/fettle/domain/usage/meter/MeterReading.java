package io.fettle.domain.usage.meter;

import java.time.Instant;

/** A meter's value at a time. */
public record MeterReading(Instant time, double value, Origin origin) {
    /** Where a value comes from, from the least to the most trusted. */
    public enum Origin {
        /** Written on a job card or a failure report, where 0 often stands for "unknown". */
        JOB,
        /** Written on any other event that is not about the meter. */
        INCIDENTAL,
        READ,
        /** Given by a registration, or as the first value of a new meter. */
        STATED,
        /** The last value of a meter that was swapped, which no later one can confirm. */
        CLOSING
    }
}
