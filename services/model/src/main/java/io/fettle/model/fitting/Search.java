package io.fettle.model.fitting;

import io.fettle.model.InvalidField;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.numerics.Minimum;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.jspecify.annotations.Nullable;

/**
 * Maximises a form's likelihood. A point is the log of the shape, then the effectivenesses that are fitted, and last the log
 * of the scale; a {@link FreeLevel} family has its steepness for the shape, and no scale, since its best level follows from the rest.
 */
final class Search {

    private static final double HOPELESS = -1e300;
    private static final int ITERATIONS = 2000;
    private static final double[] EFFECTIVENESSES = {0, 0.2, 0.4, 0.6, 0.8, 0.9, 0.97, 1};

    record Found(Estimate estimate, double logLikelihood) {}

    private final History history;
    private final Form form;
    private final int failures;
    private final double longest;
    private final int effects;
    private final @Nullable FreeLevel free;
    private final double flattest;
    private final double steepest;

    Search(History history, Form form) {
        this.history = history;
        this.form = form;
        failures = history.failures();
        effects = form.parameters() - 2;
        free = form.family().free;
        longest = free == null ? history.longest() : free.oldestIn(history, form);
        flattest = free == null ? form.family().flattest : free.flattest;
        steepest = free == null ? form.family().steepest : free.steepest;
    }

    Optional<Found> best() {
        if (free != null && effects == 0) {
            return at(new double[] {
                Minimum.of(logShape -> -value(new double[] {logShape}), Math.log(flattest), Math.log(steepest), 5)
                        .at()
            });
        }
        double[] point = climb(start());
        // A second peak along an effectiveness shows as a gain here, and so does a simplex that has stalled.
        for (int effect = 1; effect <= effects; effect++) {
            double[] best = point;
            double highest = value(point);
            for (double effectiveness : EFFECTIVENESSES) {
                double[] other = point.clone();
                other[effect] = effectiveness;
                double value = value(other);
                best = value > highest ? other : best;
                highest = Math.max(highest, value);
            }
            point = Arrays.equals(best, point) ? point : climb(best);
        }
        return at(free != null ? point : climb(point));
    }

    /** Whether that is a peak, and not only the end of the search. */
    boolean isInside(Estimate found) {
        return Fitter.hasFiniteShape(found)
                && (free == null || free.isInside(free.steepnessOf(found.lifetime(), longest)));
    }

    /** The other families start from a law with about the spread of the Weibull's fit. */
    private double[] start() {
        double[] point = new double[effects + (free != null ? 1 : 2)];
        Arrays.fill(point, 0.5);
        point[0] = Math.log(2);
        if (free == null) {
            Estimate guide = new Search(history, new Form(Form.Family.WEIBULL, form.repair(), form.pm()))
                    .best()
                    .map(Found::estimate)
                    .orElse(new Estimate(form, new Weibull(1, longest), 0.5, 0.5));
            double steepness = Math.min(20, guide.lifetime().shape());
            point[0] = switch (form.family()) {
                case GAMMA -> 1.5 * Math.log(steepness);
                case LOGNORMAL -> Math.log(1.3 / steepness);
                case LOG_LOGISTIC -> Math.log(1.3 * steepness);
                default -> 1.5 * (steepness - 1);
            };
            double life = switch (form.family()) {
                case GAMMA -> Math.exp(point[0]);
                case LOGNORMAL, LOG_LOGISTIC -> Math.exp(0.4 / steepness);
                default -> Math.log1p(Math.exp(point[0]));
            };
            point[effects + 1] = Math.log(guide.lifetime().scale() / life);
        }
        return point;
    }

    private double[] climb(double[] start) {
        double[] steps = new double[start.length];
        Arrays.setAll(steps, i -> i >= 1 && i <= effects && start[i] >= 0.5 ? -0.2 : 0.2);
        PointValuePair top = new SimplexOptimizer(new SimpleValueChecker(1e-10, 1e-10, ITERATIONS))
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(this::value),
                        GoalType.MAXIMIZE,
                        new InitialGuess(start),
                        new NelderMeadSimplex(steps));
        return within(top.getPoint());
    }

    /** Outside the bounds it falls away from the value on them, so that a maximum may lie right on one. */
    private double value(double[] point) {
        double[] inside = within(point);
        double outside = IntStream.range(0, point.length)
                .mapToDouble(i -> Math.abs(point[i] - inside[i]))
                .sum();
        return at(inside).map(found -> found.logLikelihood() - outside).orElse(HOPELESS);
    }

    private double[] within(double[] point) {
        double[] inside = point.clone();
        inside[0] = Math.max(Math.log(flattest), Math.min(Math.log(steepest), point[0]));
        for (int effect = 1; effect <= effects; effect++) {
            inside[effect] = Math.max(0, Math.min(1, point[effect]));
        }
        return inside;
    }

    private Optional<Found> at(double[] point) {
        try {
            double shape = Math.max(flattest, Math.min(steepest, Math.exp(point[0])));
            double repair = form.fitsRepairs() ? point[1] : 0;
            double pm = form.fitsPms() ? point[effects] : 1;
            var estimate = new Estimate(
                    form,
                    free != null ? free.unit(shape, longest) : form.family().of(shape, Math.exp(point[effects + 1])),
                    repair,
                    pm);
            Estimate.Likelihood sums = estimate.likelihood(history);
            if (free == null) {
                return Optional.of(new Found(estimate, sums.log()))
                        .filter(found -> Double.isFinite(found.logLikelihood()));
            }
            // The level only multiplies the intensity, at best by failures seen over failures expected.
            double factor = failures / sums.exposure();
            var scaled = new Estimate(
                    form, form.family().ofLogs(free.logShapeAndScale(shape, longest, Math.log(factor))), repair, pm);
            return Optional.of(new Found(scaled, sums.logIntensity() + failures * (Math.log(factor) - 1)))
                    .filter(found -> Double.isFinite(found.logLikelihood()));
        } catch (InvalidField outOfRange) {
            return Optional.empty();
        }
    }
}
