package io.fettle.domain.ledger;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.asset.Step;

/**
 * What some failures and jobs have cost.
 *
 * @param unpriced those with no cost. A repair has none of its own; one with a cost that names no failure is taken to price one, so this can be negative
 */
public record BillSum(int events, int unpriced, double cost) {
    public static final BillSum NONE = new BillSum(0, 0, 0);

    static BillSum of(Step.Kind kind, Step.Bill bill) {
        boolean needsCost = kind != Step.Kind.REPAIR || bill.failure() != 0;
        return new BillSum(
                1, (needsCost ? 1 : 0) - (bill.cost() == null ? 0 : 1), requireNonNullElse(bill.cost(), 0.0));
    }

    public BillSum plus(BillSum other) {
        return new BillSum(events + other.events, unpriced + other.unpriced, cost + other.cost);
    }
}
