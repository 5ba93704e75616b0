package io.fettle.model.policy;

import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.numerics.Minimum;
import io.fettle.model.numerics.Roots;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * A cycle under any hazard, share of major failures, cost of a repair and discount rate. With s(t) = exp(−δt − ∫ p·h), it costs
 * P·s(a) + ∫ s·h·(R·(1 − p) + F·p) and lasts ∫ s. The integrals are taken over panels that are short enough for all of these to be smooth.
 */
final class GeneralCycleRest implements CycleRest {
    private static final int NODES = 8;
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(NODES);

    /** Row i weighs a function's values at the nodes to give its integral up to node i. */
    private static final double[][] PARTIAL = partialWeights();

    /** Within a panel, the age at most doubles, H grows by at most this factor, and s falls by at most e². */
    private static final double STEEPEST = 8;

    private static final double MOST_FALL = 2;

    /** Failures that cost this share of a renewal count as none. */
    private static final double NOTHING = 1e-10;

    /** An integral that still grows at this many scales has no end that matters. */
    private static final double FARTHEST = 1e30;

    private static final int MOST_PANELS = 1000;

    /** The integrals from the start up to an age. */
    private record Sums(double age, double exposure, double length, double cost) {}

    private final SurvivalCycle cycle;
    private final Lifetime law;
    private final MajorShare share;
    private final double from;
    private final double peak;
    private final List<Sums> panels = new ArrayList<>();
    private double step;

    GeneralCycleRest(SurvivalCycle cycle, double from) {
        this.cycle = cycle;
        this.from = from;
        law = cycle.lifetime();
        share = cycle.mix().share();
        peak = law.risesUntil();
        double dearest = Math.max(
                cycle.plannedCost(), Math.max(cycle.majorCost(), cycle.mix().repairAt(law.scale())));
        double young = Math.max(
                1e-200 * law.scale(),
                Math.min(law.scale(), law.ageOfHazard(NOTHING * cycle.plannedCost() / dearest / cycle.weight())));
        panels.add(whileYoung(Math.max(from, young)));
        step = last().age();
    }

    @Override
    public Outcome after(double usage) {
        double age = from + usage;
        while (last().age() < age && !isSpent() && !isEndless()) {
            extend();
        }
        if (age > last().age() && !isSpent()) {
            double rate = endlessRate();
            double length = Math.min(usage, Double.MAX_VALUE / Math.max(2, 2 * Math.min(rate, 1e300)));
            return new Outcome(-Math.expm1(-last().exposure()), length, rate * length);
        }
        return outcome(upTo(Math.min(age, last().age())));
    }

    /** The rate has a minimum wherever the cost of going on rises past it. */
    @Override
    public double bestAge() {
        double never = Double.POSITIVE_INFINITY;
        Minimum best = new Minimum(never, never);
        boolean falling = true;
        while (!isSpent() && !isEndless()) {
            double before = last().age();
            extend();
            boolean rising = excess(last()) >= 0;
            if (falling && rising) {
                double age = Roots.between(it -> excess(upTo(it)), before, last().age());
                best = best.or(new Minimum(age, outcome(upTo(age)).rate()));
                if (law.peaks()) {
                    break;
                }
            }
            falling = !rising;
        }
        if (best.at() == never || (law.peaks() && share.typical() < 1)) {
            return best.at();
        }
        double doingNothing = after(never).rate();
        return Answer.pays(best.value(), doingNothing) || (law.peaks() && !isSpent()) ? best.at() : never;
    }

    /** That of a cycle whose integrals have not come to an end. */
    private double endlessRate() {
        double marginal = marginal(last().age());
        if (law.peaks() && cycle.mix().repairPerAge() == 0) {
            return 0;
        }
        boolean unbounded = cycle.discount() > 0 || cycle.mix().share().typical() == 0;
        return unbounded && marginal > 1.001 * marginal(last().age() / 2) ? Double.POSITIVE_INFINITY : marginal;
    }

    private double excess(Sums sums) {
        Outcome outcome = outcome(sums);
        return (marginal(sums.age()) - cycle.discount() * cycle.plannedCost()) * outcome.length() - outcome.cost();
    }

    /** What failures cost for each unit of usage at that age, given that a major one saves the planned renewal. */
    private double marginal(double age) {
        return cycle.weight() * law.hazard(age) * (priceAt(age) - share.at(age) * cycle.plannedCost());
    }

