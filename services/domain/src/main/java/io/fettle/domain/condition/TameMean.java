package io.fettle.domain.condition;

import java.util.Arrays;

/** The mean of some values but for the wild ones. A median would not do: where noise is skewed, it lies below what smoothing makes of the same values. */
public final class TameMean {
    /** In median distances from the median: about five standard deviations, for normal values. */
    private static final double WILD = 7.5;

    private TameMean() {}

    /** Of the first so many, which it puts in order. */
    public static double of(double[] values, int count) {
        double middle = median(values, count);
        double[] distances = new double[count];
        Arrays.setAll(distances, i -> Math.abs(values[i] - middle));
        double reach = WILD * median(distances, count);
        double sum = 0;
        int tame = 0;
        for (int i = 0; i < count; i++) {
            if (Math.abs(values[i] - middle) <= reach) {
                sum += values[i] - middle;
                tame++;
            }
        }
        return middle + sum / tame;
    }

    private static double median(double[] values, int count) {
        Arrays.sort(values, 0, count);
        return (values[(count - 1) / 2] + values[count / 2]) / 2;
    }
}
