package io.fettle.domain.condition;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What an asset's signals said within one hour, with no job or failure between.
 *
 * @param start the time of its first value, which names it among the asset's samples
 * @param time that of its last
 * @param readAt the time of the last trusted meter by the end of it, and {@code usage} what that told
 */
public record SignalSample(Instant start, Instant time, Instant readAt, double usage, List<SignalSample.Value> values) {
    /** @param firm whether it rests on so many values that no single wild one has moved it */
    public record Value(String signal, double value, boolean firm) {}

    /** As one position of an item sees it: its own signals, such as {@code heat/left}, take the place of the shared ones. */
    public SignalSample seenFrom(String clockId) {
        if (!clockId.contains("/")) {
            return this;
        }
        String suffix = clockId.substring(clockId.indexOf('/'));
        Map<String, Value> seen = new LinkedHashMap<>();
        values.forEach(it -> seen.put(it.signal(), it));
        values.stream().filter(it -> it.signal().endsWith(suffix)).forEach(it -> {
            String shared = it.signal().substring(0, it.signal().length() - suffix.length());
            seen.put(shared, new Value(shared, it.value(), it.firm()));
        });
        return new SignalSample(start, time, readAt, usage, List.copyOf(seen.values()));
    }
}
