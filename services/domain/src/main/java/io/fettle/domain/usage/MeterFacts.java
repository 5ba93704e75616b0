package io.fettle.domain.usage;

/**
 * What the tracker knows of one of an asset's further meters, less what every reading changes.
 *
 * @param offset its usage less the value on the present instrument
 * @param serviceUsage its usage at the last job on the machine's own clock
 */
public record MeterFacts(String id, double offset, int doubted, double serviceUsage, StepSummary steps) {}
