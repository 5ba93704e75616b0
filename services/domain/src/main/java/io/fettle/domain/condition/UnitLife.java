package io.fettle.domain.condition;

import java.util.List;

/**
 * One unit from a PM or replacement to the next, or to its last record.
 *
 * @param points by age
 * @param runs the stretches in which its failures were being recorded, by age
 * @param endsInFailure whether a major failure ends its last run
 */
public record UnitLife(List<SignalPoint> points, List<UnitLife.Run> runs, boolean endsInFailure) {
    public record Run(double from, double to, double severity, boolean failed) {}

    public int failures() {
        return (int) runs.stream().filter(Run::failed).count();
    }

    public double usage() {
        return runs.stream().mapToDouble(it -> it.to() - it.from()).sum();
    }

    public UnitLife withAtMost(int most) {
        return new UnitLife(SignalPoint.fewer(points, most), runs, endsInFailure);
    }
}
