package io.fettle.model.forecast;

/**
 * How well a fleet keeps to the dates of its plans.
 *
 * @param dailyVariance what each day ahead adds to the variance of a date that usage times, in days²
 * @param paceError the standard error of a usage a day that was measured over a quarter, as a share of it. It lasts
 * @param lateDays how long after it falls due such a job is done, on average
 * @param lateSpread the standard deviation of that
 * @param missedShare of the jobs, those that are cancelled or miss their gap between two missions
 */
public record Timekeeping(
        double dailyVariance, double paceError, double lateDays, double lateSpread, double missedShare) {

    /** Until a fleet's own record tells: a month's usage differs by about a fifth, and every job is done on its day. */
    public static final Timekeeping ASSUMED = new Timekeeping(1, 0.1, 0, 0, 0);

    /** The standard deviation, in days, of the date of a job that is due so many days ahead. */
    public double deviation(double days) {
        return Math.sqrt(dailyVariance * days + Math.pow(paceError * days, 2) + lateSpread * lateSpread);
    }
}
