package io.fettle.imports.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what a meter showed last before it was replaced, for the rows that do not say. That takes two more passes, when it is first asked. */
final class MeterSwaps {
    record Meter(String assetId, @Nullable String meterId) {}

    /** What a row shows of one meter. */
    record Shown(Meter meter, Instant time, double value, boolean replaced) {}

    /** One pass through the file. */
    interface Pass {
        void forEach(Consumer<Shown> reader) throws IOException;
    }

    private final Pass pass;

    /** By meter and by the time of each swap, the highest value since the swap before it. */
    private @Nullable Map<Meter, NavigableMap<Instant, Optional<Shown>>> last;

    MeterSwaps(Pass pass) {
        this.pass = pass;
    }

    Optional<Double> lastBefore(Meter meter, Instant time) {
        if (last == null) {
            last = find();
        }
        return Optional.ofNullable(last.get(meter))
                .flatMap(it -> it.getOrDefault(time, Optional.empty()))
                .map(Shown::value);
    }

    private Map<Meter, NavigableMap<Instant, Optional<Shown>>> find() {
        Map<Meter, NavigableMap<Instant, Optional<Shown>>> found = new HashMap<>();
        try {
            pass.forEach(it -> {
                if (it.replaced()) {
                    found.computeIfAbsent(it.meter(), meter -> new TreeMap<>()).put(it.time(), Optional.empty());
                }
            });
            pass.forEach(it -> Optional.ofNullable(found.get(it.meter()))
                    .ifPresent(swaps -> Optional.ofNullable(
                                    it.replaced() ? swaps.higherKey(it.time()) : swaps.ceilingKey(it.time()))
                            .ifPresent(swap -> swaps.merge(
                                    swap,
                                    Optional.of(it),
                                    (one, other) -> Stream.concat(one.stream(), other.stream())
                                            .max(Comparator.comparingDouble(Shown::value))))));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return found;
    }
}
