package io.fettle.model.fitting;

import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.util.Arrays;
import java.util.BitSet;

/** Stretches of age in each of which every signal keeps one value. They lie in flat arrays, to be walked often. */
public final class Spans {
    /** Each age once, so that a law is worked out once for all the spans that begin or end there. */
    final double[] ages;

    /** Places in {@link #ages}. */
    final int[] from;

    final int[] to;
    final double[] weights;
    final double[][] values;

    /** The spans that end in a failure. */
    final int[] failed;

    final int signals;

    public static final class Builder {
        private final int signals;
        private final DistinctAges ages = new DistinctAges();
        private int[] from = new int[16];
        private int[] to = new int[16];
        private double[] weights = new double[16];
        private double[][] values = new double[16][];
        private final BitSet failed = new BitSet();
        private int size;

        public Builder(int signals) {
            Require.between("signals", signals, 0, Require.LARGEST);
            this.signals = signals;
        }

        /**
         * @param from the age at the start
         * @param weight multiplies the hazard, as a severity does
         * @param failed whether a failure ends the span
         * @param values one for each signal; they are copied
         */
        public Builder add(double from, double to, double weight, boolean failed, double[] values) {
            if (values.length != signals) {
                throw new InvalidField("values", "must be " + signals + ", one a signal, but are " + values.length);
            }
            for (double value : values) {
                if (!Double.isFinite(value)) {
                    throw new InvalidField("values", "must be finite, but one is " + value);
                }
            }
            return share(from, to, weight, failed, values.clone());
        }

        /** The same for values that nobody will change. */
        Builder share(double start, double end, double weight, boolean fails, double[] standing) {
            if (!(start >= 0 && end >= start && Double.isFinite(end))) {
                throw new InvalidField("to", "must end a span of ages, but it runs from " + start + " to " + end);
            }
            if (!(weight > 0 && Double.isFinite(weight))) {
                throw new InvalidField("weight", "must be above 0 and finite, but is " + weight);
            }
            if (size == from.length) {
                from = Arrays.copyOf(from, 2 * size);
                to = Arrays.copyOf(to, 2 * size);
                weights = Arrays.copyOf(weights, 2 * size);
                values = Arrays.copyOf(values, 2 * size);
            }
            from[size] = ages.placeOf(start);
            to[size] = ages.placeOf(end);
            weights[size] = weight;
            values[size] = standing;
            if (fails) {
                failed.set(size);
            }
            size++;
            return this;
        }

        public Spans build() {
            return new Spans(this);
        }
    }

    private Spans(Builder built) {
        signals = built.signals;
        ages = built.ages.toArray();
        from = Arrays.copyOf(built.from, built.size);
        to = Arrays.copyOf(built.to, built.size);
        weights = Arrays.copyOf(built.weights, built.size);
        values = Arrays.copyOf(built.values, built.size);
        failed = built.failed.stream().toArray();
    }

    public int size() {
        return from.length;
    }

    public int failures() {
        return failed.length;
    }

    double oldest() {
        return Arrays.stream(ages).max().orElse(0);
    }
}
