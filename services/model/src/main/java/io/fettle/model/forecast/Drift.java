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
    /** The share of a life by which news of severity, risk and fit moves its planned end, whose optimum is flat. */
    private static final double LIFE_ERROR = 0.1;

    /** Equally likely errors, in standard deviations. All of an asset's jobs are early or late together. */
    private static final double[] ERRORS = IntStream.range(0, 16)
            .mapToDouble(i -> new NormalDistribution(null, 0, 1).inverseCumulativeProbability((i + 0.5) / 16))
            .toArray();

    /**
     * @param replanned the standard deviation of its day that comes from later plans, and not from usage
     * @param certain the part of its cost that was counted as certain
     */
    private record Work(int month, double day, double replanned, double cost, double certain) {}

    /**
     * How far a better law may move an asset's jobs. It moves all of a class's the same way, so where many are due together, that does not even out.
     *
     * @param error the standard error of the interval, as a share of it
     */
    record Refit(double error, double intervalDays) {
        static final Refit NONE = new Refit(0, 0);

        /** A class whose law is still unsure learns as much again in about this time. */
        private static final double LEARNING_DAYS = 180;

        /** The share of a law's standard error by which refits will have moved it, so many days ahead. */
        static double learnedBy(double day) {
            return Math.sqrt(day / (day + LEARNING_DAYS));
        }

        double daysAt(double day) {
            return error * intervalDays * learnedBy(day);
        }
    }

    private final List<Work> work = new ArrayList<>();

    void note(int month, double day, double cost, double certain) {
        work.add(new Work(month, day, 0, cost, certain));
    }

    /** For the replacement that ends a life of several periods. One that is due now stays so. */
    void noteEndOfLife(int month, double day, double lifeDays, double cost) {
        work.add(new Work(month, day, Math.min(day, LIFE_ERROR * lifeDays), cost, cost));
    }

    void widen(Tally tally, Horizon horizon, Timekeeping kept, Refit refit) {
        if (work.isEmpty()) {
            return;
        }
        int months = horizon.months();
        double[] ends = IntStream.rangeClosed(1, months)
                .mapToDouble(month -> horizon.daysTo(horizon.startOf(month)))
                .toArray();
        double[] deviations = work.stream()
                .mapToDouble(job -> Math.hypot(kept.deviation(job.day()), job.replanned()))
                .toArray();
        double[] lost = new double[months];
        double[] shifted = new double[months + 1];
        for (double error : ERRORS) {
            // The last place is for work that slips past the horizon.
            double[] moved = new double[months + 1];
            double[] certain = new double[months + 1];
            for (int i = 0; i < deviations.length; i++) {
                Work job = work.get(i);
                double day = job.day() + kept.lateDays() + error * deviations[i];
                int month = monthOf(day, ends);
                double refitted = refit.daysAt(job.day());
                if (refitted > 0) {
                    shifted[monthOf(day + refitted, ends)] += job.cost() / (2 * ERRORS.length);
                    shifted[monthOf(day - refitted, ends)] -= job.cost() / (2 * ERRORS.length);
                }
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
            tally.add(month, Figure.REFIT_SHIFT, shifted[month]);
        }
    }

    private static int monthOf(double day, double[] ends) {
        return Math.abs(Arrays.binarySearch(ends, day) + 1);
    }
}
