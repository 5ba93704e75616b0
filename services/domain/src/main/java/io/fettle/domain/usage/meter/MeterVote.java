package io.fettle.domain.usage.meter;

import io.fettle.common.text.Figures;
import io.fettle.domain.usage.meter.LongestRun.Link;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of a few recent meter values to believe: the longest run that never goes backwards and never gains
 * more than the class can do. So one wild value is outvoted by the good ones after it.
 */
public record MeterVote(MeterBounds bounds) {
    /**
     * @param run the positions of the values that won the vote, in order
     * @param doubts for each value, why it is not believed
     */
    public record Outcome(List<Integer> run, List<Optional<String>> doubts) {}

    /** @param anchor the last value that is trusted for good, if this meter has one yet */
    public Outcome count(@Nullable TrustedValue anchor, List<MeterReading> values) {
        List<Link> run = longestRun(anchor, values, Map.of());
        Map<Integer, String> untrue = untrue(confirmed(run));
        if (!untrue.isEmpty()) {
            run = longestRun(anchor, values, untrue);
        }
        List<Link> won = confirmed(run);
        for (Link leap : run.subList(won.size(), run.size())) {
            untrue.put(leap.position(), leapt(leap));
        }

        List<Optional<String>> doubts = new ArrayList<>();
        MeterReading before = anchor == null ? null : anchor.reading();
        int next = 0;
        for (int i = 0; i < values.size(); i++) {
            MeterReading value = values.get(i);
            Link after = next < won.size() ? won.get(next) : null;
            if (untrue.containsKey(i)) {
                doubts.add(Optional.of(untrue.get(i)));
            } else if (after != null && (after.position() == i || liesBetween(before, value, after.end()))) {
                doubts.add(Optional.empty());
                before = value;
                next += after.position() == i ? 1 : 0;
            } else {
                doubts.add(Optional.of(doubt(before, value)));
            }
        }
        return new Outcome(won.stream().map(Link::position).toList(), doubts);
    }

    private List<Link> longestRun(
            @Nullable TrustedValue anchor, List<MeterReading> values, Map<Integer, String> without) {
        var run = new LongestRun(bounds, anchor);
        for (int i = 0; i < values.size(); i++) {
            if (!without.containsKey(i)) {
                run.add(i, values.get(i));
            }
        }
        return run.links();
    }

    private static List<Link> confirmed(List<Link> run) {
        int size = run.size();
        while (size > 0 && run.get(size - 1).waits()) {
            size--;
        }
        return run.subList(0, size);
    }

    /** The zeros and the repeats in a run that the next value shows to have been no readings at all, and why. */
    private Map<Integer, String> untrue(List<Link> run) {
        Map<Integer, String> found = new HashMap<>();
        int next = run.size();
        for (int i = run.size() - 2; i >= 0; i--) {
            TrustedValue end = run.get(i).end();
            next = run.get(i + 1).end().value() > end.value() ? i + 1 : next;
            if (next == run.size()) {
                continue;
            }
            MeterReading after = run.get(next).end().reading();
            if (end.value() == 0
                    && bounds.disproves(run.get(i).read(), after, habitOf(run.subList(next, run.size())))) {
                found.put(
                        run.get(i).position(),
                        "The meter, 0, is taken for unknown, since it next shows " + Figures.number(after.value())
                                + ".");
            } else if (end.standsStill() && bounds.isTooFast(end.reading(), after)) {
                found.put(
                        run.get(i).position(),
                        named(end.reading()) + "was stuck, since it next shows " + Figures.number(after.value()) + ".");
            }
        }
        return found;
    }

    private static MeterHabit habitOf(List<Link> run) {
        TrustedValue end = null;
        for (Link link : run) {
            end = TrustedValue.after(end, link.read());
        }
        return end == null ? MeterHabit.UNKNOWN : end.habit();
    }

    /** Dates are often coarse, so what lies between trusted values is believed however fast it came. */
    private static boolean liesBetween(@Nullable MeterReading before, MeterReading value, TrustedValue after) {
        return before != null && before.value() <= value.value() && value.value() <= after.value();
    }

    private String leapt(Link leap) {
        Link from = leap.previous();
        return from != null && bounds.isTooFast(from.read(), leap.read())
                ? doubt(from.read(), leap.read())
                : named(leap.read()) + "is far beyond the asset's pace, and counts once a later reading bears it out.";
    }

    private String doubt(@Nullable MeterReading before, MeterReading value) {
        if (before != null && value.value() < before.value()) {
            return named(value) + "goes backwards from " + Figures.number(before.value()) + ".";
        }
        if (before != null && bounds.isTooFast(before, value)) {
            return named(value) + "implies more than " + Figures.number(bounds.mostPerDay()) + " a day since "
                    + Figures.number(before.value()) + ".";
        }
        return named(value) + "disagrees with the readings after it.";
    }

    private static String named(MeterReading value) {
        return "The meter, " + Figures.number(value.value()) + ", ";
    }
}