    private double priceAt(double age) {
        double major = share.at(age);
        return (1 - major) * cycle.mix().repairAt(age) + major * cycle.majorCost();
    }

    private Outcome outcome(Sums sums) {
        return new Outcome(
                -Math.expm1(-sums.exposure()),
                sums.length(),
                sums.cost() + cycle.plannedCost() * survival(sums.age(), sums.exposure()));
    }

    private double survival(double age, double exposure) {
        return Math.exp(-exposure - cycle.discount() * (age - from));
    }

    private Sums last() {
        return panels.get(panels.size() - 1);
    }

    private boolean isSpent() {
        Sums end = last();
        double left = survival(end.age(), end.exposure()) * (end.age() - from);
        return end.length() > 0
                && left < 1e-13 * end.length()
                && !(left * marginal(end.age()) > 1e-13 * outcome(end).cost());
    }

    private boolean isEndless() {
        return last().age() > FARTHEST * law.scale()
                || !(last().cost() < FARTHEST * cycle.plannedCost())
                || panels.size() >= MOST_PANELS;
    }

    private Sums upTo(double age) {
        for (int i = panels.size() - 1; i >= 0; i--) {
            if (panels.get(i).age() <= age) {
                return panels.get(i).age() == age ? panels.get(i) : across(panels.get(i), age);
            }
        }
        return whileYoung(age);
    }

    /** The hazard may be infinite at age 0, but so few failures come that their ages do not matter. */
    private Sums whileYoung(double age) {
        double failures = cycle.weight() * (law.cumulativeHazard(age) - law.cumulativeHazard(from));
        double fall = cycle.discount() * (age - from);
        return new Sums(
                age,
                failures * share.at(age),
                (age - from) * (fall > 0 ? -Math.expm1(-fall) / fall : 1),
                failures * priceAt(age));
    }

    private void extend() {
        Sums start = last();
        double age = start.age();
        double worn = law.cumulativeHazard(age);
        step = Math.min(age, 2 * step);
        while (step > 1e-14 * age && !isSmooth(age, worn, age + step)) {
            step /= 2;
        }
        double bend = Math.min(share.bendAfter(age), peak > age ? peak : Double.POSITIVE_INFINITY);
        panels.add(across(start, Math.min(age + step, bend)));
    }

    private boolean isSmooth(double age, double worn, double end) {
        double reached = law.cumulativeHazard(end);
        double major = Math.max(share.at(age), share.at(Math.min(end, share.bendAfter(age))));
        return reached <= STEEPEST * Math.max(worn, Double.MIN_NORMAL)
                && cycle.weight() * major * (reached - worn) + cycle.discount() * (end - age) <= MOST_FALL;
    }

    private Sums across(Sums start, double end) {
        double half = (end - start.age()) / 2;
        double[] ages = new double[NODES];
        double[] hazards = new double[NODES];
        double[] majors = new double[NODES];
        for (int i = 0; i < NODES; i++) {
            ages[i] = start.age() + half * (1 + GAUSS.getPoint(i));
            hazards[i] = cycle.weight() * law.hazard(ages[i]);
            majors[i] = half * hazards[i] * share.at(ages[i]);
        }
        double exposure = start.exposure();
        double length = start.length();
        double cost = start.cost();
        for (int i = 0; i < NODES; i++) {
            double soFar = start.exposure();
            for (int j = 0; j < NODES; j++) {
                soFar += PARTIAL[i][j] * majors[j];
            }
            double usage = half * GAUSS.getWeight(i) * survival(ages[i], soFar);
            exposure += GAUSS.getWeight(i) * majors[i];
            length += usage;
            cost += usage * hazards[i] * priceAt(ages[i]);
        }
        return new Sums(end, exposure, length, cost);
    }

    private static double[][] partialWeights() {
        double[] nodes = IntStream.range(0, NODES).mapToDouble(GAUSS::getPoint).toArray();
        double[][] weights = new double[NODES][NODES];
        for (int j = 0; j < NODES; j++) {
            double[] unit = new double[NODES];
            unit[j] = 1;
            var basis = new PolynomialFunctionLagrangeForm(nodes, unit);
            for (int i = 0; i < NODES; i++) {
                double half = (nodes[i] + 1) / 2;
                weights[i][j] = half * GAUSS.integrate(x -> basis.value(half * (1 + x) - 1));
            }
        }
        return weights;
    }
}
