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
        return month == 0 || nextOpening(month - 1, horizon) == month;
    }

    private int nextOpening(int month, Horizon horizon) {
        return switch (this) {
            case MONTH -> month + 1;
            case YEAR -> month + 12 - (horizon.now().getMonthValue() - 1 + month) % 12;
            case WHOLE -> Integer.MAX_VALUE;
        };
    }

    /** Adds the variance of an error that lasts, and so adds up over a period's months before it is squared. */
    static void addLasting(Tally tally, Horizon horizon, double[] errors, double weight) {
        for (Period period : ALL) {
            double before = 0;
            int opening = 0;
            for (int month = 0; month < tally.months(); month++) {
                if (month == opening) {
                    before = 0;
                    opening = period.nextOpening(month, horizon);
                }
                if (errors[month] != 0) {
                    tally.add(month, period.variance, weight * errors[month] * (2 * before + errors[month]));
                    before += errors[month];
                }
            }
        }
    }
}
