package io.fettle.model.policy;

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

    private final Situation situation;
    private final Lifetime law;
    private final double p;
    private final double repair;
    private final double pm;
    private final double replacement;

    IneffectiveLife(Situation situation, double effectiveProbability) {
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
        // From N periods on, the repairs of a period only grow, and its share of the actions costs at least this much.
        double least = Math.min(pm, replacement);
        return BestCount.of(
                periods -> bestInterval(periods, interval),
                Action.MOST,
                (periods, best) -> periods % 4 == 0
                        && bestInterval(periods, interval, periods * least).value()
                                >= Math.min(best, costRateWithoutPm()));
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

    private static Minimum search(DoubleUnaryOperator rate, double shortest, double longest) {
        double range = Math.max(1, Math.log(longest / shortest));
        Minimum found = Minimum.of(
                logX -> rate.applyAsDouble(shortest * Math.exp(logX)), 0, range, (int) Math.ceil(range * CELLS_PER_E));
        return new Minimum(shortest * Math.exp(found.at()), found.value());
    }

    /** Each further period costs more than the last, so they are added while one still beats the long-run rate. */
    int actionsWorthTaking(double first, double interval, double longRunRate) {
        double offset = situation.state().hazardOffset() + rise(situation.functionalAge() + first);
        double age = situation.state().age() + first;
        int count = 1;
        while (count < Action.MOST && pm + repair * stretch(0, offset, age, interval) < longRunRate * interval) {
            count++;
            offset += rise(interval);
            age += interval;
        }
        return count;
    }

    double costOf(List<Action> actions, double longRunRate) {
        double worn = situation.functionalAge();
        double offset = situation.state().hazardOffset();
        double position = 0;
        double cost = 0;
        for (Action action : actions) {
            double usage = action.after() - position;
            cost += repair * stretch(worn, offset, situation.state().age() + position, usage)
                    + (action.kind() == ActionKind.PM ? pm : replacement);
            offset += rise(worn + usage);
            worn = 0;
            position = action.after();
        }
        return cost - longRunRate * position;
    }

    private double failures(double x, int periods) {
        double worked = p == 0
                ? 0
                : periods * ((periods - 1) / 2.0 * x * (periods == 1 ? 0 : rise(x)) + law.cumulativeHazard(x));
        return p * worked + (p == 1 ? 0 : (1 - p) * law.cumulativeHazard(periods * x));
    }

    private double stretch(double worn, double offset, double age, double usage) {
        return p * (offset * usage + law.cumulativeHazard(worn + usage) - law.cumulativeHazard(worn))
                + (p == 1 ? 0 : (1 - p) * (law.cumulativeHazard(age + usage) - law.cumulativeHazard(age)));
    }

    private double rise(double age) {
        return law.hazard(age) - law.hazard(0);
    }
}
