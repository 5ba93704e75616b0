package io.fettle.model.fitting;

import io.fettle.model.Require;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.ageing.SeverityMapping;
import io.fettle.model.lifetime.Lifetime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The histories of a class's assets, as stretches of usage that each end in an entry. They lie in flat arrays, to be walked often. */
public final class History {
    /** What an entry is known to have done to its asset, in place of what the fitted form would have it do. */
    public interface Effect {
        AssetState apply(Lifetime lifetime, AssetState state);
    }

    /** An effect that nobody reported, and that gives way to the form's where the form fits that of PMs. */
    public interface AssumedEffect extends Effect {}

    final double[] times;
    final double[] usages;
    final double[] severities;

    /** The duty signal's value in each stretch, or NaN. Those past its end have none either. */
    final double[] duties;

    /** The share of PMs that work. */
    final double[] working;

    final Observation.Kind[] kinds;
    final @Nullable Effect[] effects;
    final boolean[] observed;

    /** Where each asset's stretches begin, and last where they all end. */
    final int[] firsts;

    private final List<String> names;

    /** Takes each asset's entries in the order in which they happened. */
    public static final class Builder {
        private final List<String> names = new ArrayList<>();
        private final IntStream.Builder firsts = IntStream.builder();
        private final DoubleStream.Builder times = DoubleStream.builder();
        private final DoubleStream.Builder usages = DoubleStream.builder();
        private final DoubleStream.Builder severities = DoubleStream.builder();
        private final DoubleStream.Builder working = DoubleStream.builder();
        private final List<Observation.Kind> kinds = new ArrayList<>();
        private final List<@Nullable Effect> effects = new ArrayList<>();
        private final BitSet observed = new BitSet();
        private final DoubleStream.Builder duties = DoubleStream.builder();
        private int withDuties;
        private double last;

        public void nextAsset(String name) {
            names.add(name);
            firsts.add(kinds.size());
            last = 0;
        }

        /** @param watched whether failures would have been recorded in the stretch that the entry ends */
        public void add(Observation entry, boolean watched, double workingShare, @Nullable Effect effect) {
            observed.set(kinds.size(), watched);
            times.add(entry.time());
            usages.add(entry.time() - last);
            severities.add(entry.severity());
            working.add(workingShare);
            kinds.add(entry.kind());
            effects.add(effect);
            last = entry.time();
        }

        /** Notes the value that a duty signal had in the stretch that was added last. */
        public void measured(double duty) {
            Require.between("duty", duty, -Require.LARGEST, Require.LARGEST);
            for (; withDuties < kinds.size(); withDuties++) {
                duties.add(withDuties == kinds.size() - 1 ? duty : Double.NaN);
            }
        }

        public History build() {
            return new History(this);
        }
    }

    /** Without an end, observation stops at an asset's last entry; without a start, it begins when the asset was new. */
    public History(Map<String, List<Observation>> byAsset) {
        this(inOrder(byAsset));
    }

    private History(Builder built) {
        names = List.copyOf(built.names);
        times = built.times.build().toArray();
        usages = built.usages.build().toArray();
        severities = built.severities.build().toArray();
        working = built.working.build().toArray();
        duties = built.duties.build().toArray();
        kinds = built.kinds.toArray(Observation.Kind[]::new);
        effects = built.effects.toArray(new Effect[0]);
        firsts = built.firsts.add(times.length).build().toArray();
        observed = new boolean[times.length];
        built.observed.stream().forEach(i -> observed[i] = true);
    }

    private History(History other, double[] severities) {
        this.severities = severities;
        names = other.names;
        times = other.times;
        usages = other.usages;
        duties = other.duties;
        working = other.working;
        kinds = other.kinds;
        effects = other.effects;
        firsts = other.firsts;
        observed = other.observed;
    }

    /** This history, with each stretch whose duty was measured at the severity that its value maps to. */
    public History under(SeverityMapping mapping) {
        double[] mapped = severities.clone();
        for (int i = 0; i < duties.length; i++) {
            mapped[i] = Double.isNaN(duties[i]) ? mapped[i] : mapping.severityAt(duties[i]);
        }
        return new History(this, mapped);
    }

