package io.fettle.model.fitting;

import java.util.Arrays;

/**
 * Weighted sums of rows of values, and of their products. This is where a fit of many signals spends its time, so rows
 * are taken four at once, which reads and writes each sum a quarter as often.
 */
final class CrossProducts {
    private static final int BATCH = 4;

    /** Σ w·x, for each kind of weight. */
    final double[][] sums;

    /** The lower triangle of Σ w·x·xᵀ, for the first kind. */
    final double[][] squares;

    private final double[] centre;
    private final double[][] rows;
    private final double[][] weights;
    private int waiting;

    CrossProducts(double[] centre, int kinds) {
        this.centre = centre;
        sums = new double[kinds][centre.length];
        squares = new double[centre.length][centre.length];
        rows = new double[BATCH][centre.length];
        weights = new double[kinds][BATCH];
    }

    void add(double[] values, double[] weightOfEachKind) {
        double[] row = rows[waiting];
        for (int j = 0; j < row.length; j++) {
            row[j] = values[j] - centre[j];
        }
        for (int kind = 0; kind < weights.length; kind++) {
            weights[kind][waiting] = weightOfEachKind[kind];
        }
        if (++waiting == BATCH) {
            flush();
        }
    }

    /** Takes in the rows that still wait. */
    void flush() {
        for (int kind = 0; kind < weights.length; kind++) {
            double[] w = weights[kind];
            Arrays.fill(w, waiting, BATCH, 0);
            addRows(sums[kind], centre.length, w[0], w[1], w[2], w[3]);
        }
        double[] w = weights[0];
        for (int j = 0; j < centre.length; j++) {
            addRows(squares[j], j + 1, w[0] * rows[0][j], w[1] * rows[1][j], w[2] * rows[2][j], w[3] * rows[3][j]);
        }
        waiting = 0;
    }

    private void addRows(double[] into, int length, double a, double b, double c, double d) {
        double[] first = rows[0];
        double[] second = rows[1];
        double[] third = rows[2];
        double[] fourth = rows[3];
        for (int k = 0; k < length; k++) {
            into[k] += a * first[k] + b * second[k] + (c * third[k] + d * fourth[k]);
        }
    }
}
