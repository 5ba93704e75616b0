package io.fettle.domain.thinning;

import io.fettle.common.text.Figures;
import io.fettle.domain.condition.TameMean;
import io.fettle.domain.usage.symptom.SignalSum;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Lets one value of each signal stand for those of an hour or a day. One raw value would make old records noisier than live ones, and so bias a fit. */
final class SignalMeans {
    /** Fewer, such as a laboratory's results, stay as they are. */
    private static final int FEWEST = 3;

    private SignalMeans() {}

    /** @param duties the signals to pass over */
    static void merge(List<OldEvent> events, Set<String> duties, OldMeters meters) {
        Map<String, List<OldEvent>> bySignal = new TreeMap<>();
        for (OldEvent event : events) {
            for (String signal : event.data().signals().keySet()) {
                if (!event.isWhole() && !duties.contains(signal)) {
                    bySignal.computeIfAbsent(signal, it -> new ArrayList<>()).add(event);
                }
            }
        }
        Set<OldEvent> lasts = bySignal.values().stream()
                .filter(it -> it.size() >= FEWEST)
                .map(it -> it.get(it.size() - 1))
                .collect(Collectors.toSet());
        Optional<OldEvent> shared = events.stream().filter(lasts::contains).reduce((earlier, later) -> later);
        bySignal.forEach((signal, own) -> {
            if (own.size() < FEWEST) {
                own.forEach(it -> it.keepValue(signal, valueOf(it, signal)));
            } else {
                shared.filter(OldEvent::hasRoom).orElse(own.get(own.size() - 1)).keepValue(signal, mean(signal, own));
            }
        });
        // Their samples are placed by these.
        bySignal.values().stream()
                .flatMap(own -> own.size() < FEWEST ? own.stream() : shared.stream())
                .forEach(it -> meters.keepLastBy(it.time()));
    }

    /** Of the values that the hours' samples have, so that of one hour is its sample's. */
    private static double mean(String signal, List<OldEvent> events) {
        Map<Instant, SignalSum> hours = new HashMap<>();
        for (OldEvent event : events) {
            double value = valueOf(event, signal);
            hours.compute(
                    event.time().truncatedTo(ChronoUnit.HOURS),
                    (hour, sum) -> sum == null ? SignalSum.first(signal, value) : sum.with(value));
        }
        double[] values =
                hours.values().stream().mapToDouble(it -> it.value().value()).toArray();
        // More digits would only take room, and a sum's rounding could leave the range that an event may have.
        return Figures.significant(TameMean.of(values, values.length), 10);
    }

    static double valueOf(OldEvent event, String signal) {
        return Objects.requireNonNull(event.data().signals().get(signal));
    }
}
