package io.fettle.model.fitting;

/** A cumulative hazard and its derivatives at each distinct age, read as their gains over the spans. */
final class AgeTable implements BaseHazard.Term {
    final double[] values;
    final double[][] slopes;

    /** By the sum of the two parameters' places, of which there are at most two. */
    final double[][] bends;

    private final int[] from;
    private final int[] to;
    private final double[] weights;

    AgeTable(Spans spans, int parameters) {
        values = new double[spans.ages.length];
        slopes = new double[parameters][values.length];
        bends = new double[2 * parameters - 1][values.length];
        from = spans.from;
        to = spans.to;
        weights = spans.weights;
    }

    @Override
    public double value(int span) {
        return Math.max(0, gain(values, span));
    }

    @Override
    public double slope(int span, int parameter) {
        return gain(slopes[parameter], span);
    }

    @Override
    public double bend(int span, int one, int other) {
        return gain(bends[one + other], span);
    }

    private double gain(double[] column, int span) {
        return weights[span] * (column[to[span]] - column[from[span]]);
    }
}
