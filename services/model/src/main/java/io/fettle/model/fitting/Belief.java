package io.fettle.model.fitting;

import io.fettle.model.lifetime.Lifetime;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;

/** What is believed of a class's lifetime before its own records are read, and how firmly. */
public final class Belief {

    /** The error of the scale's logarithm has Student's law with these degrees of freedom, whose long tails give way to records. */
    static final double FREEDOM = 4;

    private static final double T90 = new TDistribution(null, FREEDOM).inverseCumulativeProbability(0.9);
    private static final double Z90 = 1.2815515655446004;

    private final Lifetime lifetime;

    /** Four times in five, the true scale is within this factor. */
    private final double factor;

    /** How many failures the shape is worth. */
    private final double worth;

    private final List<Lifetime> errors;
    private final double standardErrors;

    private Belief(Lifetime lifetime, double factor, double worth, List<Lifetime> errors, double standardErrors) {
        this.lifetime = lifetime;
        this.factor = factor;
        this.worth = worth;
        this.errors = errors;
        this.standardErrors = standardErrors;
    }

    /** A law that somebody typed: its scale is good to a factor of two, and its shape is worth five failures. */
    public static Belief guessed(Lifetime lifetime) {
        return new Belief(lifetime, 2, 5, List.of(), 1);
    }

    /**
     * The fit of a like class. Beside that fit's own errors, the two classes' scales differ by up to a quarter, and their shapes
     * as an estimate from twenty failures would. So no number of the lender's failures can drown the borrower's.
     *
     * @param errors the law, moved by that share of a standard error in each direction in which it errs independently
     */
    public static Belief borrowed(Lifetime lifetime, List<Lifetime> errors, double standardErrors) {
        return new Belief(lifetime, 1.25, 20, List.copyOf(errors), standardErrors);
    }

    public Lifetime lifetime() {
        return lifetime;
    }

    /** The law, with its scale cut by that share of a standard error: that of the normal law with the same 80% range. */
    public Lifetime shortened(double share) {
        double step = Math.exp(share * Math.log(factor) / Z90);
        // A scale at the lower end of its range can only be moved the other way.
        return lifetime.withScale(lifetime.scale() > 1 ? lifetime.scale() / step : lifetime.scale() * step);
    }

    /** The width of the Student's law of log H at that age. */
    double doubtOfLevel(double age) {
        double ofScale = steepness(lifetime, age) * Math.log(factor) / T90;
        ToDoubleFunction<Lifetime> level = law -> Math.log(law.cumulativeHazard(age));
        return Math.sqrt(ofScale * ofScale + covariance(level, level));
    }

    /** In failures. From n of them, the logarithm of a shape has a variance of 1 / n. */
    double worthOfShape(double age) {
        ToDoubleFunction<Lifetime> shape = law -> Math.log(steepness(law, age));
        return 1 / (1 / worth + covariance(shape, shape));
    }

    /** The H at which a borrowed law is surest, where its level and its shape err independently. Empty for a guess. */
    Optional<Double> surestAt() {
        double age = lifetime.ageOfHazard(1);
        ToDoubleFunction<Lifetime> shape = law -> steepness(law, age);
        double logAges = -covariance(law -> Math.log(law.cumulativeHazard(age)), shape) / covariance(shape, shape);
        return Optional.of(Math.max(1e-4, Math.min(1e4, Math.exp(logAges * steepness(lifetime, age)))))
                .filter(Double::isFinite);
    }

    private double covariance(ToDoubleFunction<Lifetime> one, ToDoubleFunction<Lifetime> other) {
        return errors.stream()
                        .mapToDouble(law -> (one.applyAsDouble(law) - one.applyAsDouble(lifetime))
                                * (other.applyAsDouble(law) - other.applyAsDouble(lifetime)))
                        .sum()
                / (standardErrors * standardErrors);
    }

    /** The slope of log H against log age, which for a Weibull law is its shape. */
    private static double steepness(Lifetime law, double age) {
        return age * law.hazard(age) / law.cumulativeHazard(age);
    }
}
