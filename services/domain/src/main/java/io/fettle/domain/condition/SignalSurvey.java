package io.fettle.domain.condition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.ResizableDoubleArray;

/** Finds how each signal behaves in a class's lives, and which can tell nothing. */
final class SignalSurvey {
    /** In robust standard deviations of the change from one value to the next. */
    private static final double JUMP = 5;

    /** A signal is silent after this many of its longer gaps, and never within this share of a life. */
    private static final double SILENT_GAPS = 3;

    private static final double SILENT_SHARE = 0.05;
    private static final double SAME = 0.9999;

    /** Of the median absolute deviation, for normal values. */
    private static final double TO_DEVIATION = 1.4826;

    /** @param place among the points' values */
    record Usable(int place, SignalScale scale) {}

    private final List<UnitLife> lives;
    private final double meanLife;
    private final List<Usable> usable = new ArrayList<>();
    private final List<SignalFinding> passedOver = new ArrayList<>();

    SignalSurvey(List<String> signals, List<UnitLife> lives) {
        this.lives = lives;
        meanLife = lives.stream().mapToDouble(UnitLife::usage).sum() / Math.max(1, lives.size());
        long failedLives = lives.stream()
                .filter(it -> it.failures() > 0 && !it.points().isEmpty())
                .count();
        for (int place = 0; place < signals.size(); place++) {
            survey(place, signals.get(place), failedLives);
        }
    }

    List<Usable> usable() {
        return usable;
    }

    List<SignalFinding> passedOver() {
        return passedOver;
    }

    private void survey(int place, String signal, long failedLives) {
        long heard = lives.stream()
                .filter(it ->
                        it.failures() > 0 && it.points().stream().anyMatch(point -> !Double.isNaN(point.values[place])))
                .count();
        if (heard == 0 || 4 * heard < failedLives) {
            passedOver.add(SignalFinding.passedOver(signal, SignalFinding.Role.MISSING, null));
            return;
        }
        Optional<SignalScale> scale = scaleOf(place, signal);
        Optional<String> twin = scale.flatMap(own -> usable.stream()
                .filter(it -> Math.abs(correlation(it, new Usable(place, own))) > SAME)
                .findFirst()
                .map(it -> it.scale().signal()));
        if (scale.isEmpty()) {
            passedOver.add(SignalFinding.passedOver(signal, SignalFinding.Role.CONSTANT, null));
        } else if (twin.isPresent()) {
            passedOver.add(SignalFinding.passedOver(signal, SignalFinding.Role.DOUBLED, twin.get()));
        } else {
            usable.add(new Usable(place, scale.get()));
        }
    }

    /** Empty for a constant. */
    private Optional<SignalScale> scaleOf(int place, String signal) {
        var values = new ResizableDoubleArray();
        var firsts = new ResizableDoubleArray();
        var changes = new ResizableDoubleArray();
        var gaps = new ResizableDoubleArray();
        int repeats = 0;
        for (UnitLife life : lives) {
            SignalPoint last = null;
            for (SignalPoint point : life.points()) {
                double value = point.values[place];
                if (Double.isNaN(value)) {
                    continue;
                }
                values.addElement(value);
                if (point.age <= meanLife / 10 || (last == null && point.age <= meanLife / 2)) {
                    firsts.addElement(value);
                }
                if (last != null && point.age > last.age) {
                    gaps.addElement(point.age - last.age);
                }
                if (last != null && value != last.values[place]) {
                    changes.addElement(Math.abs(value - last.values[place]));
                } else if (last != null) {
                    repeats++;
                }
                last = point;
            }
        }
        boolean count = SignalScale.isCount(signal);
        double[] sorted = sorted(values);
        double[] whenNew = firsts.getNumElements() > 0 ? sorted(firsts) : sorted;
        double usual = count ? 0 : quantile(whenNew, 0.5);
        double[] bounds = bounds(sorted, usual);
        var spread = new SummaryStatistics();
        Arrays.stream(sorted).forEach(it -> spread.addValue(Math.max(bounds[0], Math.min(bounds[1], it))));
        if (count) {
            lives.stream().filter(it -> it.points().isEmpty()).forEach(it -> spread.addValue(0));
            spread.addValue(0);
        }
        if (!(spread.getStandardDeviation() > 1e-12 * Math.abs(spread.getMean()))) {
            return Optional.empty();
        }
        double jump = count || changes.getNumElements() == 0
                ? Double.MAX_VALUE
                : JUMP * TO_DEVIATION * quantile(sorted(changes), 0.5);
        double[] between = sorted(gaps);
        boolean lasting = count || between.length == 0;
        return Optional.of(new SignalScale(
                signal,
                spread.getMean(),
                spread.getStandardDeviation(),
                usual,
                bounds[0],
                bounds[1],
                jump,
                Math.max(
                        jump,
                        JUMP
                                * TO_DEVIATION
                                * quantile(
                                        Arrays.stream(whenNew)
                                                .map(it -> Math.abs(it - usual))
                                                .sorted()
                                                .toArray(),
                                        0.5)),
                between.length == 0 ? meanLife : quantile(between, 0.5),
                lasting ? Double.MAX_VALUE : Math.max(SILENT_SHARE * meanLife, SILENT_GAPS * quantile(between, 0.9)),
                !count && 2 * repeats < changes.getNumElements()));
    }

    /** As far again as all but the wildest values reach. Where nearly all are alike, the few others are the signal. */
    private static double[] bounds(double[] sorted, double usual) {
        double low = Math.min(usual, quantile(sorted, 0.02));
        double high = Math.max(usual, quantile(sorted, 0.98));
        return low == high
                ? new double[] {Math.min(usual, sorted[0]), Math.max(usual, sorted[sorted.length - 1])}
                : new double[] {low - 2 * (high - low), high + 2 * (high - low)};
    }

    private double correlation(Usable one, Usable other) {
        var line = new SimpleRegression();
        lives.stream()
                .flatMap(it -> it.points().stream())
                .filter(it -> !Double.isNaN(it.values[one.place()] + it.values[other.place()]))
                .limit(2000)
                .forEach(it -> line.addData(
                        one.scale().bounded(it.values[one.place()]),
                        other.scale().bounded(it.values[other.place()])));
        return line.getN() < 10 ? 0 : line.getR();
    }

    private static double[] sorted(ResizableDoubleArray values) {
        double[] all = values.getElements();
        Arrays.sort(all);
        return all;
    }

    private static double quantile(double[] sorted, double share) {
        return sorted[(int) Math.round(share * (sorted.length - 1))];
    }
}
