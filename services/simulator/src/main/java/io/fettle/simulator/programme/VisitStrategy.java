package io.fettle.simulator.programme;

/** A way to decide when a machine of several items stops, and for what. All are told the same lifetimes. */
public enum VisitStrategy {
    /** Fettle's visits, planned again at every stop. */
    VISITS,
    /** Each part at the multiple of the smallest service, from 1, 2, 4, 8 and so on, that is nearest to its own optimum. */
    TYPED_PROGRAMME,
    /** Each part at its own optimum, with the whole visit in the price of its job. */
    ITEM_BY_ITEM
}
