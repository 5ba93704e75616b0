package io.fettle.domain.fit;

import io.fettle.common.time.Days;
import io.fettle.domain.order.Stamp;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Due;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** Learns from a clock's closed orders how late its jobs are done, and how many are missed. */
public final class Punctuality {

    /** The last so many orders tell enough, and follow a workshop that changes. */
    public static final int MOST_ORDERS = 500;

    /** Before any order, this many jobs are taken to have been done on their day. */
    private static final int WORTH = 10;

    /** An order that was closed later than this was forgotten, and says little about when its work was done. */
    private static final double LATEST_DAYS = 90;

    /** Following missed jobs makes a forecast slower, which is not worth it for a smaller share. */
    private static final double FEWEST_MISSED = 0.02;

    /** People cancel an order now and then for reasons that do not come back, so fewer than these are no habit. */
    private static final int FEWEST_CANCELLED = 3;

    private int jobs;
    private int missedGaps;
    private int cancelled;
    private int timed;
    private double days;
    private double squares;

    /** @param revisions all of one order's, the oldest first */
    public void add(List<WorkOrder> revisions) {
        WorkOrder last = revisions.get(revisions.size() - 1);
        if (last.status().isLive() || !last.followsPlan() || last.brief().corrective()) {
            return;
        }
        Instant doneAt = last.work().doneAt();
        if (doneAt == null && !last.stamp().changedBy().equals(Stamp.FETTLE)) {
            jobs++;
            cancelled++;
        } else if (IntStream.range(1, revisions.size())
                .anyMatch(i -> missesGap(revisions.get(i - 1), revisions.get(i)))) {
            jobs++;
            missedGaps++;
        } else if (doneAt != null) {
            jobs++;
            Instant dueAt = last.due().dueAt();
            if (dueAt != null && last.due().beforeMissionId() == null) {
                // Work that was overdue before it was ordered is not the workshop's delay.
                noteLate(Days.between(Days.latest(dueAt, last.raisedAt()), doneAt));
            }
        }
    }

    /** Whether the time for a job before a mission ran out, and the plan then put it off. */
    private static boolean missesGap(WorkOrder order, WorkOrder next) {
        Due due = order.due();
        return due.beforeMissionId() != null
                && due.dueAt() != null
                && !due.dueAt().isAfter(next.stamp().changedAt())
                && (next.status() == WorkOrder.Status.CANCELLED
                        ? next.stamp().changedBy().equals(Stamp.FETTLE)
                        : !due.beforeMissionId().equals(next.due().beforeMissionId())
                                && !next.due().onSite());
    }

    private void noteLate(double late) {
        double counted = Math.max(-LATEST_DAYS, Math.min(LATEST_DAYS, late));
        timed++;
        days += counted;
        squares += counted * counted;
    }

    int jobs() {
        return jobs;
    }

    double missedShare() {
        double share = (double) (missedGaps + (cancelled < FEWEST_CANCELLED ? 0 : cancelled)) / (jobs + WORTH);
        return share < FEWEST_MISSED ? 0 : share;
    }

    double lateDays() {
        return days / (timed + WORTH);
    }

    double lateSpread() {
        return Math.sqrt(Math.max(0, squares / (timed + WORTH) - lateDays() * lateDays()));
    }
}