    /** The same assets, with none of their usage watched. */
    public History unwatched() {
        var empty = new Builder();
        names.forEach(empty::nextAsset);
        return empty.build();
    }

    /** Whether any usage was watched after a PM whose effect is only assumed. */
    public boolean tellsOfPms() {
        for (int asset = 0; asset < assets(); asset++) {
            boolean after = false;
            for (int i = firsts[asset]; i < firsts[asset + 1]; i++) {
                if (after && observed[i] && usages[i] > 0) {
                    return true;
                }
                after = kinds[i] != Observation.Kind.REPLACEMENT
                        && (after
                                || (kinds[i] == Observation.Kind.PM
                                        && (effects[i] == null || effects[i] instanceof AssumedEffect)));
            }
        }
        return false;
    }

    private static Builder inOrder(Map<String, List<Observation>> byAsset) {
        var builder = new Builder();
        byAsset.forEach((name, entries) -> addInOrder(builder, name, entries));
        return builder;
    }

    private static void addInOrder(Builder builder, String name, List<Observation> entries) {
        builder.nextAsset(name);
        boolean watching = entries.stream().noneMatch(entry -> entry.kind() == Observation.Kind.START);
        for (Observation entry : entries.stream()
                .sorted(Comparator.comparingDouble(Observation::time).thenComparing(Observation::kind))
                .toList()) {
            builder.add(entry, watching, 1, null);
            watching = entry.kind() == Observation.Kind.START || (watching && entry.kind() != Observation.Kind.END);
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

    /** The share of the watched usage that came within this much of a PM, a replacement, or a repair that does more than a minimal one. */
    public double shareYoungerThan(double limit, RepairEffect repair) {
        double young = 0;
        double all = 0;
        for (int asset = 0; asset < assets(); asset++) {
            double age = 0;
            for (int i = firsts[asset]; i < firsts[asset + 1]; i++) {
                if (observed[i]) {
                    young += Math.min(usages[i], Math.max(0, limit - age));
                    all += usages[i];
                }
                boolean renewed = kinds[i] == Observation.Kind.PM
                        || kinds[i] == Observation.Kind.REPLACEMENT
                        || (kinds[i] == Observation.Kind.FAILURE && repair != RepairEffect.MINIMAL);
                age = renewed ? 0 : age + usages[i];
            }
        }
        return all == 0 ? 1 : young / all;
    }

    /** The greatest age that any asset was seen at. */
    double longest() {
        return Arrays.stream(times).max().orElse(0);
    }

    /** This history as it stood when each asset reached that time. */
    History until(double cut) {
        return until(cut, asset -> {});
    }

    /** @param kept told each asset that was watched by then */
    History until(double cut, IntConsumer kept) {
        var early = new Builder();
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
                addInOrder(early, names.get(asset), entries);
                kept.accept(asset);
            }
        }
        return early.build();
    }

    /** The sum of a figure over the observed stretches of each life, which runs from one replacement to the next. */
    double[] byLife(double[] byStretch) {
        DoubleStream.Builder sums = DoubleStream.builder();
        for (int asset = 0; asset < assets(); asset++) {
            double sum = 0;
            for (int i = firsts[asset]; i < firsts[asset + 1]; i++) {
                sum += byStretch[i];
                if (kinds[i] == Observation.Kind.REPLACEMENT || i + 1 == firsts[asset + 1]) {
                    sums.add(sum);
                    sum = 0;
                }
            }
        }
        return sums.build().toArray();
    }

    IntStream failureIndexes() {
        return IntStream.range(0, times.length).filter(this::isFailure);
    }

    boolean isFailure(int index) {
        return observed[index] && kinds[index] == Observation.Kind.FAILURE;
    }

    String nameOf(int asset) {
        return names.get(asset);
    }

    String assetOf(int index) {
        int asset = 0;
        while (firsts[asset + 1] <= index) {
            asset++;
        }
        return names.get(asset);
    }
}
