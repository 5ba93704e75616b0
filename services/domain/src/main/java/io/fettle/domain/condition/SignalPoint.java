package io.fettle.domain.condition;

import io.fettle.common.list.Parts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The values of some signals at one age of a unit. Ages count usage from its last PM or replacement. */
public final class SignalPoint {
    final double age;

    /** NaN for a signal that was not measured. */
    final double[] values;

    final BitSet firm = new BitSet(0);

    private SignalPoint(double age, int signals) {
        this.age = age;
        values = new double[signals];
        Arrays.fill(values, Double.NaN);
    }

    /** Reads samples as points of these signals, in this order. */
    public static final class Reader {
        private final Map<String, Integer> places = new HashMap<>();
        private final int[] counts;

        public Reader(List<String> signals) {
            signals.forEach(it -> places.put(it, places.size()));
            counts = signals.stream()
                    .filter(SignalScale::isCount)
                    .mapToInt(signals::indexOf)
                    .toArray();
        }

        /** A sample leaves out the counts that are 0. */
        public SignalPoint read(SignalSample sample, double age) {
            var point = new SignalPoint(age, places.size());
            for (int place : counts) {
                point.values[place] = 0;
            }
            for (SignalSample.Value value : sample.values()) {
                Integer place = places.get(value.signal());
                if (place != null) {
                    point.values[place] = value.value();
                    point.firm.set(place, value.firm());
                }
            }
            return point;
        }
    }

    /** The same values at another age. */
    public SignalPoint at(double other) {
        var moved = new SignalPoint(other, values.length);
        System.arraycopy(values, 0, moved.values, 0, values.length);
        moved.firm.or(firm);
        return moved;
    }

    public double age() {
        return age;
    }

    /** NaN where it was not measured. */
    public double value(int signal) {
        return values[signal];
    }

    /** At most that many, each with the means of those that it stands for, at the age of their last. */
    public static List<SignalPoint> fewer(List<SignalPoint> points, int most) {
        if (points.size() <= most) {
            return points;
        }
        return Parts.of(points, (points.size() + most - 1) / most).stream()
                .map(SignalPoint::mean)
                .toList();
    }

    private static SignalPoint mean(List<SignalPoint> points) {
        SignalPoint last = points.get(points.size() - 1);
        var merged = new SignalPoint(last.age, last.values.length);
        double[] own = new double[points.size()];
        for (int signal = 0; signal < last.values.length; signal++) {
            int count = 0;
            for (SignalPoint point : points) {
                if (!Double.isNaN(point.values[signal])) {
                    own[count++] = point.values[signal];
                }
            }
            if (count > 0) {
                merged.values[signal] = TameMean.of(own, count);
                merged.firm.set(signal, count >= 3);
            }
        }
        return merged;
    }
}
