package io.fettle.model.visits;

import io.fettle.model.lifetime.Gompertz;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Lognormal;
import io.fettle.model.numerics.Minimum;
import io.fettle.model.policy.RenewalRisk;
import org.jspecify.annotations.Nullable;

/**
 * One cycle of an item, by the age x at which its job is planned. It costs C(x) = P + R·H(x) and lasts L(x) = x under
 * minimal repairs. Where a failure ends it, it costs P + (F + V − P)·(1 − s(x)) and lasts ∫₀ˣ s.
 */
final class CycleCost {
    private static final int CELLS = 32;
    private static final int MOST_WIDENINGS = 24;

    /** The cumulative hazard by which an item that a failure ends is as good as certain to be gone. */
    private static final double SPENT = 9;

    /**
     * The share of a period that has passed when a failure comes, which is over half as the hazard rises. The value is
     * the one that came closest to value iteration on random machines of two items.
     */
    private static final double STOP_REGAINED = 0.6;

    private final double price;
    private final double visitCost;
    private final double longest;
    private final double perFailure;
    private final EvenTable failures;
    private final EvenTable length;
    private final boolean curved;
    private final boolean ends;
    private final Minimum onItsOwn;

    private CycleCost(double price, double visitCost, double longest, @Nullable RenewalRisk risk) {
        this.price = price;
        this.visitCost = visitCost;
        this.longest = longest;
        curved = risk != null;
        ends = risk != null && risk.endsCycle();
        if (risk == null) {
            perFailure = 0;
            failures = EvenTable.line(0, 0);
            length = EvenTable.line(0, 1);
            onItsOwn = new Minimum(longest, (price + visitCost) / longest);
            return;
        }
        perFailure = ends ? risk.failureCost() + visitCost - price : risk.failureCost();
        double step = longest / CELLS;
        double[] counts = new double[CELLS + 1];
        double[] density = new double[CELLS + 1];
        double[] lengths = new double[CELLS + 1];
        double[] survival = new double[CELLS + 1];
        for (int k = 0; k <= CELLS; k++) {
            double exposure = risk.weight() * risk.lifetime().cumulativeHazard(k * step);
            counts[k] = ends ? -Math.expm1(-exposure) : exposure;
            survival[k] = ends ? 1 - counts[k] : 1;
            density[k] = survival[k] * risk.weight() * risk.lifetime().hazard(k * step);
        }
        failures = EvenTable.rising(step, counts, density);
        for (int k = 1; k <= CELLS; k++) {
            double bend = ends ? step * (density[k] - density[k - 1]) / 12 : 0;
            lengths[k] = lengths[k - 1] + step * ((survival[k - 1] + survival[k]) / 2 + bend);
        }
        length = new EvenTable(step, lengths, survival);
        onItsOwn = Minimum.of(x -> (cost(x) + visitCost * survival(x)) / length.at(x), step / 64, longest, 6);
    }

    private CycleCost(CycleCost other, double perFailure) {
        this.perFailure = perFailure;
        price = other.price;
        visitCost = other.visitCost;
        longest = other.longest;
        failures = other.failures;
        length = other.length;
        curved = other.curved;
        ends = other.ends;
        onItsOwn = other.onItsOwn;
    }

    /** Covers the ages up to the limit, or up to where a stop of its own would have been cheaper than any sharing. */
    static CycleCost of(ItemTerms terms, double price, double visitCost) {
        RenewalRisk risk = terms.risk();
        if (risk != null) {
            Lifetime law = risk.lifetime();
            // The shape of the Weibull law that is about as steep.
            double steepness = law instanceof Gompertz
                    ? 1 + terms.gap() / law.scale()
                    : law instanceof Lognormal ? 2 / law.shape() : law.shape();
            // Past a hazard's peak, repairs look ever cheaper.
            double span = law.peaks() && !risk.endsCycle()
                    ? Math.min(terms.span(), Math.max(terms.gap(), law.risesUntil()))
                    : terms.span();
            double growth = 1 + 2.5 / Math.max(steepness, 2.5);
            double longest = terms.gap();
            for (int n = 1; n <= MOST_WIDENINGS; n++) {
                longest = Math.min(span, longest * growth);
                var cycle = new CycleCost(price, visitCost, longest, risk);
                if (!Double.isFinite(cycle.onItsOwn.value() + cycle.rate(longest))) {
                    break;
                }
                if (longest == span
                        || n == MOST_WIDENINGS
                        || (cycle.onItsOwn.at() < longest && cycle.rate(longest) >= cycle.onItsOwn.value())
                        || (cycle.ends && risk.weight() * law.cumulativeHazard(longest) > SPENT)) {
                    return cycle;
                }
            }
        }
        return new CycleCost(price, visitCost, terms.gap(), null);
    }

    /** The same among regular visits. A stop for a failure then takes the place of part of one, so less of it is extra. */
    CycleCost amongRegularVisits() {
        return ends ? new CycleCost(this, perFailure - STOP_REGAINED * visitCost) : this;
    }

    double cost(double age) {
        return price + perFailure * failures.at(age);
    }

    /** φ(x) = C(x) / L(x), with no share of a planned visit. */
    double rate(double age) {
        return cost(age) / length.at(age);
    }

    double survival(double age) {
        return ends ? Math.max(Math.exp(-SPENT), 1 - failures.at(age)) : 1;
    }

    /** C(x) − g·L(x): what a cycle costs beyond the long-run rate g for its time. */
    EvenTable excessOver(double rate) {
        return failures.combined(price, perFailure, -rate, length);
    }

    /** The best age and its rate, if each job pays for a whole visit. */
    Minimum onItsOwn() {
        return onItsOwn;
    }

    double price() {
        return price;
    }

    double visitCost() {
        return visitCost;
    }

    /** No cycle is planned to be longer. */
    double longest() {
        return longest;
    }

    /** Whether wear, and not only a rule, limits the cycle. */
    boolean isCurved() {
        return curved;
    }

    boolean failureEnds() {
        return ends;
    }
}
