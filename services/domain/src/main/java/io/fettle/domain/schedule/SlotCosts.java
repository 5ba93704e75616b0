package io.fettle.domain.schedule;

import io.fettle.domain.order.Hold;
import io.fettle.domain.order.Obstacle;
import io.fettle.model.workshop.Job;
import io.fettle.model.workshop.Place;
import java.time.Instant;
import java.time.ZoneId;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * What each slot is worth to one job. Its extra expected cost comes first. Small weights, as shares of the cost of its
 * maintenance cycle, settle what that leaves open.
 */
final class SlotCosts {
    /** For each day from the due date. */
    private static final double DRIFT = 1e-4;

    /** For each night that the asset stays in its bay. */
    private static final double NIGHT = 0.002;

    /** For ending after the limit that it starts before. */
    private static final double OVERHANG = 0.05;

    /** For leaving its slot, within the next few days and after them. */
    private static final double NEAR_MOVE = 0.02;

    private static final double FAR_MOVE = 0.001;
    private static final double NEAR_DAYS = 3;

    /** Under a rule, a day late weighs this many days early. */
    private static final double LATE = 4;

    /** For being left out where that breaks a limit or a pin: more than all the costs of other jobs. */
    private static final double MUST = 1e4;

    private final JobNeeds need;
    private final WorkingTime time;
    private final Spans busy;
    private final double rate;
    private final double weight;
    private final int length;
    private final int first;
    private final int last;
    private final boolean pinned;
    private final OptionalInt current;

    /**
     * @param busy when other work on the asset cannot move
     * @param rate what turns its currency into the depot's common measure
     * @param weight the cost of its cycle, in that measure
     */
    SlotCosts(JobNeeds need, Hold hold, ZoneId zone, WorkingTime time, Spans busy, double rate, double weight) {
        this.need = need;
        this.time = time;
        this.busy = busy;
        this.rate = rate;
        this.weight = weight;
        length = need.length();
        first = time.firstFrom(hold.from(zone));
        last = Math.min(time.firstFrom(hold.until(zone)) - 1, time.slots() - length);
        pinned = hold.pinnedDate() != null;
        Instant start = need.order().slot().scheduledStart();
        current = start == null ? OptionalInt.empty() : time.startingAt(start);
    }

    JobNeeds need() {
        return need;
    }

    /** @param heaviest the greatest weight of any job */
    Job job(int asset, double lastDay, double heaviest) {
        Integer bay = need.order().slot().bay();
        boolean must = pinned || need.delay().broken() || need.delay().barred().meet(lastDay, lastDay + 1);
        double worst = Math.max(worth(0), worth(lastDay));
        return new Job(
                asset,
                length,
                this::costAt,
                worst + weight + (must ? MUST * heaviest : 0),
                current.isPresent() ? new Place(bay == null ? 0 : bay - 1, current.getAsInt()) : null);
    }

    /** Why it was left out: the first of the rules that leaves it no slot. */
    Obstacle obstacle() {
        if (length > time.slots()) {
            return Obstacle.CLOSED;
        }
        if (first > last) {
            return Obstacle.HELD;
        }
        if (IntStream.rangeClosed(first, last).allMatch(this::isAway)) {
            return Obstacle.ON_MISSION;
        }
        return IntStream.rangeClosed(first, last).allMatch(slot -> isAway(slot) || isBarred(slot))
                ? Obstacle.LIMIT
                : Obstacle.NO_ROOM;
    }

    private double costAt(int slot) {
        if (slot < first
                || slot > last
                || isAway(slot)
                || isBarred(slot)
                || busy.meet(time.startDay(slot), time.endDay(slot, length))) {
            return Double.POSITIVE_INFINITY;
        }
        boolean moves = current.isPresent() && current.getAsInt() != slot;
        double move = !moves ? 0 : time.startDay(current.getAsInt()) < NEAR_DAYS ? NEAR_MOVE : FAR_MOVE;
        double overhang = need.delay().barred().meet(time.startDay(slot), time.endDay(slot, length)) ? OVERHANG : 0;
        return worth(time.startDay(slot)) + weight * (move + overhang + NIGHT * time.nights(slot, length));
    }

    private double worth(double day) {
        DelayCosts delay = need.delay();
        if (need.order().brief().corrective() || delay.broken()) {
            return weight * day;
        }
        double off = day - need.dueDay();
        double cycles = off / delay.cycleDays();
        double extra = delay.extraCost().isPresent()
                ? Math.max(0, delay.extraCost().get().quick().value(day))
                : 0;
        return rate * extra
                + weight * (DRIFT * Math.abs(off) + (delay.ruled() ? (off > 0 ? LATE : 1) * cycles * cycles : 0));
    }

    private boolean isAway(int slot) {
        return need.away().meet(time.startDay(slot), time.endDay(slot, length));
    }

    private boolean isBarred(int slot) {
        return need.delay().barred().meet(time.startDay(slot), time.startDay(slot));
    }
}
