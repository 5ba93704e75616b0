package io.fettle.domain.usage.symptom;

import io.fettle.domain.condition.SignalSample;

/**
 * One signal's values in the open sample, and how it has run lately.
 *
 * @param middle the sum of the sample's values but for the {@code lowest} and the {@code highest}
 * @param level a running mean over all its values, and {@code swing} one of their distances from that
 */
public record SignalSum(
        String signal, int count, double lowest, double highest, double middle, double level, double swing) {
    private static final int FIRM = 3;
    private static final double FADING = 0.1;

    /** About five standard deviations, for normal values. */
    private static final double LEAP = 6;

    public static SignalSum first(String signal, double value) {
        return new SignalSum(signal, 1, value, value, 0, value, 0);
    }

    boolean leapsTo(double value) {
        return Math.abs(value - level) > LEAP * swing;
    }

    public SignalSum with(double value) {
        double nextLevel = level + FADING * (value - level);
        double distance = Math.abs(value - level);
        // One wild value must not blind it to the next leap.
        double nextSwing = swing == 0 ? distance : swing + FADING * (Math.min(distance, LEAP * swing) - swing);
        return count == 0
                ? new SignalSum(signal, 1, value, value, 0, nextLevel, nextSwing)
                : new SignalSum(
                        signal,
                        count + 1,
                        Math.min(lowest, value),
                        Math.max(highest, value),
                        count == 1 ? 0 : middle + Math.max(lowest, Math.min(highest, value)),
                        nextLevel,
                        nextSwing);
    }

    SignalSum emptied() {
        return new SignalSum(signal, 0, 0, 0, 0, level, swing);
    }

    public SignalSample.Value value() {
        return new SignalSample.Value(
                signal, count >= FIRM ? middle / (count - 2) : (lowest + highest) / 2, count >= FIRM);
    }
}
