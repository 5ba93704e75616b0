package io.fettle.domain.asset;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How an asset has been used over its last 90 days of readings.
 *
 * @param readAt the time of the last trusted meter, or else of the first event
 * @param usagePerDay absent until the readings span long enough to tell
 * @param severity the mean over that usage
 */
public record Pace(Instant readAt, @Nullable Double usagePerDay, double severity) {}
