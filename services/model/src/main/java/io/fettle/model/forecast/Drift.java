package io.fettle.model.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * Work that is timed by usage comes sooner or later than its date, since no asset keeps exactly to its pace. Its cost
 * stays in the month of that date, as in the plan, and the squared error of putting it there joins the variance.
 */
final class Drift {
    /** The standard error of a usage a day that was measured over a quarter, as a share of it. It lasts. */
    private static final double PACE_ERROR = 0.1;

    /** What each day adds to the variance of a date, in days²: a month's usage then differs by about a fifth. */
    private static final double DAILY_VARIANCE = 1;

    /** The share of a life by which news of severity, risk and fit moves its planned end, whose optimum is flat. */
    private static final double LIFE_ERROR = 0.1;

    /** Equally likely errors, in standard deviations. All of an asset's jobs are early or late together. */
    private static final double[] ERRORS = IntStream.range(0, 16)
            .mapToDouble(i -> new NormalDistribution(null, 0, 1).inverseCumulativeProbability((i + 0.5) / 16))
            .toArray();

    /** @param certain the part of its cost that was counted as certain */
    private record Work(int month, double day, double deviation, double cost, double certain) {}

    private final List<Work> work = new ArrayList<>();

    void note(int month, double day, double cost, double certain) {
        work.add(new Work(month, day, deviation(day), cost, certain));
    }

    /** For the replacement that ends a life of several periods. One that is due now stays so. */
    void noteEndOfLife(int month, double day, double lifeDays, double cost) {
        work.add(new Work(month, day, Math.hypot(deviation(day), Math.min(day, LIFE_ERROR * lifeDays)), cost, cost));
    }

    void widen(Tally tally, Horizon horizon) {
        if (work.isEmpty()) {
            return;
        }
        int months = horizon.months();
        double[] ends = IntStream.rangeClosed(1, months)
                .mapToDouble(month -> horizon.daysTo(horizon.startOf(month)))
                .toArray();
        double[] lost = new double[months];
        for (double error : ERRORS) {
            // The last place is for work that slips past the horizon.
            double[] moved = new double[months + 1];
            double[] certain = new double[months + 1];
            for (Work job : work) {
                int month = monthOf(job.day() + error * job.deviation(), ends);
                moved[job.month()] -= job.cost();
                moved[month] += job.cost();
                certain[job.month()] -= job.certain();
                certain[month] += job.certain();
            }
            Period.addLasting(tally, horizon, moved, 1.0 / ERRORS.length);
            for (int month = 0; month < months; month++) {
                lost[month] = Math.min(lost[month], certain[month]);
            }
        }
        for (int month = 0; month < months; month++) {
            tally.add(month, Figure.CERTAIN, lost[month]);
        }
    }

    private static double deviation(double days) {
        return Math.sqrt(DAILY_VARIANCE * days + Math.pow(PACE_ERROR * days, 2));
    }

    private static int monthOf(double day, double[] ends) {
        return Math.abs(Arrays.binarySearch(ends, day) + 1);
    }
}
