package io.fettle.domain.condition;

/**
 * How a signal behaves in its class.
 *
 * @param whenNew its usual value just after a PM or replacement
 * @param lowest a value counts as no lower than this, and no higher than {@code highest}, so that no effect is carried far past the records
 * @param jump a value further than this from the last waits for the next to confirm it
 * @param firstJump the same for a life's first value and {@code whenNew}, since units start unalike
 * @param gap the usual usage between two values
 * @param silentAfter so much usage without a value makes it silent
 * @param restless whether it seldom repeats a value, so that many repeats show it to be stuck
 */
public record SignalScale(
        String signal,
        double mean,
        double deviation,
        double whenNew,
        double lowest,
        double highest,
        double jump,
        double firstJump,
        double gap,
        double silentAfter,
        boolean restless) {
    public static final String COUNT = "fault:";

    /** Whether it counts a fault code. A count is never wild, stuck or silent. */
    public static boolean isCount(String signal) {
        return signal.startsWith(COUNT);
    }

    double standard(double value) {
        return (value - mean) / deviation;
    }

    /** Half a jump is about three and a half standard deviations of one value. */
    boolean isUnusual(double value) {
        return Math.abs(value - whenNew) > (jump == Double.MAX_VALUE ? 0 : jump / 2);
    }

    double bounded(double value) {
        return Math.max(lowest, Math.min(highest, value));
    }
}
