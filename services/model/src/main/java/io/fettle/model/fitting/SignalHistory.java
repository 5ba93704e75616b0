package io.fettle.model.fitting;

import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A history, and the values that its assets' signals took. A value stands from its time until the next, so a failure at
 * that very time still happens under the one before. Until an asset's first, the mean of all assets' first values stands.
 */
public final class SignalHistory {
    private final History plain;
    private final List<String> signals;
    private final Changes changes;

    /** For each asset of {@link #plain}, its place among those of the changes. */
    private final int[] places;

    /** The history again, with an entry wherever a value changes. */
    final History split;

    /** The values during each stretch of {@link #split}. */
    final double[][] values;

    /**
     * @param rows all values from each time on
     * @param firsts where each asset's rows begin, and last where they all end
     * @param usual what stands before an asset's first row
     * @param assumed for each signal, how many assets ran without a value of it
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too busy for lists.
    private record Changes(double[] times, double[][] rows, int[] firsts, double[] usual, int[] assumed) {}

    /** Takes the values of one asset after another, in the order of the history's assets. */
    public static final class Builder {
        private final List<String> signals;
        private final DoubleStream.Builder times = DoubleStream.builder();
        private final List<double[]> rows = new ArrayList<>();
        private final IntStream.Builder firsts = IntStream.builder();
        private final double[] origins;
        private final double[] sums;
        private final int[] counts;
        private double[] standing;
        private double last;

        public Builder(List<String> signals) {
            this.signals = List.copyOf(signals);
            origins = new double[signals.size()];
            sums = new double[signals.size()];
            counts = new int[signals.size()];
            standing = new double[0];
        }

        public void nextAsset() {
            firsts.add(rows.size());
            standing = new double[0];
            last = 0;
        }

        /**
         * @param time not before the asset's last
         * @param values one a signal, and NaN for one that does not change; they are copied
         */
        public void add(double time, double[] values) {
            if (values.length != signals.size()) {
                throw new InvalidField("values", "must be " + signals.size() + ", but are " + values.length);
            }
            if (!(time >= last)) {
                throw new InvalidField("time", "must not go back from " + last + " to " + time);
            }
            double[] row = values.clone();
            for (int j = 0; j < row.length; j++) {
                double before = standing.length == 0 ? Double.NaN : standing[j];
                if (Double.isNaN(row[j])) {
                    row[j] = before;
                } else if (Math.abs(row[j]) > Require.LARGEST) {
                    Require.between(signals.get(j), row[j], -Require.LARGEST, Require.LARGEST);
                } else if (Double.isNaN(before)) {
                    // Counted from the first, the mean of a constant signal is exact.
                    origins[j] = counts[j]++ == 0 ? row[j] : origins[j];
                    sums[j] += row[j] - origins[j];
                }
            }
            times.add(time);
            rows.add(row);
            standing = row;
            last = time;
        }

        public SignalHistory build(History history) {
            int[] starts = firsts.add(rows.size()).build().toArray();
            if (starts.length != history.assets() + 1) {
                throw new InvalidField("history", "must have the " + (starts.length - 1) + " assets that have begun");
            }
            double[] usual = new double[signals.size()];
            Arrays.setAll(usual, j -> counts[j] == 0 ? 0 : origins[j] + sums[j] / counts[j]);
            var changes = new Changes(
                    times.build().toArray(), rows.toArray(double[][]::new), starts, usual, new int[usual.length]);
            for (int asset = 0; asset < history.assets(); asset++) {
                countAssumed(changes, asset, watchedFrom(history, asset));
            }
            for (double[] row : rows) {
                for (int j = 0; j < row.length; j++) {
                    row[j] = Double.isNaN(row[j]) ? usual[j] : row[j];
                }
            }
            return new SignalHistory(
                    history,
                    signals,
                    changes,
                    IntStream.range(0, history.assets()).toArray());
        }

        private static double watchedFrom(History history, int asset) {
            for (int i = history.firsts[asset]; i < history.firsts[asset + 1]; i++) {
                if (history.observed[i] && history.usages[i] > 0) {
                    return i == history.firsts[asset] ? 0 : history.times[i - 1];
                }
            }
            return Double.POSITIVE_INFINITY;
        }

        private static void countAssumed(Changes changes, int asset, double watchedFrom) {
            int next = changes.firsts[asset];
            while (next < changes.firsts[asset + 1] && changes.times[next] <= watchedFrom) {
                next++;
            }
            for (int j = 0; j < changes.assumed.length && Double.isFinite(watchedFrom); j++) {
                changes.assumed[j] += next == changes.firsts[asset] || Double.isNaN(changes.rows[next - 1][j]) ? 1 : 0;
            }
        }
    }

    /** Sees each stretch between two entries or changes, whichever come. */
    private interface Cutter {
        void stretch(int asset, int entry, double until, boolean endsEntry, double[] standing);
    }

    private SignalHistory(History plain, List<String> signals, Changes changes, int[] places) {
        this.plain = plain;
        this.signals = signals;
        this.changes = changes;
        this.places = places;
        List<double[]> standing = new ArrayList<>(plain.entries());
        cut((asset, entry, until, endsEntry, row) -> standing.add(row));
        values = standing.toArray(double[][]::new);
        split = values.length == plain.entries() ? plain : withChanges();
    }

    /** Without the values. */
    public History history() {
        return plain;
    }

    public List<String> signals() {
        return signals;
    }

    /** Between one entry or change of a value and the next. */
    public int stretches() {
        return values.length;
    }

    /** How many assets were watched for a while before their first value of that signal. */
    int assumed(int signal) {
        return changes.assumed[signal];
    }

    /** This history as it stood when each asset reached that time. */
    SignalHistory until(double cut) {
        IntStream.Builder kept = IntStream.builder();
        History early = plain.until(cut, asset -> kept.add(places[asset]));
        return new SignalHistory(early, signals, changes, kept.build().toArray());
    }

    private History withChanges() {
        var builder = new History.Builder();
        int[] begun = {0};
        cut((asset, entry, until, endsEntry, row) -> {
            while (begun[0] <= asset) {
                builder.nextAsset(plain.nameOf(begun[0]++));
            }
            builder.add(
                    new Observation(
                            until, endsEntry ? plain.kinds[entry] : Observation.Kind.START, plain.severities[entry]),
                    plain.observed[entry],
                    plain.working[entry],
                    endsEntry ? plain.effects[entry] : null);
        });
        return builder.build();
    }

    private void cut(Cutter cutter) {
        for (int asset = 0; asset < plain.assets(); asset++) {
            int next = changes.firsts[places[asset]];
            int end = changes.firsts[places[asset] + 1];
            double[] standing = changes.usual;
            double reached = 0;
            for (int i = plain.firsts[asset]; i < plain.firsts[asset + 1]; i++) {
                for (; next < end && changes.times[next] < plain.times[i]; next++) {
                    if (changes.times[next] > reached && plain.observed[i]) {
                        reached = changes.times[next];
                        cutter.stretch(asset, i, reached, false, standing);
                    }
                    standing = changes.rows[next];
                }
                reached = plain.times[i];
                cutter.stretch(asset, i, reached, true, standing);
            }
        }
    }
}
