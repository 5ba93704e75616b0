package io.fettle.domain.condition;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One unit from a PM or replacement to the next, or to its last record.
 *
 * @param points by age
 * @param runs the stretches in which its failures were being recorded, by age
 * @param endsInFailure whether a major failure ends its last run
 */
public record UnitLife(List<SignalPoint> points, List<UnitLife.Run> runs, boolean endsInFailure) {
    private static final int LAST_POINTS = 24;

    public record Run(double from, double to, double severity, boolean failed) {}

    public int failures() {
        return (int) runs.stream().filter(Run::failed).count();
    }

    public double usage() {
        return runs.stream().mapToDouble(it -> it.to() - it.from()).sum();
    }

    /**
     * How much more usage lies between its points in most of its life than between its last ones, where that is several times as much.
     * Thinning leaves a life so, and each of its sparse points is then a mean of many.
     */
    public double thinnedBy() {
        double[] gaps = IntStream.range(1, points.size())
                .mapToDouble(i -> points.get(i).age - points.get(i - 1).age)
                .filter(it -> it > 0)
                .toArray();
        if (gaps.length <= LAST_POINTS) {
            return 0;
        }
        double last = Arrays.stream(gaps, gaps.length - LAST_POINTS, gaps.length)
                .sorted()
                .toArray()[LAST_POINTS / 2];
        Arrays.sort(gaps);
        int usual = 0;
        for (double left = Arrays.stream(gaps).sum() / 2; left > gaps[usual]; usual++) {
            left -= gaps[usual];
        }
        // One long gap is a sensor that was silent.
        return gaps[usual] > 3 * last && gaps.length - usual >= 3 ? gaps[usual] - last : 0;
    }

    public UnitLife withAtMost(int most) {
        return new UnitLife(SignalPoint.fewer(points, most), runs, endsInFailure);
    }
}
