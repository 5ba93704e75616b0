package io.fettle.domain.condition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A stretch of one life in which no signal changes. */
final class SignalSpan {
    final double from;
    final double to;

    /** Its severity, times the number of spans that it stands for where only some are fitted. */
    final double weight;

    final boolean failed;

    /** Smoothed, and in standard deviations from their means. */
    final double[] values;

    private SignalSpan(double from, double to, double weight, boolean failed, double[] values) {
        this.from = from;
        this.to = to;
        this.weight = weight;
        this.failed = failed;
        this.values = values;
    }

    SignalSpan standingFor(int spans) {
        return new SignalSpan(from, to, weight * spans, failed, values);
    }

    /** Those in which at least half of the sensors were heard. A value at the very age of a failure came too late to foretell it. */
    static List<SignalSpan> of(UnitLife life, List<SignalSurvey.Usable> signals, Smoothing smoothing) {
        List<SignalSmoother> smoothers = signals.stream()
                .map(it -> new SignalSmoother(it.scale(), smoothing))
                .toList();
        List<SignalSpan> spans = new ArrayList<>();
        List<SignalPoint> points = life.points();
        int next = 0;
        for (UnitLife.Run run : life.runs()) {
            double from = run.from();
            do {
                for (;
                        next < points.size()
                                && points.get(next).age <= from
                                && (from < run.to() || points.get(next).age < from);
                        next++) {
                    take(points.get(next), signals, smoothers);
                }
                double to = next < points.size() ? Math.min(run.to(), points.get(next).age) : run.to();
                double heard = Math.min(to, heardUntil(smoothers));
                boolean failed = run.failed() && heard == run.to() && heard > 0;
                if (heard > from || failed) {
                    spans.add(new SignalSpan(from, heard, run.severity(), failed, standard(signals, smoothers)));
                }
                from = to;
            } while (from < run.to());
        }
        SignalSpan last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
        if (last != null && !last.failed && next < points.size() && points.get(next).age <= last.to) {
            // The values that called a unit in may be its last, with no usage after them.
            points.subList(next, points.size()).stream()
                    .filter(it -> it.age <= last.to)
                    .forEach(it -> take(it, signals, smoothers));
            spans.add(new SignalSpan(last.to, last.to, last.weight, false, standard(signals, smoothers)));
        }
        return spans;
    }

    private static double[] standard(List<SignalSurvey.Usable> signals, List<SignalSmoother> smoothers) {
        double[] values = new double[signals.size()];
        Arrays.setAll(
                values, i -> signals.get(i).scale().standard(smoothers.get(i).value()));
        return values;
    }

    private static void take(SignalPoint point, List<SignalSurvey.Usable> signals, List<SignalSmoother> smoothers) {
        for (int i = 0; i < signals.size(); i++) {
            int place = signals.get(i).place();
            if (!Double.isNaN(point.values[place])) {
                smoothers.get(i).add(point.age, point.values[place], point.firm.get(place));
            }
        }
    }

    private static double heardUntil(List<SignalSmoother> smoothers) {
        double[] ages = new double[smoothers.size()];
        Arrays.setAll(ages, i -> smoothers.get(i).silentFrom());
        Arrays.sort(ages);
        return ages[ages.length / 2];
    }
}
