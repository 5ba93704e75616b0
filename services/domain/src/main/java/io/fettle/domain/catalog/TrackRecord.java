package io.fettle.domain.catalog;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.common.text.Figures;
import io.fettle.model.forecast.Timekeeping;
import java.util.ArrayList;
import java.util.List;

/**
 * How well a class has kept to its dates.
 *
 * @param stretches how many stretches of usage its drift was learned from
 * @param jobs how many closed orders its late and missed jobs were learned from
 */
public record TrackRecord(@JsonUnwrapped Timekeeping timekeeping, int stretches, int jobs) {

    public static final double MONTH_DAYS = 30;
    public static final double YEAR_DAYS = 365;

    /** A new fit replans its class, so a record is news only once a spread has moved by this share and a day. */
    private static final double OTHER_SPREAD = 0.2;

    private static final double OTHER_SHARE = 0.02;

    /** Whether forecasts would be about the same under both. */
    public static boolean areNear(Timekeeping one, Timekeeping other) {
        return areNear(one.deviation(MONTH_DAYS), other.deviation(MONTH_DAYS))
                && areNear(one.deviation(YEAR_DAYS), other.deviation(YEAR_DAYS))
                && areNear(one.lateDays(), other.lateDays())
                && Math.abs(one.missedShare() - other.missedShare()) < OTHER_SHARE;
    }

    private static boolean areNear(double days, double otherDays) {
        return Math.abs(days - otherDays) < 1 + OTHER_SPREAD * Math.abs(days);
    }

    /** A clause for each thing that was learned. */
    public String inWords() {
        List<String> found = new ArrayList<>();
        if (stretches > 0) {
            found.add("a date that usage times is typically off by " + days(timekeeping.deviation(MONTH_DAYS))
                    + " a month ahead and " + days(timekeeping.deviation(YEAR_DAYS)) + " a year ahead");
        }
        if (jobs > 0) {
            found.add("by " + Figures.count(jobs, "closed order") + ", jobs are done "
                    + (Math.abs(timekeeping.lateDays()) < 0.5
                            ? "on time"
                            : days(timekeeping.lateDays()) + (timekeeping.lateDays() > 0 ? " late" : " early"))
                    + " on average, and " + Math.round(100 * timekeeping.missedShare()) + "% are missed");
        }
        return String.join("; ", found);
    }

    private static String days(double days) {
        return Figures.count(Math.round(Math.abs(days)), "day");
    }
}
