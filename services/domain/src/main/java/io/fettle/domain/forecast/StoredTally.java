package io.fettle.domain.forecast;

import org.jspecify.annotations.Nullable;

/**
 * An asset's forecast, or a lessee's part of it, as it was stored.
 *
 * @param firstMonth as {@link TallyFormat#numberOf} gives it
 * @param madeAt in epoch seconds
 * @param later absent where only the near months were asked for
 */
@SuppressWarnings("ArrayRecordComponent") // They are read once, and never compared.
public record StoredTally(Standing standing, int firstMonth, double madeAt, byte[] near, byte @Nullable [] later) {}
