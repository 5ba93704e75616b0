package io.fettle.model.visits;

import static io.fettle.model.visits.NextJob.NEVER;

import java.util.Arrays;

/**
 * What each way to time one item's next job costs, given that regular visits start at some time and follow every base
 * period: to join a given stop, to take a regular visit, or to go apart from both.
 */
final class JobOptions {
    final int item;
    final double earliest;
    final double latest;
    /** The best time if a visit is there anyway. */
    final double ideal;
    /** When it is done if it goes apart: at a stop of its own, or with a tied job. */
    final double apartAt;

    private final MoveCost move;
    private final double origin;
    private final double weight;
    private final double period;
    private final double perPeriod;
    private final double tick;
    private final boolean drifts;
    private final double apartCost;
    private final double leastFollowing;
    private final double outOfStep;

    JobOptions(JointItems items, int item, NextJob job, double now) {
        this.item = item;
        move = items.move(item);
        origin = job.origin();
        period = items.base().period();
        perPeriod = 1 / period;
        tick = items.tick(now);
        drifts = period > 0 && items.terms(item).drifts();
        leastFollowing = drifts ? move.at(move.bestAge()) : 0;
        outOfStep = Math.max(move.ownCost(), items.cyclesInStep(item) * move.ownCost());
        // Costs from now on are those of an item that has lasted until now.
        weight = 1 / move.cycle().survival(now - origin);
        earliest = Math.max(now, job.earliest());
        double wornOut = move.cycle().isCurved() ? Math.max(job.alone(), origin + move.lastAge()) : job.alone();
        latest = Math.max(earliest, Math.min(job.latest(), wornOut));
        ideal = move.cycle().isCurved() ? allowed(origin + move.bestAge()) : latest;
        boolean keepsPlan = items.visitCost() == 0
                || !items.terms(item).repeats()
                || !move.cycle().isCurved();
        double at = allowed(keepsPlan ? job.alone() : origin + move.ownAge());
        double cost = costAt(at) + weight * items.visitCost() * move.cycle().survival(at - origin);
        double[] tied = items.tiedTimes();
        if (tied.length > 0 && items.visitCost() > 0 && !job.isTied()) {
            int found = Arrays.binarySearch(tied, ideal);
            int above = found < 0 ? -found - 1 : found;
            for (int k = Math.max(0, above - 1); k <= above && k < tied.length; k++) {
                if ((now == 0 || tied[k] > now + tick) && allows(tied[k]) && costAt(tied[k]) < cost) {
                    at = tied[k];
                    cost = costAt(at);
                }
            }
        }
        apartAt = at;
        apartCost = cost;
    }

    boolean allows(double time) {
        return time >= earliest - tick && time <= latest + tick;
    }

    double costAt(double time) {
        return weight * move.at(time - origin);
    }

    /** The cost of joining a stop, whether or not that is allowed. */
    double joining(double time, double regular) {
        return costAt(time) + following(regular - time);
    }

    /** No stop up to that time can be joined for less. */
    double leastJoining(double until) {
        return until < earliest - tick ? NEVER : costAt(Math.min(until, ideal)) + leastFollowing;
    }

    /** The cost of the best regular visit. */
    double regular(double first) {
        if (period == 0) {
            return NEVER;
        }
        double before = first + Math.max(0, Math.floor((ideal + tick - first) * perPeriod)) * period;
        double cost = allows(before) ? costAt(before) : NEVER;
        return before < ideal && allows(before + period) ? Math.min(cost, costAt(before + period)) : cost;
    }

    double apart(double regular) {
        return apartCost + following(regular - apartAt);
    }

    /** The cheaper of a regular visit and going apart, where no stop may come at or before {@code after}. */
    double waiting(double after, double regular) {
        double cost = regular(regular);
        return apartAt > after + tick && apartCost + leastFollowing < cost ? Math.min(cost, apart(regular)) : cost;
    }

    /** A job between regular visits leaves the next cycle out of step with them, which start that much after it. */
    private double following(double lead) {
        if (!drifts) {
            return 0;
        }
        double before = lead + Math.max(0, Math.floor((move.bestAge() + tick - lead) * perPeriod)) * period;
        double cost = outOfStep;
        if (before > tick && before <= move.lastAge() + tick) {
            cost = Math.min(cost, move.at(before));
        }
        return before + period <= move.lastAge() + tick ? Math.min(cost, move.at(before + period)) : cost;
    }

    private double allowed(double time) {
        return Math.max(earliest, Math.min(latest, time));
    }
}
