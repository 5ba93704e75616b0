package io.fettle.model.visits;

/**
 * A smooth function from its values and slopes at even steps from 0: Hermite's cubic between them, and straight beyond.
 * The search reads these some thousand times for each visit, and Commons Math's splines search for the cell at each reading.
 */
final class EvenTable {
    private final double step;
    private final double perStep;
    private final double[] values;
    private final double[] slopes;

    EvenTable(double step, double[] values, double[] slopes) {
        this.step = step;
        this.perStep = 1 / step;
        this.values = values;
        this.slopes = slopes;
    }

    static EvenTable line(double atZero, double slope) {
        return new EvenTable(1, new double[] {atZero}, new double[] {slope});
    }

    /** For a function that never falls. Slopes are cut where the cubic would overshoot (Fritsch and Carlson). */
    static EvenTable rising(double step, double[] values, double[] slopes) {
        for (int k = 1; k < values.length; k++) {
            double steepest = 3 * (values[k] - values[k - 1]) / step;
            slopes[k - 1] = Math.min(slopes[k - 1], steepest);
            slopes[k] = Math.min(slopes[k], steepest);
        }
        return new EvenTable(step, values, slopes);
    }

    double at(double x) {
        int last = values.length - 1;
        double position = x * perStep;
        if (position <= 0) {
            return values[0] + slopes[0] * x;
        }
        if (position >= last) {
            return values[last] + slopes[last] * (x - last * step);
        }
        int k = (int) position;
        double u = position - k;
        double rise = values[k + 1] - values[k];
        double left = slopes[k] * step - rise;
        double right = slopes[k + 1] * step - rise;
        return values[k] + u * (rise + (1 - u) * (left - u * (left + right)));
    }

    /** constant + a · this + b · other, for a table with the same steps. */
    EvenTable combined(double constant, double a, double b, EvenTable other) {
        double[] sums = new double[values.length];
        double[] sumSlopes = new double[values.length];
        for (int k = 0; k < values.length; k++) {
            sums[k] = constant + a * values[k] + b * other.values[k];
            sumSlopes[k] = a * slopes[k] + b * other.slopes[k];
        }
        return new EvenTable(step, sums, sumSlopes);
    }
}
