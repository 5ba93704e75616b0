package io.fettle.domain.asset;

import java.time.Instant;

/**
 * A value of the signal that tells an asset's severity.
 *
 * @param severity what the value stands for, unsmoothed
 * @param heldUntil when it stops counting, if no other has followed it
 */
public record Measurement(String signal, double value, double severity, Instant measuredAt, Instant heldUntil) {}
