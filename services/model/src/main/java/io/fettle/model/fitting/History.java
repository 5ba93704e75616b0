package io.fettle.model.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The histories of a class's assets, as stretches of usage that each end in an entry. They lie in flat arrays, to be walked often. */
public final class History {
    final double[] times;
    final double[] usages;
    final double[] severities;
    final Observation.Kind[] kinds;
    final boolean[] observed;

    /** Where each asset's stretches begin, and last where they all end. */
    final int[] firsts;

    private final List<String> names;

    /** Without an end, observation stops at an asset's last entry; without a start, it begins when the asset was new. */
    public History(Map<String, List<Observation>> byAsset) {
        names = List.copyOf(byAsset.keySet());
        int size = byAsset.values().stream().mapToInt(List::size).sum();
        times = new double[size];
        usages = new double[size];
        severities = new double[size];
        kinds = new Observation.Kind[size];
        observed = new boolean[size];
        firsts = new int[names.size() + 1];
        int at = 0;
        int asset = 0;
        for (List<Observation> entries : byAsset.values()) {
            boolean watching = entries.stream().noneMatch(entry -> entry.kind() == Observation.Kind.START);
            double last = 0;
            for (Observation entry : entries.stream()
                    .sorted(Comparator.comparingDouble(Observation::time).thenComparing(Observation::kind))
                    .toList()) {
                times[at] = entry.time();
                usages[at] = entry.time() - last;
                severities[at] = entry.severity();
                kinds[at] = entry.kind();
                observed[at++] = watching;
                watching = entry.kind() == Observation.Kind.START || (watching && entry.kind() != Observation.Kind.END);
                last = entry.time();
            }
            firsts[++asset] = at;
        }
    }

    public int assets() {
        return names.size();
    }

    public int entries() {
        return times.length;
    }

    public int failures() {
        return (int) failureIndexes().count();
    }

    public boolean hasSeverities() {
        return Arrays.stream(severities).anyMatch(severity -> severity != 1);
    }

    /** The greatest age that any asset was seen at. */
    public double longest() {
        return Arrays.stream(times).max().orElse(0);
    }

    /** This history as it stood when each asset reached that time. */
    History until(double cut) {
        Map<String, List<Observation>> early = new LinkedHashMap<>();
        for (int asset = 0; asset < assets(); asset++) {
            List<Observation> entries = new ArrayList<>();
            for (int i = firsts[asset]; i < firsts[asset + 1] && (times[i] <= cut || observed[i]); i++) {
                entries.add(
                        times[i] <= cut
                                ? new Observation(times[i], kinds[i], severities[i])
                                : new Observation(cut, Observation.Kind.END, severities[i]));
                if (times[i] > cut) {
                    break;
                }
            }
            if (!entries.isEmpty() && observed[firsts[asset] + entries.size() - 1]) {
                early.put(names.get(asset), entries);
            }
        }
        return new History(early);
    }

    IntStream failureIndexes() {
        return IntStream.range(0, times.length).filter(this::isFailure);
    }

    boolean isFailure(int index) {
        return observed[index] && kinds[index] == Observation.Kind.FAILURE;
    }

    String assetOf(int index) {
        int asset = 0;
        while (firsts[asset + 1] <= index) {
            asset++;
        }
        return names.get(asset);
    }
}
