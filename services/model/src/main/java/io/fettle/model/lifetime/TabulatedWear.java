package io.fettle.model.lifetime;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/** log H against log age as a spline, each way, for a law that is too slow to invert inside a search. */
final class TabulatedWear implements Wear {
    private static final int KNOTS = 160;

    private final Wear exact;
    private final PolynomialSplineFunction logHazard;
    private final PolynomialSplineFunction logAge;

    TabulatedWear(Wear exact, DoubleUnaryOperator logHazardAt, double youngest, double oldest) {
        this.exact = exact;
        double[] ages = new double[KNOTS];
        Arrays.setAll(ages, i -> Math.log(youngest) + Math.log(oldest / youngest) * i / (KNOTS - 1));
        double[] hazards = Arrays.stream(ages).map(Math::exp).map(logHazardAt).toArray();
        logHazard = new SplineInterpolator().interpolate(ages, hazards);
        logAge = new SplineInterpolator().interpolate(hazards, ages);
    }

    @Override
    public double cumulativeHazard(double age) {
        double x = Math.log(age);
        return logHazard.isValidPoint(x) ? Math.exp(logHazard.value(x)) : exact.cumulativeHazard(age);
    }

    @Override
    public double ageWithHazardTimes(double factor, double age) {
        double x = Math.log(age);
        double target = logHazard.isValidPoint(x) ? logHazard.value(x) + Math.log(factor) : Double.NEGATIVE_INFINITY;
        return logAge.isValidPoint(target) ? Math.exp(logAge.value(target)) : exact.ageWithHazardTimes(factor, age);
    }
}
