package io.fettle.model.visits;

import io.fettle.model.policy.Action;

/**
 * An item's next job, on the machine's clock.
 *
 * @param number how many of the item's jobs come before it
 * @param origin when the item's cycle began, as its costs see it
 * @param alone when it is done if nothing else matters
 * @param earliest any sooner, and the work does not count for this job
 * @param latest the deadline
 */
record NextJob(int number, Action action, double origin, double alone, double earliest, double latest) {
    static final double NEVER = Double.POSITIVE_INFINITY;

    static NextJob none(int number) {
        return new NextJob(number, Action.pmAt(0), 0, NEVER, NEVER, NEVER);
    }

    NextJob {
        alone = Math.min(alone, latest);
        earliest = Math.min(earliest, latest);
    }

    boolean exists() {
        return alone < NEVER;
    }

    boolean isTied() {
        return exists() && earliest == latest;
    }
}
