package io.fettle.model.visits;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/** Keeps a published visit where it is until there is news. */
final class StandingVisit {
    /** A fresh visit is news if it saves more than this share of a cycle's cost. */
    private static final double NEWS = 0.01;

    /** An item with more than this share of its cycle left has had its job since the visit was published. */
    private static final double JUST_DONE = 0.95;

    private StandingVisit() {}

    static Stop orElse(Visit standing, Stop fresh, JointItems items, NextJob[] next, NextStop choice) {
        boolean overdue = standing.after() <= 0;
        double time = Math.max(0, standing.after());
        double tick = 10 * items.tick(time);
        Set<String> ids = new HashSet<>(standing.ids());
        var jobs = new BitSet();
        double deadline = NextJob.NEVER;
        for (int i = 0; i < next.length; i++) {
            boolean done =
                    overdue && next[i].alone() > JUST_DONE * items.terms(i).gap();
            jobs.set(i, ids.contains(items.terms(i).item().id()) && next[i].earliest() <= time + tick && !done);
            deadline = Math.min(deadline, Math.max(0, next[i].latest()));
        }
        if (jobs.isEmpty() || !(time <= deadline + tick)) {
            return fresh;
        }
        if (overdue && fresh.at() == 0) {
            jobs.or(fresh.jobs());
        }
        Stop kept = items.completed(next, Math.min(time, deadline), jobs);
        if (overdue) {
            return kept;
        }
        double cycleCost = items.visitCost();
        for (int i = 0; i < next.length; i++) {
            if (kept.jobs().get(i)) {
                cycleCost += items.move(i).cycle().cost(items.terms(i).gap());
            } else if (next[i].latest() <= time + tick || isFirst(items, next, i, time)) {
                return fresh;
            }
        }
        double saving = choice.costOf(kept) - choice.costOf(fresh);
        // Without prices, nothing can be weighed, and a rule's own time is the only answer.
        return cycleCost > 0 && saving <= NEWS * cycleCost ? kept : fresh;
    }

    /** Whether a job that the visit lacks would need a stop before it. */
    private static boolean isFirst(JointItems items, NextJob[] next, int item, double time) {
        return next[item].exists()
                && !items.base().exists()
                && new JobOptions(items, item, next[item], 0).apartAt < time;
    }
}
