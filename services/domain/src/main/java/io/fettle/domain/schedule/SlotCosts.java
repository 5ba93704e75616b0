package io.fettle.domain.schedule;

import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.order.Hold;
import io.fettle.domain.order.Obstacle;
import io.fettle.domain.order.Slot;
import io.fettle.model.workshop.Job;
import io.fettle.model.workshop.Place;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * What each slot of one crew is worth to one job. Its extra expected cost comes first. Small weights, as shares of the cost of its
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

    /** A day's wait weighs this many times as much where the machine cannot work. */
    private static final double STOPPED = 10;

    /** Against the cost of a trip, a day's wait for a repair that stops nothing is taken to cost this share of that repair. */
    private static final double NUISANCE = 0.02;

    private final JobNeeds need;
    private final Crew crew;
    private final WorkingTime time;
    private final TimeSpans busy;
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
    SlotCosts(
            JobNeeds need,
            Crew crew,
            Hold hold,
            ZoneId zone,
            WorkingTime time,
            TimeSpans busy,
            double rate,
            double weight) {
        this.need = need;
        this.crew = crew;
        this.time = time;
        this.busy = busy;
        this.rate = rate;
        this.weight = weight;
        length = DepotSpec.slotsIn(need.timeOf(crew));
        first = time.firstFrom(hold.from(zone));
        last = Math.min(time.firstFrom(hold.until(zone)) - 1, time.slots() - length);
        pinned = hold.pinnedDate() != null;
        Instant start = need.order().slot().scheduledStart();
        current = start == null ? OptionalInt.empty() : time.startingAt(start);
    }

    JobNeeds need() {
        return need;
    }

    Crew crew() {
        return crew;
    }

    /** @param otherwise what it costs where this crew does not take it */
    Job job(int asset, double otherwise) {
        return new Job(
                asset,
                length,
                this::costAt,
                otherwise,
                current.isPresent() && Crew.of(need.order()) == crew
                        ? new Place(crew.numberIn(need.order().slot()).orElse(1) - 1, current.getAsInt())
                        : null);
    }

    /** @param heaviest the greatest weight of any job */
    double costIfLeftOut(double lastDay, double heaviest) {
        boolean must = pinned || need.delay().broken() || need.delay().barred().meet(lastDay, lastDay + 1);
        return Math.max(worth(0), worth(lastDay))
                + weight
                + tripWorth()
                + rate * need.standstill().costPerDay() * lastDay
                + (must ? MUST * heaviest : 0);
    }

    /** What it would cost with the crew to itself; infinite if there is no slot that it may have. */
    double least() {
        return IntStream.rangeClosed(first, last)
                .mapToDouble(this::costAt)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    Slot slotAt(Optional<Integer> number, int slot) {
        return crew.slot(number, isInField(slot), time.start(slot), time.end(slot, length))
                .despite(need.delay().broken() ? Obstacle.LIMIT_PASSED : null);
    }

    int length() {
        return length;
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

    double costAt(int slot) {
        if (slot < first
                || slot > last
                || isAway(slot)
                || isBarred(slot)
                || busy.meet(time.startDay(slot), time.endDay(slot, length))) {
            return Double.POSITIVE_INFINITY;
        }
        boolean moves = current.isPresent() && (current.getAsInt() != slot || Crew.of(need.order()) != crew);
        double move = !moves ? 0 : time.startDay(current.getAsInt()) < NEAR_DAYS ? NEAR_MOVE : FAR_MOVE;
        double overhang = need.delay().barred().meet(time.startDay(slot), time.endDay(slot, length)) ? OVERHANG : 0;
        return worth(time.startDay(slot))
                + (isInField(slot) ? tripWorth() : 0)
                + rate * need.standstill().costPerDay() * time.idleDays(slot, length)
                + weight * (move + overhang + NIGHT * time.nights(slot, length));
    }

    private double worth(double day) {
        DelayCosts delay = need.delay();
        if (need.standstill().waitsForJob()) {
            return (STOPPED * weight + rate * need.standstill().costPerDay()) * day;
        }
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

    private double tripWorth() {
        return rate
                * need.tripCost()
                / (need.order().brief().corrective() && !need.standstill().waitsForJob() ? NUISANCE : 1);
    }

    private boolean isInField(int slot) {
        return need.isInField(crew, time.startDay(slot), time.endDay(slot, length));
    }

    private boolean isAway(int slot) {
        return !need.isWithinReach(crew, time.startDay(slot), time.endDay(slot, length));
    }

    private boolean isBarred(int slot) {
        return need.delay().barred().meet(time.startDay(slot), time.startDay(slot));
    }
}
