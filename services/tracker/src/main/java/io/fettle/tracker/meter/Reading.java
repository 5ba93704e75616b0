package io.fettle.tracker.meter;

import java.time.Instant;

/**
 * A meter's value at a time.
 *
 * @param incidental whether it was only written on another event, such as a job card
 */
public record Reading(Instant time, double value, boolean incidental) {}
