package io.fettle.model.fitting;

import io.fettle.model.InvalidField;
import java.util.Arrays;

/** Any hazard that can be worked out for given parameters, with derivatives from differences. */
final class DifferencedHazard implements BaseHazard, BaseHazard.Term {
    private static final double STEP = 1e-4;

    /** Keeps the neighbours that the differences need within the bounds. */
    static final double MARGIN = 2 * STEP;

    interface Exposure {
        /** Notes the hazard's integral over each span, and gives the sum of its logs at the failures. */
        double at(double[] parameters, double[] bySpan);
    }

    private final Exposure exposure;
    private final double[] lowest;
    private final double[] highest;
    private final boolean freeLevel;

    /** Each of these has a figure for each span, and last the one for the failures. */
    private final double[] values;

    private final double[][] slopes;
    private final double[][][] bends;
    private final double[] scratch;
    private double[] point = new double[0];

    DifferencedHazard(int spans, double[] lowest, double[] highest, boolean freeLevel, Exposure exposure) {
        this.exposure = exposure;
        this.lowest = Arrays.stream(lowest).map(it -> it + MARGIN).toArray();
        this.highest = Arrays.stream(highest).map(it -> it - MARGIN).toArray();
        this.freeLevel = freeLevel;
        values = new double[spans + 1];
        scratch = new double[spans + 1];
        slopes = new double[lowest.length][spans + 1];
        bends = new double[lowest.length][][];
        Arrays.setAll(bends, k -> new double[k + 1][spans + 1]);
    }

    /** Over fixed ages, by the logs of the shape and the scale. */
    static DifferencedHazard of(Spans spans, Form.Family family) {
        double[] cumulative = new double[spans.ages.length];
        return new DifferencedHazard(spans.size(), family.lowestLogs(), family.highestLogs(), false, (logs, bySpan) -> {
            var law = family.ofLogs(logs);
            Arrays.setAll(cumulative, i -> law.cumulativeHazard(spans.ages[i]));
            for (int span = 0; span < spans.size(); span++) {
                bySpan[span] = spans.weights[span] * (cumulative[spans.to[span]] - cumulative[spans.from[span]]);
            }
            var sum = new LogSum();
            for (int span : spans.failed) {
                sum.add(spans.weights[span] * law.hazard(spans.ages[spans.to[span]]));
            }
            return sum.value();
        });
    }

    @Override
    public double[] lowest() {
        return lowest;
    }

    @Override
    public double[] highest() {
        return highest;
    }

    @Override
    public boolean hasFreeLevel() {
        return freeLevel;
    }

    @Override
    public void moveTo(double[] parameters) {
        point = parameters;
        workOut(0, 0, 0, values);
    }

    @Override
    public void differentiate() {
        for (int k = 0; k < point.length; k++) {
            for (int l = k; l >= 0; l--) {
                double[] bend = bends[k][l];
                workOut(k, l, STEP, bend);
                workOut(k, l, -STEP, scratch);
                for (int i = 0; i < values.length; i++) {
                    double along = (bend[i] + scratch[i] - 2 * values[i]) / (STEP * STEP);
                    if (k == l) {
                        slopes[k][i] = (bend[i] - scratch[i]) / (2 * STEP);
                    }
                    // The second difference along k and l together, less those along each alone, is twice the mixed
                    // one.
                    bend[i] = k == l ? along : (along - bends[k][k][i] - bends[l][l][i]) / 2;
                }
            }
        }
    }

    @Override
    public Sum atFailures() {
        int last = values.length - 1;
        return new Sum(
                values[last],
                Arrays.stream(slopes).mapToDouble(it -> it[last]).toArray(),
                Arrays.stream(bends)
                        .map(row ->
                                Arrays.stream(row).mapToDouble(it -> it[last]).toArray())
                        .toArray(double[][]::new));
    }

    @Override
    public Term overSpans() {
        return this;
    }

    @Override
    public double value(int span) {
        return Math.max(0, values[span]);
    }

    @Override
    public double slope(int span, int parameter) {
        return slopes[parameter][span];
    }

    @Override
    public double bend(int span, int one, int other) {
        return bends[one][other][span];
    }

    private void workOut(int one, int other, double step, double[] into) {
        double[] at = new double[point.length];
        Arrays.setAll(at, k -> k == one || k == other ? point[k] + step : point[k]);
        try {
            into[into.length - 1] = exposure.at(at, into);
        } catch (InvalidField outOfRange) {
            into[into.length - 1] = Double.NaN;
        }
    }
}
