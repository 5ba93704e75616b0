package io.fettle.model.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.function.Logit;
import org.apache.commons.math3.analysis.function.Sigmoid;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * How sure an estimate is, from the observed information. Shape and scale are taken on the log scale and an effectiveness on
 * the logit scale; one that lies at 0 or 1 is held there.
 */
public final class Uncertainty {
    private static final double EDGE = 1e-4;
    private static final double STEP = 1e-3;

    private final Estimate estimate;
    private final boolean repairFree;
    private final boolean pmFree;
    private final double[] centre;
    private final RealMatrix covariance;

    /** @throws NonPositiveDefiniteMatrixException where the likelihood is flat in some direction */
    Uncertainty(Estimate estimate, ToDoubleFunction<Estimate> log) {
        this.estimate = estimate;
        repairFree = estimate.form().fitsRepairs() && isInside(estimate.repairEffectiveness());
        pmFree = estimate.form().fitsPms() && isInside(estimate.pmEffectiveness());
        centre = pointOf(estimate);
        double top = log.applyAsDouble(estimate);
        RealMatrix information = MatrixUtils.createRealMatrix(centre.length, centre.length);
        for (int i = 0; i < centre.length; i++) {
            for (int j = i; j >= 0; j--) {
                // The second difference along i and j together, less those along each alone, is twice the mixed one.
                double along =
                        (2 * top - log.applyAsDouble(nudged(i, j, STEP)) - log.applyAsDouble(nudged(i, j, -STEP)))
                                / (STEP * STEP);
                double entry = i == j ? along : (along - information.getEntry(i, i) - information.getEntry(j, j)) / 2;
                information.setEntry(i, j, entry);
                information.setEntry(j, i, entry);
            }
        }
        covariance =
                new CholeskyDecomposition(information, 1e-9, 1e-5).getSolver().getInverse();
    }

    /** @param nudged the estimate, moved by that share of a standard error along each direction in which it errs independently */
    Uncertainty(Estimate estimate, List<Estimate> nudged, double standardErrors) {
        this.estimate = estimate;
        repairFree = estimate.form().fitsRepairs() && isInside(estimate.repairEffectiveness());
        pmFree = estimate.form().fitsPms() && isInside(estimate.pmEffectiveness());
        centre = pointOf(estimate);
        covariance = nudged.stream()
                .map(it -> MatrixUtils.createRealVector(pointOf(it))
                        .subtract(MatrixUtils.createRealVector(centre))
                        .mapDivide(standardErrors))
                .map(error -> error.outerProduct(error))
                .reduce(MatrixUtils.createRealMatrix(centre.length, centre.length), RealMatrix::add);
    }

    public Range shape() {
        return Range.around(centre[0], covariance.getEntry(0, 0), Math::exp);
    }

    public Range scale() {
        return Range.around(centre[1], covariance.getEntry(1, 1), Math::exp);
    }

    public Optional<Range> repairEffectiveness() {
        return repairFree ? Optional.of(share(2)) : Optional.empty();
    }

    public Optional<Range> pmEffectiveness() {
        return pmFree ? Optional.of(share(centre.length - 1)) : Optional.empty();
    }

    /** The estimate, moved by that share of a standard error along each of the directions in which it errs independently. */
    public List<Estimate> moved(double standardErrors) {
        RealMatrix root = new CholeskyDecomposition(covariance, 1e-6, 0).getL();
        return IntStream.range(0, centre.length)
                .mapToObj(i -> estimateAt(root.getColumnVector(i)
                        .mapMultiply(standardErrors)
                        .add(MatrixUtils.createRealVector(centre))
                        .toArray()))
                .toList();
    }

    /** How far another estimate of the form lies from this one, in standard errors. */
    public double distanceTo(Estimate other) {
        RealVector step = MatrixUtils.createRealVector(pointOf(other)).subtract(MatrixUtils.createRealVector(centre));
        return Math.sqrt(step.dotProduct(
                new CholeskyDecomposition(covariance, 1e-6, 0).getSolver().solve(step)));
    }

    /** The variance of a figure that depends on the estimate, by the delta method. */
    double varianceOf(ToDoubleFunction<Estimate> figure) {
        RealVector gradient = MatrixUtils.createRealVector(IntStream.range(0, centre.length)
                .mapToDouble(i -> (figure.applyAsDouble(nudged(i, i, STEP)) - figure.applyAsDouble(nudged(i, i, -STEP)))
                        / (2 * STEP))
                .toArray());
        return gradient.dotProduct(covariance.operate(gradient));
    }

    private Range share(int index) {
        return Range.around(centre[index], covariance.getEntry(index, index), new Sigmoid()::value);
    }

    private Estimate nudged(int one, int other, double step) {
        double[] at = centre.clone();
        Arrays.setAll(at, i -> i == one || i == other ? centre[i] + step : centre[i]);
        return estimateAt(at);
    }

    private double[] pointOf(Estimate other) {
        return Stream.of(
                        Stream.of(
                                Math.log(other.lifetime().shape()),
                                Math.log(other.lifetime().scale())),
                        Stream.of(other.repairEffectiveness())
                                .filter(it -> repairFree)
                                .map(new Logit()::value),
                        Stream.of(other.pmEffectiveness()).filter(it -> pmFree).map(new Logit()::value))
                .flatMap(values -> values)
                .mapToDouble(value -> value)
                .toArray();
    }

    private Estimate estimateAt(double[] at) {
        return new Estimate(
                estimate.form(),
                estimate.form().family().of(Math.exp(at[0]), Math.exp(at[1])),
                repairFree ? new Sigmoid().value(at[2]) : estimate.repairEffectiveness(),
                pmFree ? new Sigmoid().value(at[at.length - 1]) : estimate.pmEffectiveness());
    }

    private static boolean isInside(double effectiveness) {
        return effectiveness > EDGE && effectiveness < 1 - EDGE;
    }
}
