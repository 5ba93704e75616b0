package io.fettle.domain.thinning;

import io.fettle.common.time.Days;
import io.fettle.domain.catalog.MeterSpec;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The meters among some old events, by time. */
final class OldMeters {
    private final Map<String, NavigableMap<Instant, OldEvent>> byMeter = new HashMap<>();

    OldMeters(List<OldEvent> events) {
        for (OldEvent it : events) {
            if (it.data().meter() != null) {
                byMeter.computeIfAbsent(
                                Objects.requireNonNullElse(it.data().meterId(), MeterSpec.MAIN), id -> new TreeMap<>())
                        .put(it.time(), it);
            }
        }
    }

    /** The last of each meter, and the first of each that is not among those, to which it is added. */
    void keepEnds(Set<String> heard) {
        byMeter.forEach((id, own) -> {
            own.lastEntry().getValue().keepMeter();
            if (heard.add(id)) {
                own.firstEntry().getValue().keepMeter();
            }
        });
    }

    void keepLastBy(Instant time) {
        byMeter.values().forEach(own -> keep(own.floorEntry(time)));
    }

    /** Those that tell the usage at that time. */
    void keepAround(Instant time) {
        keepLastBy(time);
        byMeter.values().forEach(own -> keep(own.ceilingEntry(time)));
    }

    /** What the main meter gained. Where it has too few values to tell, the hours stand in for that. */
    double gained(Instant from, Instant to) {
        NavigableMap<Instant, OldEvent> main = byMeter.get(MeterSpec.MAIN);
        return main == null || main.size() < 2
                ? 24 * Days.between(from, to)
                : Math.max(0, at(main, to) - at(main, from));
    }

    private static double at(NavigableMap<Instant, OldEvent> meter, Instant time) {
        OldEvent before = Objects.requireNonNullElse(meter.floorEntry(time), meter.firstEntry())
                .getValue();
        OldEvent after = Objects.requireNonNullElse(meter.ceilingEntry(time), meter.lastEntry())
                .getValue();
        double span = Days.between(before.time(), after.time());
        double from = Objects.requireNonNull(before.data().meter());
        double gain = Objects.requireNonNull(after.data().meter()) - from;
        return span > 0 ? from + gain * Days.between(before.time(), time) / span : from;
    }

    private static void keep(Map.@Nullable Entry<Instant, OldEvent> entry) {
        if (entry != null) {
            entry.getValue().keepMeter();
        }
    }
}
