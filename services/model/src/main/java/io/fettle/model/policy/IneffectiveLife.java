package io.fettle.model.policy;

import io.fettle.model.ageing.PmEffect;
import io.fettle.model.lifetime.Gompertz;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.numerics.Minimum;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The costs of one life under {@link IneffectivePeriodic}, and the search for its best period and number of periods. */
final class IneffectiveLife {
    /** Cells for each factor of e in the search over x. */
    private static final double CELLS_PER_E = 1.5;

    private static final double DIP_STEP = 1.15;

    private final Situation situation;
    private final Lifetime law;
    private final double p;
    private final PmEffect.Canfield effect;
    private final double repair;
    private final double pm;
    private final double replacement;

    IneffectiveLife(Situation situation, double effectiveProbability, @Nullable Double restoration) {
        effect = new PmEffect.Canfield(restoration);
        this.situation = situation;
        law = situation.law();
        p = effectiveProbability;
        repair = situation.repairCost() * situation.hazardWeight();
        pm = situation.pmCost();
        replacement = situation.replacementCost();
    }

    double costRateWithoutPm() {
        return repair == 0 ? 0 : repair * law.limitingHazard();
    }

    BestCount bestPeriods(@Nullable Double interval) {
        if (law.peaks()) {
            return BestCount.of(
                    periods -> bestInterval(periods, interval),
                    Action.MOST,
                    (periods, best) -> Double.isFinite(best)
                            && bestInterval(periods, interval).value() > best);
        }
        // From N periods on, the repairs of a period only grow, and its share of the actions costs at least this much.
        double least = Math.min(pm, replacement);
        return BestCount.of(
                periods -> bestInterval(periods, interval),
                Action.MOST,
                (periods, best) -> periods % 4 == 0
                        && bestInterval(periods, interval, periods * least).value()
                                >= Math.min(best, costRateWithoutPm()));
    }

    /** Past a hazard's peak, the hazard that PMs keep can cost more than none. */
    boolean losesToNoPms(BestCount plan) {
        return Answer.pays(bestInterval(1, plan.count() * plan.minimum().at()).value(), plan.value());
    }

    Minimum bestInterval(int periods, @Nullable Double given) {
        return bestInterval(periods, given, (periods - 1) * pm + replacement);
    }

    private Minimum bestInterval(int periods, @Nullable Double given, double actionsCost) {
        DoubleUnaryOperator rate = x -> (repair * failures(x, periods) + actionsCost) / (periods * x);
        if (given != null) {
            return new Minimum(given, rate.applyAsDouble(given));
        }
        if (law instanceof Weibull) {
            // The failures are then a constant times x^β.
            double x = law.scale()
                    * Math.pow(
                            actionsCost / (repair * failures(law.scale() / periods, periods) * (law.shape() - 1)),
                            1 / law.shape())
                    / periods;
            return new Minimum(x, rate.applyAsDouble(x));
        }
        if (law.peaks()) {
            return firstDip(rate, periods, actionsCost);
        }
        if (law instanceof Gompertz) {
            // Doing nothing bounds no search under this hazard, but the rate has one minimum, and the cost of any
            // period bounds that.
            double longest = law.ageOfHazard(1e6 * (1 + actionsCost / repair));
            double shortest =
                    actionsCost / (periods * rate.applyAsDouble(law.ageOfHazard(actionsCost / repair) / periods));
            return search(rate, Math.max(1e-30 * longest, shortest), longest);
        }
        // Any shorter, and the actions alone cost more than doing nothing. Any longer, and nothing is left to save.
        double shortest = actionsCost / (periods * costRateWithoutPm());
        double longest = periods == 1 || p < 1e-3
                ? 1e12 * law.scale()
                : 1e3 * (law.scale() * Math.min(law.shape(), 1000) + shortest);
        return search(rate, shortest, longest);
    }

