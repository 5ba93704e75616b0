package io.fettle.model.fitting;

import io.fettle.model.InvalidField;
import io.fettle.model.ageing.RepairEffect;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** Maximum likelihood for lives whose failures are known only to lie between two ages (interval and left censoring). */
public final class InspectionFitter {
    private static final double HOPELESS = -1e300;
    private static final int ITERATIONS = 2000;

    private final List<InspectedLife> lives;
    private final Form form;

    /** The search works with H at this age in place of the scale, since that hardly depends on the shape. */
    private final double typicalAge;

    private InspectionFitter(List<InspectedLife> lives, Form.Family family) {
        this.lives = lives;
        form = new Form(family, RepairEffect.MINIMAL, Form.Pm.PERFECT);
        typicalAge = lives.stream()
                        .filter(InspectedLife::hasFailed)
                        .mapToDouble(it -> it.failed() * it.count())
                        .sum()
                / Math.max(1, failures(lives));
    }

    public static Fit fit(List<InspectedLife> lives, Form.Family family) {
        if (failures(lives) == 0) {
            return new Fit.NotIdentifiable("The history has no failures.");
        }
        if (lives.stream().anyMatch(it -> it.failed() == 0)) {
            return new Fit.NotIdentifiable(
                    "The likelihood grows without bound, because a unit fails at time 0, with no age. Give the usage that it had.");
        }
        return new InspectionFitter(lives, family).best();
    }

    public static long failures(List<InspectedLife> lives) {
        return lives.stream()
                .filter(InspectedLife::hasFailed)
                .mapToLong(InspectedLife::count)
                .sum();
    }

    private Fit best() {
        double units = lives.stream().mapToDouble(InspectedLife::count).sum();
        // A simplex can stall, and a fresh one goes on from there.
        double[] top = climb(climb(new double[] {Math.log(2), Math.log(failures(lives) / units)}));
        Optional<Estimate> estimate = at(top).filter(it -> value(top) > HOPELESS && Fitter.hasFiniteShape(it));
        if (estimate.isEmpty()) {
            return Fitter.noFiniteShape(form);
        }
        Fit fit = Fitter.around(estimate.get(), log(estimate.get()), this::log, outline());
        return fit.fitted()
                        .filter(it -> it.uncertainty().shape().high()
                                > 1e6 * it.uncertainty().shape().low())
                        .isPresent()
                ? Fitter.flat()
                : fit;
    }

    /** Enough of them for the warnings on few failures and on extrapolation. */
    private History outline() {
        var builder = new History.Builder();
        for (InspectedLife life : lives) {
            for (int i = 0; i < (life.hasFailed() ? Math.min(life.count(), Fitter.FEW_FAILURES) : 1); i++) {
                builder.nextAsset("");
                builder.add(
                        life.hasFailed()
                                ? new Observation(life.failed(), Observation.Kind.FAILURE, 1)
                                : new Observation(life.working(), Observation.Kind.END, 1),
                        true,
                        1,
                        null);
            }
        }
        return builder.build();
    }

    private double[] climb(double[] start) {
        return new SimplexOptimizer(new SimpleValueChecker(1e-13, 1e-12, ITERATIONS))
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(this::value),
                        GoalType.MAXIMIZE,
                        new InitialGuess(start),
                        new NelderMeadSimplex(new double[] {0.2, 0.2}))
                .getPoint();
    }

    private double value(double[] point) {
        return at(point).map(this::log).filter(Double::isFinite).orElse(HOPELESS);
    }

    /** A point is the log of the shape, and that of H at the typical age. */
    private Optional<Estimate> at(double[] point) {
        try {
            return Optional.of(new Estimate(
                    form, form.family().reaching(Math.exp(point[0]), typicalAge, Math.exp(point[1])), 0, 1));
        } catch (InvalidField outOfRange) {
            return Optional.empty();
        }
    }

    private double log(Estimate estimate) {
        return lives.stream()
                .mapToDouble(it -> it.count() * it.logLikelihood(estimate.lifetime()))
                .sum();
    }
}
