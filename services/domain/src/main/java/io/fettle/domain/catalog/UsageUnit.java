package io.fettle.domain.catalog;

import io.fettle.common.text.Figures;
import io.fettle.model.PublicName;

/** What a class's meters count, and so the unit of its ages and intervals. */
public enum UsageUnit {
    HOURS("hour"),
    KM("km"),
    MILES("mile"),
    CYCLES("cycle"),
    /** Follows the calendar, and needs no meter. */
    DAYS("day");

    private final String singular;

    UsageUnit(String singular) {
        this.singular = singular;
    }

    public String singular() {
        return singular;
    }

    /** The amount with its unit, for people. */
    public String of(double amount) {
        String number = Figures.number(amount);
        return number + " " + (number.equals("1") ? singular : PublicName.of(this));
    }
}
