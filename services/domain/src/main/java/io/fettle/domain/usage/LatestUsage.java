package io.fettle.domain.usage;

import io.fettle.domain.asset.MeasuredSeverity;
import io.fettle.domain.asset.Pace;
import io.fettle.domain.usage.signal.MeasuredUsage;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The part of an asset's state that every reading changes.
 *
 * @param stretch the usage since its last step, if a signal has told the severity of any of it
 */
public record LatestUsage(
        Instant asOf,
        double usage,
        Pace pace,
        @Nullable MeasuredSeverity sensed,
        @Nullable MeasuredUsage stretch) {}
