package io.fettle.domain.usage;

import java.time.Instant;

/**
 * Why an event, or the meter written on it, was not believed.
 *
 * @param decidedAt the time of the event that made this final, or {@link Instant#MAX} while later ones may overturn it
 */
public record EventFlag(long seq, String reason, Instant decidedAt) {}
