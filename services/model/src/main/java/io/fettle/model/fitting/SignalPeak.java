package io.fettle.model.fitting;

import io.fettle.model.InvalidField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** The highest point of a form's likelihood with signals, read as a law at given values, and how it can err. */
final class SignalPeak {
    /** The share of a standard error over which a figure is taken to be straight. */
    static final double NUDGE = 1e-3;

    /** A law at the reference, and the effects from there. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too busy for lists.
    record Point(Estimate estimate, double[] effects) {}

    final Newton.Peak peak;
    private final FormHazard hazard;
    private final SignalLikelihood likelihood;
    private final boolean[] leftOut;
    private final double logLevel;

    private SignalPeak(FormHazard hazard, SignalLikelihood likelihood, Newton.Peak peak, boolean[] leftOut) {
        this.hazard = hazard;
        this.likelihood = likelihood;
        this.peak = peak;
        this.leftOut = leftOut;
        logLevel = likelihood.logLevel();
    }

    /** @param reference where the law holds, which matters only for a family whose level is not free */
    static Optional<SignalPeak> find(
            FormHazard hazard, double[][] values, double[] reference, boolean[] leftOut, List<double[]> starts) {
        var likelihood = new SignalLikelihood(hazard.base, values, hazard.failed, reference, 0);
        List<SignalPeak> peaks = new ArrayList<>();
        for (double[] start : starts) {
            Newton.climb(likelihood, start, new double[reference.length], leftOut)
                    .ifPresent(peak -> peaks.add(new SignalPeak(hazard, likelihood, peak, leftOut)));
        }
        return peaks.stream().max(Comparator.comparingDouble(it -> it.peak.value()));
    }

    double[] parameters() {
        return Arrays.copyOf(peak.point(), likelihood.parameters);
    }

    /** Empty where no law can hold that shape and scale. */
    Optional<Point> at(double[] reference) {
        try {
            return Optional.of(moved(reference, new double[peak.point().length], 0));
        } catch (InvalidField outOfRange) {
            return Optional.empty();
        }
    }

    /**
     * The point, moved by {@link #NUDGE} standard errors along each direction in which it errs independently.
     *
     * @throws org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException where the likelihood is flat in one
     */
    List<Point> nudged(double[] reference) {
        int parameters = likelihood.parameters;
        int[] free = IntStream.range(0, peak.point().length)
                .filter(i -> i < parameters ? !hazard.isOnBound(peak.point(), i) : !leftOut[i - parameters])
                .toArray();
        double[][] information = peak.slopes().information();
        double[] units = Arrays.stream(free)
                .mapToDouble(i -> 1 / Math.sqrt(Math.max(Double.MIN_NORMAL, information[i][i])))
                .toArray();
        RealMatrix scaled = new Array2DRowRealMatrix(free.length, free.length);
        for (int i = 0; i < free.length; i++) {
            for (int j = 0; j < free.length; j++) {
                scaled.setEntry(i, j, information[free[i]][free[j]] * (units[i] * units[j]));
            }
        }
        RealMatrix upper = new CholeskyDecomposition(scaled, 1e-9, 1e-11).getLT();
        List<Point> points = new ArrayList<>();
        for (int direction = 0; direction < free.length; direction++) {
            RealVector error = new ArrayRealVector(free.length);
            error.setEntry(direction, NUDGE);
            MatrixUtils.solveUpperTriangularSystem(upper, error);
            double[] step = new double[peak.point().length];
            for (int i = 0; i < free.length; i++) {
                step[free[i]] = error.getEntry(i) * units[i];
            }
            points.add(moved(reference, step, 0));
        }
        if (hazard.base.hasFreeLevel()) {
            // Given all else, the level is as sure as a count of the failures.
            points.add(moved(reference, new double[peak.point().length], NUDGE / Math.sqrt(likelihood.failures)));
        }
        return points;
    }

    private Point moved(double[] reference, double[] step, double levelStep) {
        double[] point = peak.point().clone();
        double level = logLevel + levelStep;
        for (int i = 0; i < point.length; i++) {
            point[i] += step[i];
            level += step[i] * peak.slopes().ofLevel()[i];
        }
        double[] effects = Arrays.copyOfRange(point, likelihood.parameters, point.length);
        double[] logs = hazard.logShapeAndScale(point, level + likelihood.exponent(effects, reference));
        return new Point(hazard.estimate(hazard.form.family().ofLogs(logs), point), effects);
    }
}
