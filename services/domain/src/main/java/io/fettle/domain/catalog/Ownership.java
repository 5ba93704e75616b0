package io.fettle.domain.catalog;

import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a class's machines cost to buy, and fetch when they are sold.
 *
 * @param discountRatePerYear 0.08 for 8%
 */
public record Ownership(
        double purchasePrice,
        @Nullable List<Resale> resale,
        @Nullable Double discountRatePerYear) {
    private static final int MOST_POINTS = 100;

    /** A point of the resale curve: the share of the purchase price that a machine of that age fetches. */
    public record Resale(double years, double share) {
        public Resale {
            Require.positive("years", years);
            Require.share("share", share);
        }
    }

    public Ownership {
        Require.positive("purchasePrice", purchasePrice);
        Require.share("discountRatePerYear", discountRatePerYear);
        List<Resale> points = resale == null ? List.of() : resale;
        if (points.size() > MOST_POINTS) {
            throw new InvalidField("resale", "must have at most " + MOST_POINTS + " points");
        }
        for (int i = 1; i < points.size(); i++) {
            if (points.get(i).years() <= points.get(i - 1).years()) {
                throw new InvalidField("resale", "must be in order of rising age, with no age twice");
            }
        }
    }

    /** What a machine of that age fetches: in straight lines from the purchase price through the points, and level after the last. With no curve it is nothing. */
    public double resaleAt(double years) {
        if (resale == null || resale.isEmpty()) {
            return 0;
        }
        double age = 0;
        double share = 1;
        for (Resale point : resale) {
            if (years < point.years()) {
                return purchasePrice * (share + (point.share() - share) * (years - age) / (point.years() - age));
            }
            age = point.years();
            share = point.share();
        }
        return purchasePrice * share;
    }

    /** What a payment in so many years is worth today, for each unit. */
    public double discount(double years) {
        return Math.exp(-years * Math.log1p(rate()));
    }

    /** What a payment of 1 at the end of each of so many years is worth today. */
    public double annuity(double years) {
        return rate() == 0 ? years : -Math.expm1(-years * Math.log1p(rate())) / rate();
    }

    private double rate() {
        return discountRatePerYear == null ? 0 : discountRatePerYear;
    }
}
