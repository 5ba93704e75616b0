package io.fettle.domain.usage.meter;

import io.fettle.common.time.Days;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.UsageUnit;
import java.time.Instant;
import java.util.Objects;

/**
 * Says how likely the step from one meter value to a later one is.
 *
 * @param mostPerDay infinite where nothing bounds it
 * @param given whether the class gives that bound itself, so that whatever keeps within it is no leap
 * @param typicalPerDay the class's usual usage; 0 where it gives none
 * @param earlier how the asset ran on the meters that it had before this one
 */
public record MeterBounds(UsageUnit unit, double mostPerDay, boolean given, double typicalPerDay, MeterHabit earlier) {
    /** A leap is over this many times the usual pace. */
    private static final double LEAP = 10;

    /** This many times a pace is still in keeping with it. */
    private static final double SPREAD = 3;

    /** Covers meters that round, and a change of daylight saving between two dates. */
    private static final double SLACK_DAYS = 1.0 / 24;

    enum Verdict {
        LIKELY,
        /** It is believed, but loses a tie. */
        FAST,
        /** It is believed once a later value goes on from it. */
        LEAP,
        IMPOSSIBLE
    }

    /**
     * What any machine may do, whatever its past.
     *
     * @param most in a day: for distances, that of a vehicle which never stops
     * @param burst a hard day's work
     * @param busy a day's work that can be kept up
     */
    private record Scale(double most, double burst, double busy) {
        private static final Scale HOURS = new Scale(24, 24, 12);
        private static final Scale KM = new Scale(3200, 1500, 300);
        private static final Scale MILES = new Scale(2000, 1000, 200);
        private static final Scale COUNTS = new Scale(Double.POSITIVE_INFINITY, 50, 50);

        static Scale of(UsageUnit unit) {
            return switch (unit) {
                case HOURS -> HOURS;
                case KM -> KM;
                case MILES -> MILES;
                case CYCLES, DAYS -> COUNTS;
            };
        }

        /** A machine that has never done more has only stood about, which says nothing of how it works. */
        double idle() {
            return busy / 50;
        }
    }

    /** The most that a meter of that class is believed to gain in a day. A class of aircraft needs only its usual pace. */
    public static double mostPerDay(ClassSpec spec) {
        double usual = Objects.requireNonNullElse(spec.usagePerDay(), 0.0);
        return Double.isFinite(spec.mostPerDay())
                ? spec.mostPerDay()
                : Math.max(Scale.of(spec.usageUnit()).most(), SPREAD * usual);
    }

    /** A gain that is no leap for any machine. */
    public static double hardDay(UsageUnit unit) {
        return Scale.of(unit).burst();
    }

    Verdict judge(TrustedValue from, MeterReading to) {
        double gain = to.value() - from.value();
        if (gain < 0 || gain > mostPerDay * span(from.since(), to)) {
            return Verdict.IMPOSSIBLE;
        }
        MeterHabit habit = earlier.then(from.habit());
        double days = span(from.reading().time(), to);
        double usual = usual(habit);
        boolean fast = usual > 0 && gain > LEAP * usual * days;
        boolean typo = fast && hasExtraDigit(from, to, SPREAD * usual * days);
        // A meter that was stuck makes up for all the time since.
        boolean catchesUp = !typo && gain <= Math.max(2 * usual, habit.busiest()) * span(from.since(), to);
        boolean leaps = isTooFast(from.reading(), to)
                || isBeyond(habit, gain, days)
                || (typo && !given && gain > Scale.of(unit).burst() + SPREAD * habit.busiest() * days);
        return leaps && !catchesUp ? Verdict.LEAP : fast ? Verdict.FAST : Verdict.LIKELY;
    }

    boolean isTooFast(MeterReading from, MeterReading to) {
        return to.value() - from.value() > mostPerDay * span(from.time(), to);
    }

    /**
     * Whether a 0 stood for "unknown", since the next value cannot have come from it.
     *
     * @param after how the meter ran from that value on
     */
    boolean disproves(MeterReading zero, MeterReading next, MeterHabit after) {
        MeterHabit later = earlier.then(after);
        double days = span(zero.time(), next);
        Scale scale = Scale.of(unit);
        double pace = Math.max(usual(later), later.busiest());
        double likely = pace > scale.idle() ? SPREAD * pace : unit == UsageUnit.CYCLES ? mostPerDay : scale.busy();
        return isTooFast(zero, next)
                || switch (zero.origin()) {
                    case JOB -> next.value() > scale.burst() + likely * days;
                    case INCIDENTAL, READ -> isBeyond(later, next.value(), days);
                    case STATED, CLOSING -> false;
                };
    }

    private double usual(MeterHabit habit) {
        return Math.max(typicalPerDay, habit.perDay());
    }

    private boolean isBeyond(MeterHabit habit, double gain, double days) {
        Scale scale = Scale.of(unit);
        double perDay = Math.max(scale.busy(), Math.max(LEAP * usual(habit), SPREAD * habit.busiest()));
        return !given && Math.max(usual(habit), habit.busiest()) > scale.idle() && gain > scale.burst() + perDay * days;
    }

    /** Whether a tenth of the value is just what was to be expected. */
    private static boolean hasExtraDigit(TrustedValue from, MeterReading to, double likelyGain) {
        double gain = to.value() / 10 - from.value();
        return from.value() > likelyGain && gain > -1 && gain < likelyGain + 1;
    }

    /** Two values with the same date may be a whole day apart. */
    private static double span(Instant from, MeterReading to) {
        return Math.max(1, Days.between(from, to.time())) + SLACK_DAYS;
    }
}
