package io.fettle.domain.condition;

import java.time.Instant;
import java.util.List;

/**
 * What an asset's signals said within one hour, with no job or failure between.
 *
 * @param start the time of its first value, which names it among the asset's samples
 * @param time that of its last
 * @param readAt the time of the last trusted meter by the end of it, and {@code usage} what that told
 */
public record Sample(Instant start, Instant time, Instant readAt, double usage, List<Sample.Value> values) {
    /** @param firm whether it rests on so many values that no single wild one has moved it */
    public record Value(String signal, double value, boolean firm) {}
}
