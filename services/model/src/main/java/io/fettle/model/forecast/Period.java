package io.fettle.model.forecast;

import java.util.List;

/** The spans of months that a cost's range can be told for. Months are not independent, so each span has its own variance. */
enum Period {
    MONTH(Figure.VARIANCE),
    YEAR(Figure.YEAR_VARIANCE),
    WHOLE(Figure.ADDED_VARIANCE);

    static final List<Period> ALL = List.of(values());

    /** What a month adds to the variance of the period so far. */
    final Figure variance;

    Period(Figure variance) {
        this.variance = variance;
    }

    boolean opensWith(int month, Horizon horizon) {
        return month == 0 || this == MONTH || (this == YEAR && (horizon.now().getMonthValue() + month) % 12 == 1);
    }

    /** Adds the variance of an error that lasts, and so adds up over a period's months before it is squared. */
    static void addLasting(Tally tally, Horizon horizon, double[] errors, double weight) {
        for (Period period : ALL) {
            double before = 0;
            for (int month = 0; month < tally.months(); month++) {
                before = period.opensWith(month, horizon) ? 0 : before;
                tally.add(month, period.variance, weight * errors[month] * (2 * before + errors[month]));
                before += errors[month];
            }
        }
    }
}
