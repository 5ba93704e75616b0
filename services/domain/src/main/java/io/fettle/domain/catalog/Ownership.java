package io.fettle.domain.catalog;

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
    }
}
