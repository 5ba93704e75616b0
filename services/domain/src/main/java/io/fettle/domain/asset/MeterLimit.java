package io.fettle.domain.asset;

/**
 * A limit on another meter than the one that a clock counts in.
 *
 * @param most between two services
 * @param dueUsage that meter's usage at which the limit passes
 */
public record MeterLimit(TrackedMeter meter, double most, double dueUsage) {}
