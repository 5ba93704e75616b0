package io.fettle.domain.ownership;

import io.fettle.domain.catalog.Ownership;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What it costs to own a machine from now to the end of each month ahead. With resale value S, the forecast's cost c for each month, and
 * discount v, keeping it for t years has the present cost {@code S(now) - S(t) v(t) + sum of c v}. Its equivalent annual cost is that
 * divided by the annuity factor of t years. For a machine that is yet to be bought, the purchase price stands for {@code S(now)}.
 */
final class EconomicLife {
    private final Ownership terms;
    private final double ageYears;
    private final double[] years;
    private final double[] presentCosts;

    /**
     * @param worthNow what is paid for it, or given up by not selling it
     * @param years from now to the end of each number of months, from 0
     * @param costs of each month, which fall in its middle
     */
    EconomicLife(Ownership terms, double ageYears, double worthNow, double[] years, double[] costs) {
        this.terms = terms;
        this.ageYears = ageYears;
        this.years = years.clone();
        presentCosts = new double[years.length];
        double running = 0;
        for (int months = 1; months < years.length; months++) {
            running += costs[months - 1] * terms.discount((years[months - 1] + years[months]) / 2);
            presentCosts[months] = worthNow - resale(months) * terms.discount(years[months]) + running;
        }
    }

    static EconomicLife of(Ownership terms, double ageYears, double worthNow, CostsAhead ahead) {
        int months = ahead.horizon().months();
        return new EconomicLife(
                terms,
                ageYears,
                worthNow,
                IntStream.rangeClosed(0, months).mapToDouble(ahead::years).toArray(),
                IntStream.range(0, months).mapToDouble(ahead.tally()::cost).toArray());
    }

    int months() {
        return years.length - 1;
    }

    double age(int months) {
        return ageYears + years[months];
    }

    double resale(int months) {
        return terms.resaleAt(age(months));
    }

    double annualCost(int months) {
        return presentCosts[months] / terms.annuity(years[months]);
    }

    /** The months, of twelve or more, with the least annual cost. */
    int cheapestLife() {
        return least(12, this::annualCost);
    }

    /** What keeping it for so many months saves today, against successors that cost so much a year from now on. */
    double saving(int months, double successorsAnnualCost) {
        return successorsAnnualCost * terms.annuity(years[months]) - presentCosts[months];
    }

    /** The months to keep it for, which may be none. */
    int bestKeep(double successorsAnnualCost) {
        return least(0, months -> -saving(months, successorsAnnualCost));
    }

    /** A least cost in the last year may only be the dip before a service, on a curve that still falls. */
    boolean isAtHorizon(int months) {
        return months > months() - 12;
    }

    /** Of equal ones, the latest. */
    private int least(int from, IntToDoubleFunction cost) {
        return IntStream.rangeClosed(from, months())
                .reduce((best, next) -> cost.applyAsDouble(next) <= cost.applyAsDouble(best) ? next : best)
                .orElseThrow();
    }
}
