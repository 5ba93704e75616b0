package io.fettle.domain.fit;

import io.fettle.common.time.Days;
import io.fettle.domain.catalog.TrackRecord;
import io.fettle.model.forecast.Timekeeping;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Learns how far dates drift, by dating each asset's past usage as a plan would have: at the pace of the quarter before. The error e
 * of a date d days ahead has E[e²] / d = dailyVariance + paceError² · d, a straight line.
 */
final class PaceErrors {

    private static final double MEASURED_DAYS = 90;
    private static final double[] LEADS = {TrackRecord.MONTH_DAYS, TrackRecord.YEAR_DAYS};

    /** Steps that lie further apart than this say nothing about the months ahead. */
    private static final double LONGEST_DAYS = 2 * TrackRecord.YEAR_DAYS;

    /** The assumed sizes count as this many stretches at each lead. */
    private static final int WORTH = 10;

    private final SimpleRegression line = new SimpleRegression();
    private double leads;
    private double squares;

    /** The present asset's usage, by day. */
    private final NavigableMap<Double, Double> usages = new TreeMap<>();

    PaceErrors() {
        for (double lead : LEADS) {
            for (int n = 0; n < WORTH; n++) {
                note(lead, Timekeeping.ASSUMED.deviation(lead));
            }
        }
    }

    /** Takes one asset's steps in order. One a day is enough. */
    void add(Instant time, double usage) {
        double day = Days.between(Instant.EPOCH, time);
        if (usages.isEmpty() || day >= usages.lastKey() + 1) {
            usages.put(day, usage);
        }
    }

    /** Dates the steps so far from a start in each month. Later ones belong to another asset, or follow a time out of the class. */
    void endAsset() {
        for (Map.Entry<Double, Double> start = usages.firstEntry();
                start != null;
                start = usages.ceilingEntry(start.getKey() + TrackRecord.MONTH_DAYS)) {
            Map.Entry<Double, Double> before = usages.floorEntry(start.getKey() - MEASURED_DAYS);
            if (before != null && before.getValue() < start.getValue()) {
                dateFrom(
                        start.getKey(),
                        start.getValue(),
                        (start.getValue() - before.getValue()) / (start.getKey() - before.getKey()));
            }
        }
        usages.clear();
    }

    private void dateFrom(double day, double usage, double perDay) {
        for (double lead : LEADS) {
            Map.Entry<Double, Double> end = usages.ceilingEntry(day + lead);
            if (end != null && end.getKey() - day <= LONGEST_DAYS) {
                double days = end.getKey() - day;
                // A quarter that was all but idle would put the date off without bound, and outweigh all others.
                note(days, Math.min(days, (end.getValue() - usage) / perDay - days));
            }
        }
    }

    private void note(double days, double error) {
        line.addData(days, error * error / days);
        leads += days;
        squares += error * error / days;
    }

    int stretches() {
        return (int) line.getN() - WORTH * LEADS.length;
    }

    /** Where the best line would make one size negative, the other takes all. */
    double dailyVariance() {
        return line.getSlope() < 0 ? squares / line.getN() : Math.max(0, line.getIntercept());
    }

    double paceError() {
        return Math.sqrt(line.getIntercept() < 0 ? squares / leads : Math.max(0, line.getSlope()));
    }
}
