package io.fettle.domain.asset;

import java.time.Instant;

/**
 * The stretch of an asset's life since its last service. A plan or an order belongs to the cycle it was made in.
 *
 * @param lifeStart the last replacement, or else the start of the history
 * @param start the last PM, or else {@code lifeStart}
 * @param jobs how many PMs and replacements the history holds
 * @param corrections how many retractions and restated ages the history holds
 */
public record Cycle(Instant lifeStart, Instant start, double startUsage, int jobs, int corrections) {}
