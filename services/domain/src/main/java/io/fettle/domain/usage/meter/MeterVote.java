package io.fettle.domain.usage.meter;

import io.fettle.common.text.Figures;
import io.fettle.common.time.Days;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of a few recent meter values to believe: the longest run that never goes backwards and never gains
 * more than the class can do. So one wild value is outvoted by the good ones after it.
 *
 * @param typicalPerDay the class's usual usage, which only breaks ties; infinite where it is not known
 */
public record MeterVote(double mostPerDay, double typicalPerDay) {
    /** Each value counts once. Ties go against a suspicious leap, then by origin, then to the earlier values. */
    private static final int VOTE = 1000;

    private static final int LEAP_PENALTY = 10;

    private static final double LEAP = 10;

    /** Covers meters that round, and a change of daylight saving between two dates. */
    private static final double SLACK_DAYS = 1.0 / 24;

    /**
     * @param run the positions of the values that won the vote, in order
     * @param doubts for each value, why it is not believed
     */
    public record Outcome(List<Integer> run, List<Optional<String>> doubts) {}

    /** @param anchor the last value that is trusted for good, if this meter has one yet */
    public Outcome count(@Nullable MeterReading anchor, List<MeterReading> values) {
        List<Integer> run = longestRun(anchor, values);
        List<Optional<String>> doubts = new ArrayList<>();
        MeterReading before = anchor;
        int next = 0;
        for (int i = 0; i < values.size(); i++) {
            MeterReading value = values.get(i);
            MeterReading after = next < run.size() ? values.get(run.get(next)) : null;
            boolean won = next < run.size() && run.get(next) == i;
            // Dates are often coarse, so what lies between trusted values is believed however fast it came.
            if (won
                    || (before != null
                            && after != null
                            && before.value() <= value.value()
                            && value.value() <= after.value())) {
                doubts.add(Optional.empty());
                before = value;
                next += won ? 1 : 0;
            } else {
                doubts.add(Optional.of(doubt(before, value)));
            }
        }
        return new Outcome(run, doubts);
    }

    private List<Integer> longestRun(@Nullable MeterReading anchor, List<MeterReading> values) {
        int[] score = new int[values.size()];
        int[] previous = new int[values.size()];
        int best = -1;
        // Once two early values agree, a run may no longer start afresh after both: that is another meter.
        boolean mayStart = anchor == null;
        for (int i = 0; i < values.size(); i++) {
            MeterReading value = values.get(i);
            previous[i] = -1;
            score[i] = anchor != null ? step(anchor, value) : mayStart ? worth(value) : 0;
            for (int j = 0; j < i; j++) {
                int step = step(values.get(j), value);
                if (score[j] > 0 && step > 0 && score[j] + step > score[i]) {
                    score[i] = score[j] + step;
                    previous[i] = j;
                    mayStart = false;
                }
            }
            if (score[i] > (best < 0 ? 0 : score[best])) {
                best = i;
            }
        }
        Deque<Integer> run = new ArrayDeque<>();
        for (int i = best; i >= 0; i = previous[i]) {
            run.addFirst(i);
        }
        return List.copyOf(run);
    }

    /** What {@code to} adds to a run that ends at {@code from}; 0 if it cannot follow it. */
    private int step(MeterReading from, MeterReading to) {
        if (to.value() < from.value() || gainsOver(mostPerDay, from, to)) {
            return 0;
        }
        return worth(to) - (gainsOver(LEAP * typicalPerDay, from, to) ? LEAP_PENALTY : 0);
    }

    private static int worth(MeterReading value) {
        return VOTE
                + switch (value.origin()) {
                    case INCIDENTAL -> 0;
                    case READ -> 1;
                    case CLOSING -> 2;
                };
    }

    /** Two values with the same date may be a whole day apart. */
    private static boolean gainsOver(double perDay, MeterReading from, MeterReading to) {
        return to.value() - from.value() > perDay * (Math.max(1, Days.between(from.time(), to.time())) + SLACK_DAYS);
    }

    private String doubt(@Nullable MeterReading before, MeterReading value) {
        String meter = "The meter, " + Figures.number(value.value());
        if (before != null && value.value() < before.value()) {
            return meter + ", goes backwards from " + Figures.number(before.value()) + ".";
        }
        if (before != null && gainsOver(mostPerDay, before, value)) {
            return meter + ", implies more than " + Figures.number(mostPerDay) + " a day since "
                    + Figures.number(before.value()) + ".";
        }
        return meter + ", disagrees with the readings after it.";
    }
}
