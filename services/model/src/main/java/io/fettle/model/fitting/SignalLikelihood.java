package io.fettle.model.fitting;

import java.util.Arrays;

/**
 * The log-likelihood of a hazard h0(age)·exp(b·x), less ridge/2·Σb². A point is the parameters of h0, and then b.
 *
 * <p>Where the level of h0 is free it takes its best value, failures seen over failures expected. Exponents then count
 * from the largest, so that none overflows, and values from their mean at the failures, so that no sum cancels.
 */
final class SignalLikelihood {
    final BaseHazard base;
    final int parameters;
    final double ridge;
    final int failures;

    /** The values at which the hazard is h0 times the level. */
    final double[] centre;

    private final double[][] values;

    private final double[] atFailures;

    /** exp(b·x) of each span, but for a factor that all share. */
    private final double[] multipliers;

    private double[] point = new double[0];
    private double expected;
    private double largest;

    /**
     * @param information minus the second derivatives
     * @param ofLevel those of the log of a free level
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too busy for lists.
    record Slopes(double[] gradient, double[][] information, double[] ofLevel) {}

    /** @param reference the values at which the hazard is h0, where its level is not free */
    SignalLikelihood(BaseHazard base, double[][] values, int[] failed, double[] reference, double ridge) {
        this.base = base;
        this.values = values;
        this.ridge = ridge;
        parameters = base.lowest().length;
        failures = failed.length;
        multipliers = new double[values.length];
        if (base.hasFreeLevel()) {
            // Counted from the first, the mean of a constant signal is exact, and its effect stays 0.
            double[] first = values[failed[0]];
            double[] sums = sumsFrom(first, failed);
            centre = new double[first.length];
            Arrays.setAll(centre, j -> first[j] + sums[j] / failures);
        } else {
            centre = reference;
        }
        atFailures = sumsFrom(centre, failed);
    }

    /** Moves to that point, and gives the value there, which is not finite where the point is hopeless. */
    double moveTo(double[] next) {
        point = next;
        base.moveTo(Arrays.copyOf(next, parameters));
        double[] effects = Arrays.copyOfRange(next, parameters, next.length);
        largest = base.hasFreeLevel() ? Double.NEGATIVE_INFINITY : 0;
        BaseHazard.Term exposure = base.overSpans();
        for (int span = 0; span < values.length; span++) {
            // A span without exposure may have any exponent, and must not push the others into underflow.
            multipliers[span] = exposure.value(span) > 0 ? exponent(effects, values[span]) : Double.NEGATIVE_INFINITY;
            if (multipliers[span] > largest && base.hasFreeLevel()) {
                largest = multipliers[span];
            }
        }
        double sum = 0;
        for (int span = 0; span < values.length; span++) {
            multipliers[span] = Math.exp(multipliers[span] - largest);
            sum += multipliers[span] * exposure.value(span);
        }
        expected = sum;
        double log = base.atFailures().value() + (base.hasFreeLevel() ? failures * (logLevel() - 1) : -expected);
        for (int j = 0; j < effects.length; j++) {
            log += effects[j] * atFailures[j];
        }
        return log - penalty();
    }

    double penalty() {
        double squares = 0;
        for (int j = parameters; j < point.length; j++) {
            squares += point[j] * point[j];
        }
        return ridge * squares / 2;
    }

    double logLevel() {
        return base.hasFreeLevel() ? Math.log(failures / expected) - largest : 0;
    }

    /** The most by which a step changes the log of any span's hazard through its signals. */
    double reach(double[] step) {
        double[] effects = Arrays.copyOfRange(step, parameters, step.length);
        double most = 0;
        for (double[] standing : values) {
            most = Math.max(most, Math.abs(exponent(effects, standing)));
        }
        return most;
    }

    Slopes slopes() {
        base.differentiate();
        int size = point.length;
        int signals = centre.length;
        double level = base.hasFreeLevel() ? failures / expected : 1;
        BaseHazard.Term exposure = base.overSpans();
        double[] rise = new double[size];
        double[][] information = new double[size][size];
        var products = new CrossProducts(centre, parameters + 1);
        double[] weights = new double[parameters + 1];
        for (int span = 0; span < values.length; span++) {
            double multiplier = level * multipliers[span];
            if (multiplier == 0) {
                continue;
            }
            weights[0] = multiplier * exposure.value(span);
            for (int k = 0; k < parameters; k++) {
                weights[k + 1] = multiplier * exposure.slope(span, k);
                rise[k] += weights[k + 1];
                for (int l = 0; l <= k; l++) {
                    information[k][l] += multiplier * exposure.bend(span, k, l);
                }
            }
            products.add(values[span], weights);
        }
        products.flush();
        double[] gradient = new double[size];
        BaseHazard.Sum logHazards = base.atFailures();
        for (int k = 0; k < parameters; k++) {
            gradient[k] = logHazards.slopes()[k] - rise[k];
            for (int l = 0; l <= k; l++) {
                information[k][l] -= logHazards.bends()[k][l];
            }
        }
        for (int j = 0; j < signals; j++) {
            int row = parameters + j;
            rise[row] = products.sums[0][j];
            gradient[row] = atFailures[j] - rise[row] - ridge * point[row];
            for (int k = 0; k < parameters; k++) {
                information[row][k] = products.sums[k + 1][j];
            }
            System.arraycopy(products.squares[j], 0, information[row], parameters, j + 1);
            information[row][row] += ridge;
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                information[i][j] -= base.hasFreeLevel() ? rise[i] * rise[j] / failures : 0;
                information[j][i] = information[i][j];
            }
        }
        return new Slopes(
                gradient,
                information,
                Arrays.stream(rise).map(it -> -it / failures).toArray());
    }

    /** b·x, counted from the centre. */
    double exponent(double[] effects, double[] standing) {
        double sum = 0;
        for (int j = 0; j < effects.length; j++) {
            sum += effects[j] * (standing[j] - centre[j]);
        }
        return sum;
    }

    private double[] sumsFrom(double[] origin, int[] spans) {
        double[] sums = new double[origin.length];
        for (int span : spans) {
            for (int j = 0; j < sums.length; j++) {
                sums[j] += values[span][j] - origin[j];
            }
        }
        return sums;
    }
}
