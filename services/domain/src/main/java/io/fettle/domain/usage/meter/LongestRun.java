package io.fettle.domain.usage.meter;

import io.fettle.domain.usage.meter.MeterBounds.Verdict;
import io.fettle.domain.usage.meter.MeterReading.Origin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds, among a few meter values, the run that agrees and has the most votes. */
final class LongestRun {
    /** Each different value counts once. Ties go against a fast gain, then by origin, then to the earlier values. */
    private static final int VOTE = 1000;

    private static final int FAST_PENALTY = 10;

    /** Three values in a row, none of them fast. A meter that then falls by half has started again, and outvotes none. */
    private static final int SETTLED = 3 * VOTE;

    /**
     * The best run that ends at one value.
     *
     * @param position -1 for the anchor
     * @param waits whether it ends in a leap that no later value has gone on from
     */
    record Link(int position, MeterReading read, @Nullable Link previous, TrustedValue end, int score, boolean waits) {}

    private final MeterBounds bounds;

    /** The runs that may go on: a run cannot pass over a repeat of its last value. */
    private final List<Link> open = new ArrayList<>();

    private @Nullable Link best;

    /** Once two early values agree, a run may no longer start afresh after both: that is another meter. */
    private boolean mayStart;

    private boolean fell;

    /** @param anchor the last value that is trusted for good, if this meter has one yet */
    LongestRun(MeterBounds bounds, @Nullable TrustedValue anchor) {
        this.bounds = bounds;
        mayStart = anchor == null;
        if (anchor != null) {
            best = new Link(-1, anchor.reading(), null, anchor, 0, false);
            open.add(best);
        }
    }

    void add(int position, MeterReading value) {
        Link leader = best;
        fell |= leader != null && value.value() < leader.end().value() / 2;
        Link own =
                mayStart ? new Link(position, value, null, TrustedValue.after(null, value), worth(value), false) : null;
        for (Link from : open) {
            boolean overturns = fell && leader != null && leader.score() - from.score() >= SETTLED;
            Link longer = overturns ? null : extended(from, position, value, own);
            own = longer == null ? own : longer;
        }
        if (own == null) {
            return;
        }
        Link previous = own.previous();
        mayStart &= previous == null || !agree(previous.end(), value);
        open.removeIf(it -> it.end().value() == value.value());
        open.add(own);
        if (leader == null
                || own.score() > leader.score()
                || (own.score() == leader.score()
                        && value.value() == leader.end().value())) {
            best = own;
            fell &= leader != null && value.value() == leader.end().value();
        }
    }

    /** In order, without the anchor. */
    List<Link> links() {
        List<Link> links = new ArrayList<>();
        for (Link it = best; it != null && it.position() >= 0; it = it.previous()) {
            links.add(it);
        }
        Collections.reverse(links);
        return links;
    }

    /** Absent if the value cannot follow that run, or does no better there than in {@code rival}. */
    private @Nullable Link extended(Link from, int position, MeterReading value, @Nullable Link rival) {
        TrustedValue end = from.end();
        boolean repeats = value.value() == end.value();
        Verdict verdict = repeats ? Verdict.LIKELY : bounds.judge(end, value);
        // A first 0 may stand for "unknown", and then any value can follow it.
        boolean afterZero = mayStart && end.value() == 0;
        if (verdict == Verdict.IMPOSSIBLE && !afterZero) {
            return null;
        }
        int score = from.score()
                + (repeats && value.origin() != Origin.CLOSING
                        ? Math.max(0, worth(value) - worth(end.reading()))
                        : worth(value))
                - (verdict == Verdict.LIKELY ? 0 : FAST_PENALTY);
        if (rival != null && (score < rival.score() || (score == rival.score() && !repeats))) {
            return null;
        }
        boolean leaps = verdict.compareTo(Verdict.LEAP) >= 0
                && (!afterZero || end.reading().origin() == Origin.STATED);
        boolean unconfirmed = from.waits() && value.time().equals(end.reading().time());
        return new Link(
                position,
                value,
                from,
                TrustedValue.after(end, value),
                score,
                (leaps || unconfirmed) && value.origin() != Origin.CLOSING);
    }

    /** Neither a second 0 nor a copy of one value bears it out. */
    private boolean agree(TrustedValue before, MeterReading value) {
        return value.value() == before.value()
                ? value.value() > 0 && value.time().isAfter(before.since())
                : bounds.judge(before, value) != Verdict.IMPOSSIBLE;
    }

    private static int worth(MeterReading value) {
        return (value.value() == 0 ? VOTE / 2 : VOTE)
                + switch (value.origin()) {
                    case JOB, INCIDENTAL -> 0;
                    case READ, STATED -> 1;
                    case CLOSING -> 2;
                };
    }
}
