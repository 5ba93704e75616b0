package io.fettle.domain.condition;

import io.fettle.common.time.Days;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** An asset's usage at any time, from the moments at which it is known. */
public final class UsageLine {
    public record Known(Instant time, double usage) {}

    private final NavigableMap<Instant, Double> usages = new TreeMap<>();

    /** @param sure what holds whatever the samples say. A sample's meter may have been outvoted since, and then gives way */
    public UsageLine(List<SignalSample> samples, List<Known> sure) {
        NavigableMap<Instant, Double> said = new TreeMap<>();
        samples.forEach(it -> said.put(it.readAt(), it.usage()));
        sure.forEach(it -> usages.put(it.time(), it.usage()));
        said.descendingMap().forEach((time, usage) -> {
            Map.Entry<Instant, Double> before = usages.floorEntry(time);
            Map.Entry<Instant, Double> after = usages.ceilingEntry(time);
            if ((before == null || usage >= before.getValue()) && (after == null || usage <= after.getValue())) {
                usages.put(time, usage);
            }
        });
    }

    public double at(Instant time) {
        Map.Entry<Instant, Double> before = usages.floorEntry(time);
        Map.Entry<Instant, Double> after = usages.higherEntry(time);
        if (before == null || after == null) {
            return before != null ? before.getValue() : after != null ? after.getValue() : 0;
        }
        double share = Days.between(before.getKey(), time) / Days.between(before.getKey(), after.getKey());
        return before.getValue() + share * (after.getValue() - before.getValue());
    }
}