    /** Past the hazard's peak the rate falls again, to 0. Its value is infinite where it never rises on the way. */
    private Minimum firstDip(DoubleUnaryOperator rate, int periods, double actionsCost) {
        double longest = law.risesUntil() * DIP_STEP * DIP_STEP;
        double x = Math.min(
                law.risesUntil() / periods,
                law.ageOfHazard(actionsCost / (repair * periods * periods) / 1e3) / periods);
        double value = rate.applyAsDouble(x);
        while (x < longest) {
            // Steps are long while the actions are nearly all of the cost.
            double step = value * periods * x < 1.001 * actionsCost && law.cumulativeHazard(2 * x * periods) < 1
                    ? 2
                    : DIP_STEP;
            double next = rate.applyAsDouble(x * step);
            if (next > value) {
                return search(rate, x / 2, x * step);
            }
            x *= step;
            value = next;
        }
        return new Minimum(longest, Double.POSITIVE_INFINITY);
    }

    private static Minimum search(DoubleUnaryOperator rate, double shortest, double longest) {
        double range = Math.max(1, Math.log(longest / shortest));
        Minimum found = Minimum.of(
                logX -> rate.applyAsDouble(shortest * Math.exp(logX)), 0, range, (int) Math.ceil(range * CELLS_PER_E));
        return new Minimum(shortest * Math.exp(found.at()), found.value());
    }

    /** Each further period costs more than the last, so they are added while one still beats the long-run rate. */
    int actionsWorthTaking(double first, double interval, double longRunRate) {
        double reached = situation.functionalAge() + first;
        double worn = effect.left(reached, situation.state().gainedSinceAction() + first);
        double offset = situation.state().hazardOffset() + rise(reached, worn);
        double age = situation.state().age() + first;
        int count = 1;
        while (count < Action.MOST && pm + repair * stretch(worn, offset, age, interval) < longRunRate * interval) {
            count++;
            double left = effect.left(worn + interval, interval);
            offset += rise(worn + interval, left);
            worn = left;
            age += interval;
        }
        return count;
    }

    double costOf(List<Action> actions, double longRunRate) {
        double worn = situation.functionalAge();
        double offset = situation.state().hazardOffset();
        double gained = situation.state().gainedSinceAction();
        double position = 0;
        double cost = 0;
        for (Action action : actions) {
            double usage = action.after() - position;
            cost += repair * stretch(worn, offset, situation.state().age() + position, usage)
                    + (action.kind() == ActionKind.PM ? pm : replacement);
            double left = effect.left(worn + usage, gained + usage);
            offset += rise(worn + usage, left);
            worn = left;
            gained = 0;
            position = action.after();
        }
        return cost - longRunRate * position;
    }

    private double failures(double x, int periods) {
        double worked = p == 0 ? 0 : failuresIfPmsWork(x, periods);
        return p * worked + (p == 1 ? 0 : (1 - p) * law.cumulativeHazard(periods * x));
    }

    private double failuresIfPmsWork(double x, int periods) {
        double gain = effect.left(x, x);
        if (gain == 0) {
            return periods * ((periods - 1) / 2.0 * x * (periods == 1 ? 0 : rise(x, 0)) + law.cumulativeHazard(x));
        }
        double failures = 0;
        for (int n = 0; n < periods; n++) {
            double worn = n * gain;
            failures += law.cumulativeHazard(worn + x)
                    - law.cumulativeHazard(worn)
                    + (n + 1 < periods ? (periods - 1 - n) * x * rise(worn + x, worn + gain) : 0);
        }
        return failures;
    }

    private double stretch(double worn, double offset, double age, double usage) {
        return p * (offset * usage + law.cumulativeHazard(worn + usage) - law.cumulativeHazard(worn))
                + (p == 1 ? 0 : (1 - p) * (law.cumulativeHazard(age + usage) - law.cumulativeHazard(age)));
    }

    private double rise(double worn, double left) {
        return PmEffect.Canfield.kept(law, worn, left);
    }
}
