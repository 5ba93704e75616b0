package io.fettle.store.asset;

import io.fettle.domain.asset.Symptoms;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.condition.SignalSample;
import io.fettle.platform.database.Sql;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Gives each clock whose class plans by symptoms its recent samples. All the assets' come in one statement. */
record SymptomReader(Sql sql) {
    /** A machine's clocks that count on one meter share its samples. */
    private record Key(String assetId, String meterId) {}

    /** Those of the machines that have such a clock. */
    List<TrackedAsset> addTo(List<TrackedAsset> machines) {
        Map<Key, SampleTable.Window> windows = new LinkedHashMap<>();
        for (TrackedAsset machine : machines) {
            widen(windows, MeterSpec.MAIN, machine);
            machine.others()
                    .items()
                    .forEach(item -> item.asset()
                            .ifPresent(it -> widen(windows, item.clock().item().meterId(), it)));
        }
        Iterator<List<SignalSample>> found =
                new SampleTable(sql).within(List.copyOf(windows.values())).iterator();
        Map<String, Map<String, List<SignalSample>>> samples = new HashMap<>();
        windows.keySet()
                .forEach(key -> samples.computeIfAbsent(key.assetId(), it -> new HashMap<>())
                        .put(key.meterId(), found.next()));
        return machines.stream()
                .flatMap(machine -> Stream.ofNullable(samples.get(machine.id()))
                        .map(own -> Symptoms.sampled(machine, meterId -> own.getOrDefault(meterId, List.of()))))
                .toList();
    }

    private static void widen(Map<Key, SampleTable.Window> windows, String meterId, TrackedAsset clock) {
        if (clock.symptoms() != null) {
            windows.merge(
                    new Key(clock.id(), meterId),
                    new SampleTable.Window(clock.id(), meterId, Symptoms.readsFrom(clock)),
                    (one, other) -> one.fromUsage() < other.fromUsage() ? one : other);
        }
    }
}
