package io.fettle.model.visits;

import io.fettle.model.numerics.Minimum;
import io.fettle.model.numerics.Roots;

/**
 * What the timing of an item's job costs: D(x) = C(x) − g·L(x), at the rate g that the item has in the joint optimum
 * (Wildeman, Dekker and Smit's penalty, which takes g from the item alone).
 *
 * @param bestAge where D is least, which is best if a visit is there anyway
 * @param ownAge the best age for a stop of its own
 * @param ownCost D there, with that stop
 * @param lastAge past this, waiting has cost more than a stop, and the job is overdue
 */
record MoveCost(CycleCost cycle, EvenTable excess, double bestAge, double ownAge, double ownCost, double lastAge) {
    static MoveCost of(CycleCost cycle, double rate) {
        EvenTable excess = cycle.excessOver(rate);
        double longest = cycle.longest();
        double visit = cycle.visitCost();
        if (!cycle.isCurved()) {
            return new MoveCost(cycle, excess, longest, longest, excess.at(longest) + visit, longest);
        }
        Minimum best = Minimum.of(excess::at, 0, longest, 4);
        Minimum own = cycle.failureEnds()
                ? Minimum.of(x -> excess.at(x) + visit * cycle.survival(x), best.at(), longest, 4)
                : new Minimum(best.at(), best.value() + visit);
        double last = excess.at(longest) <= own.value() || own.at() == 0
                ? longest
                : Roots.between(x -> excess.at(x) - own.value(), own.at(), longest);
        return new MoveCost(cycle, excess, best.at(), own.at(), own.value(), last);
    }

    double at(double age) {
        return excess.at(age);
    }
}
