package io.fettle.model.fitting;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;

/** Climbs a {@link SignalLikelihood} by Newton's method, halving a step until it gains, within the bounds of the law. */
final class Newton {
    private static final int ITERATIONS = 200;
    private static final int HALVINGS = 60;

    /** A step that promises less is the last, since the next would promise about the square of it. */
    private static final double CLOSE = 1e-6;

    /** A step that promises less, and still moves some hazard far, is on a slope that rises for ever. */
    private static final double NOTHING = 1e-12;

    private static final double FAR = 0.1;

    /**
     * @param value with the penalty
     * @param lastStep where the likelihood has no maximum, the direction in which it keeps rising
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too busy for lists.
    record Peak(double[] point, double value, SignalLikelihood.Slopes slopes, boolean isFinite, double[] lastStep) {}

    private Newton() {}

    /** Leaves the likelihood at the peak. Empty where it is not finite at the start. */
    static Optional<Peak> climb(SignalLikelihood likelihood, double[] parameters, double[] effects) {
        return climb(likelihood, parameters, effects, new boolean[effects.length]);
    }

    /** @param fixed the signals whose effects stay as they are */
    static Optional<Peak> climb(SignalLikelihood likelihood, double[] parameters, double[] effects, boolean[] fixed) {
        double[] start = Arrays.copyOf(parameters, parameters.length + effects.length);
        System.arraycopy(effects, 0, start, parameters.length, effects.length);
        double[] point = moved(likelihood.base, start, new double[start.length], 0);
        double value = likelihood.moveTo(point);
        if (!Double.isFinite(value)) {
            return Optional.empty();
        }
        for (int iteration = 1; ; iteration++) {
            SignalLikelihood.Slopes slopes = likelihood.slopes();
            double[] step = stepWithin(likelihood.base, point, slopes, fixed);
            double promise = 0;
            for (int i = 0; i < step.length; i++) {
                promise += step[i] * slopes.gradient()[i];
            }
            if (!Double.isFinite(promise)) {
                return Optional.empty();
            }
            boolean arrived = promise < CLOSE && (likelihood.ridge > 0 || likelihood.reach(step) < FAR);
            boolean gained = false;
            for (int halving = 0; halving < HALVINGS && !gained; halving++) {
                double[] next = moved(likelihood.base, point, step, Math.scalb(1.0, -halving));
                double reached = likelihood.moveTo(next);
                // So close to the peak, rounding in the sum is larger than the gain.
                gained = Double.isFinite(reached) && reached > value - (promise < CLOSE ? CLOSE : 0);
                point = gained ? next : point;
                value = gained ? reached : value;
            }
            if (!gained) {
                likelihood.moveTo(point);
                arrived = promise < 1e-2 && likelihood.reach(step) < FAR;
            }
            if (arrived || !gained || promise < NOTHING || iteration == ITERATIONS) {
                return Optional.of(new Peak(point, value, slopes, arrived, step));
            }
        }
    }

    private static double[] moved(BaseHazard base, double[] point, double[] step, double share) {
        double[] lowest = base.lowest();
        double[] highest = base.highest();
        double[] next = new double[point.length];
        Arrays.setAll(next, i -> point[i] + share * step[i]);
        for (int k = 0; k < lowest.length; k++) {
            next[k] = Math.max(lowest[k], Math.min(highest[k], next[k]));
        }
        return next;
    }

    /** A parameter that lies on a bound, and would step over it, is held there. */
    private static double[] stepWithin(
            BaseHazard base, double[] point, SignalLikelihood.Slopes slopes, boolean[] fixed) {
        double[] lowest = base.lowest();
        double[] highest = base.highest();
        boolean[] held = new boolean[point.length];
        System.arraycopy(fixed, 0, held, lowest.length, fixed.length);
        double[] step = slopes.gradient();
        for (int round = 0; ; round++) {
            boolean more = round == 0;
            for (int k = 0; k < lowest.length; k++) {
                if (!held[k] && (step[k] < 0 ? point[k] <= lowest[k] : point[k] >= highest[k])) {
                    held[k] = true;
                    more = true;
                }
            }
            if (!more) {
                return step;
            }
            step = solve(slopes, held);
        }
    }

    /** Scaled to a unit diagonal, so that no signal's unit matters, and damped as far as it takes to point uphill. */
    private static double[] solve(SignalLikelihood.Slopes slopes, boolean[] held) {
        int size = held.length;
        double[][] information = slopes.information();
        double[] units = new double[size];
        Arrays.setAll(units, i -> held[i] || information[i][i] == 0 ? 0 : 1 / Math.sqrt(Math.abs(information[i][i])));
        double[] gradient = new double[size];
        Arrays.setAll(gradient, i -> slopes.gradient()[i] * units[i]);
        double damping = 1e-11;
        while (damping < 1e12) {
            double[][] scaled = new double[size][size];
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    scaled[i][j] = information[i][j] * units[i] * units[j];
                    scaled[j][i] = scaled[i][j];
                }
                scaled[i][i] += damping;
            }
            try {
                double[] step = new CholeskyDecomposition(new Array2DRowRealMatrix(scaled, false), 0, 0)
                        .getSolver()
                        .solve(new ArrayRealVector(gradient, false))
                        .toArray();
                Arrays.setAll(step, i -> step[i] * units[i]);
                return step;
            } catch (NonPositiveDefiniteMatrixException notUphill) {
                damping *= 10;
            }
        }
        Arrays.fill(gradient, Double.NaN);
        return gradient;
    }
}
