package io.fettle.domain.usage.meter;

/**
 * How fast a meter has run, in stretches of at least a day.
 *
 * @param gained in all the stretches that are over, which took {@code days}
 * @param busiest the highest usage a day of any of them
 * @param openGain in the one that is not over yet, which has taken {@code openDays}
 */
public record MeterHabit(double gained, double days, double busiest, double openGain, double openDays) {
    public static final MeterHabit UNKNOWN = new MeterHabit(0, 0, 0, 0, 0);

    MeterHabit with(double gain, double inDays) {
        double sum = openGain + gain;
        double span = openDays + inDays;
        return span < 1
                ? new MeterHabit(gained, days, busiest, sum, span)
                : new MeterHabit(gained + sum, days + span, Math.max(busiest, sum / span), 0, 0);
    }

    /** This meter's, and that of the one that took its place. */
    public MeterHabit then(MeterHabit next) {
        return new MeterHabit(gained + next.gained, days + next.days, Math.max(busiest, next.busiest), 0, 0);
    }

    /** 0 until a stretch is over. */
    double perDay() {
        return days > 0 ? gained / days : 0;
    }
}
