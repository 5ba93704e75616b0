package io.fettle.domain.condition;

import java.util.OptionalDouble;

/**
 * One signal of one unit, without its noise and its wild values. It is an exponential mean over usage, so a signal that is measured seldom is
 * hardly smoothed. The learner, the planner and the charts all go through this.
 */
final class SignalSmoother {
    static final int STUCK_AFTER = 20;

    private final SignalScale scale;
    private final Smoothing smoothing;
    private double smoothed;
    private double twice;
    private double accepted;
    private double acceptedAt;
    private double heardAt;
    private double last = Double.NaN;
    private double withheld = Double.NaN;
    private int repeats;

    SignalSmoother(SignalScale scale, Smoothing smoothing) {
        this.scale = scale;
        this.smoothing = SignalScale.isCount(scale.signal()) ? Smoothing.NONE : smoothing;
        smoothed = scale.whenNew();
        accepted = smoothed;
        twice = smoothed;
    }

    void add(double age, double value, boolean firm) {
        double jump = Double.isNaN(last) ? scale.firstJump() : scale.jump();
        repeats = value == last && age > heardAt ? repeats + 1 : value == last ? repeats : 0;
        last = value;
        if (isStuck()) {
            return;
        }
        heardAt = age;
        double change = value - accepted;
        double waiting = withheld - accepted;
        withheld = Double.NaN;
        if (firm || Math.abs(change) <= jump) {
            accept(age, value);
        } else if (change * waiting > 0 && Math.abs(change) <= Math.abs(waiting) + scale.jump()) {
            accept(age, value);
        } else {
            // Two values that leap the same way confirm each other as far as the nearer goes.
            if (change * waiting > 0) {
                accept(age, accepted + waiting);
            }
            withheld = value;
        }
    }

    double value() {
        return smoothing.followsTrend() ? 2 * smoothed - twice : smoothed;
    }

    /** Empty before the first. */
    OptionalDouble last() {
        return Double.isNaN(last) ? OptionalDouble.empty() : OptionalDouble.of(last);
    }

    boolean withholdsLast() {
        return !Double.isNaN(withheld);
    }

    boolean isStuck() {
        return scale.restless() && repeats >= STUCK_AFTER;
    }

    /** The age past which it is silent, unless another value comes. */
    double silentFrom() {
        return heardAt + scale.silentAfter();
    }

    private void accept(double age, double value) {
        double weight = smoothing.weight(age > acceptedAt ? age - acceptedAt : scale.gap());
        smoothed += weight * (scale.bounded(value) - smoothed);
        twice += weight * (smoothed - twice);
        accepted = value;
        acceptedAt = age;
    }
}
