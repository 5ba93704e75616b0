package io.fettle.model.visits;

import static io.fettle.model.visits.NextJob.NEVER;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Chooses a machine's next stop, by one step of policy improvement on the joint optimum. If regular visits start at t and
 * follow every T, the items no longer depend on each other, and the future costs V − V·t / T + Σ (each item's cheapest
 * option) beyond the long-run rate. The best t is found first, and then the time and the jobs of the first stop.
 */
final class NextStop {
    private static final int CELLS_PER_PERIOD = 8;

    private final JointItems items;
    private final NextJob[] next;
    private final double now;
    private final double period;
    private final double tick;
    private final JobOptions[] options;
    private final double deadline;
    private final boolean curved;

    NextStop(JointItems items, NextJob[] next, double now) {
        this.items = items;
        this.next = next;
        this.now = now;
        period = items.base().period();
        tick = items.tick(now);
        List<JobOptions> open = new ArrayList<>(next.length);
        double soonest = NEVER;
        boolean anyCurved = false;
        for (int i = 0; i < next.length; i++) {
            if (next[i].exists()) {
                var job = new JobOptions(items, i, next[i], now);
                open.add(job);
                soonest = Math.min(soonest, job.latest);
                anyCurved |= items.move(i).cycle().isCurved();
            }
        }
        options = open.toArray(JobOptions[]::new);
        deadline = soonest;
        curved = anyCurved;
    }

    boolean exists() {
        return options.length > 0;
    }

    Stop best() {
        if (deadline <= now + tick) {
            return atOnce();
        }
        double start = NEVER;
        double regular = NEVER;
        if (period > 0) {
            start = regularVisits(time -> visits(time) + waiting(-NEVER, time), false)
                    .best();
            regular = start;
        }
        boolean used = false;
        double apart = NEVER;
        for (JobOptions job : options) {
            if (period == 0 || job.apart(regular) < job.regular(regular) - items.tie()) {
                apart = Math.min(apart, job.apartAt);
            } else {
                used |= job.regular(regular) < job.regular(regular + period);
            }
        }
        if (apart < start - tick) {
            start = apart;
        } else if (used) {
            regular += period;
        } else {
            start = Math.min(apart, deadline);
            regular += Math.max(0, Math.floor((start + tick - regular) / period) + 1) * period;
        }
        double time = items.visitCost() == 0 ? start : polished(Math.min(start, deadline), regular);
        return stop(time, regular, true);
    }

    /** A stop now, with whatever is worth doing in it. That may be nothing. */
    Stop atOnce() {
        double regular = period == 0
                ? NEVER
                : regularVisits(time -> visits(time) + sharing(now, time), true).best();
        return stop(now, regular, false);
    }

    /** What the future costs if this stop is the first; only comparable with the same figure for another stop. */
    double costOf(Stop stop) {
        DoubleUnaryOperator cost = regular -> {
            double sum = period == 0 ? 0 : visits(regular);
            for (JobOptions job : options) {
                sum += stop.jobs().get(job.item)
                        ? job.joining(stop.at(), regular)
                        : job.waiting(period == 0 ? -NEVER : stop.at(), regular);
            }
            return sum;
        };
        if (period == 0) {
            return cost.applyAsDouble(NEVER);
        }
        var search = new TimeSearch(cost, stop.at() + tick, stop.at() + 2 * period, items.tie());
        search.consider(stop.at() + period);
        return searched(search, stop.at()).least();
    }

    private TimeSearch regularVisits(DoubleUnaryOperator cost, boolean afterStop) {
        double needed = NEVER;
        for (JobOptions job : options) {
            if (items.isRegular(job.item)) {
                double renewed = afterStop ? now + items.move(job.item).bestAge() : now;
                needed = Math.min(needed, Math.max(job.ideal, renewed));
            }
        }
        needed = needed == NEVER ? now : needed;
        double low = afterStop ? now + 2 * tick : Math.max(now, needed - period);
        var search = new TimeSearch(cost, low, needed + 1.25 * period, items.tie());
        if (afterStop) {
            search.consider(now + period);
        }
        return searched(search, Math.max(low, needed - period));
    }

    /** The cost jumps where a regular visit meets a deadline, so those times are tried exactly. */
    private TimeSearch searched(TimeSearch search, double low) {
        for (JobOptions job : options) {
            if (job.ideal == job.latest) {
                double periods = Math.max(0, Math.floor((job.latest - low) / period));
                for (int k = 0; k <= Math.min(2, periods); k++) {
                    search.consider(job.latest - (periods - k) * period);
                }
            }
        }
        search.scan(period / CELLS_PER_PERIOD);
        if (curved) {
            search.refine(period / CELLS_PER_PERIOD, 1e-3 * period);
        }
        return search;
    }

    /** The best time for the first stop, once the regular visits after it are settled. */
    private double polished(double start, double regular) {
        double low = period == 0 ? start : Math.max(now, start - period / 2);
        double high = Math.max(
                start, Math.min(deadline, period == 0 ? NEVER : Math.min(regular - 2 * tick, start + period / 2)));
        JobOptions[] near = new JobOptions[options.length];
        double[] onRegular = new double[options.length];
        double[] onEither = new double[options.length];
        int found = 0;
        for (JobOptions job : options) {
            near[found] = job;
            onRegular[found] = job.regular(regular);
            onEither[found] = Math.min(onRegular[found], job.apart(regular));
            found += job.apartAt <= high + tick || job.leastJoining(high) < onEither[found] ? 1 : 0;
        }
        int count = found;
        var search = new TimeSearch(
                time -> {
                    double sum = 0;
                    for (int k = 0; k < count; k++) {
                        double waiting = near[k].apartAt > time + tick ? onEither[k] : onRegular[k];
                        sum += near[k].allows(time) ? Math.min(waiting, near[k].joining(time, regular)) : waiting;
                    }
                    return sum;
                },
                low,
                high,
                items.tie());
        search.consider(start);
        for (int k = 0; k < count; k++) {
            search.consider(near[k].earliest);
        }
        double cell = (high - low) / 4;
        search.scan(cell);
        if (curved && (period > 0 || count > 1)) {
            search.refine(cell, 2e-3 * cell);
        }
        return search.least() < NEVER ? search.best() : start;
    }

    private Stop stop(double time, double regular, boolean needsJob) {
        var jobs = new BitSet();
        int keenest = -1;
        double leastLoss = NEVER;
        for (JobOptions job : options) {
            if (job.allows(time)) {
                boolean due = job.latest <= time + tick || (time == 0 && next[job.item].alone() <= 0);
                double loss = due
                        ? -NEVER
                        : items.visitCost() == 0
                                ? job.apartAt - time - tick - items.tie()
                                : job.joining(time, regular) - job.waiting(time, regular);
                jobs.set(job.item, loss < -items.tie());
                if (keenest < 0 || loss < leastLoss) {
                    keenest = job.item;
                    leastLoss = loss;
                }
            }
        }
        if (needsJob && keenest < 0) {
            return stop(deadline, regular, true);
        }
        if (needsJob) {
            jobs.set(keenest);
        }
        return items.completed(next, time, withoutNeedless(jobs, time, needsJob));
    }

    /** A job need not come along if a larger one will do it in time anyway. */
    private BitSet withoutNeedless(BitSet jobs, double time, boolean needsJob) {
        for (int i = jobs.nextSetBit(0); items.inclusions().any() && i >= 0; i = jobs.nextSetBit(i + 1)) {
            for (int outer : items.inclusions().above(i)) {
                if (next[i].alone() > time + tick
                        && next[outer].alone() <= next[i].alone()
                        && !jobs.get(outer)
                        && (!needsJob || jobs.cardinality() > 1)) {
                    jobs.clear(i);
                }
            }
        }
        return jobs;
    }

    private double visits(double regular) {
        return items.visitCost() * (1 - (regular - now) / period);
    }

    private double waiting(double after, double regular) {
        double sum = 0;
        for (JobOptions job : options) {
            sum += job.waiting(after, regular);
        }
        return sum;
    }

    private double sharing(double time, double regular) {
        double sum = 0;
        for (JobOptions job : options) {
            double waiting = job.latest <= time + tick ? NEVER : job.waiting(time, regular);
            sum += job.allows(time) ? Math.min(waiting, job.joining(time, regular)) : waiting;
        }
        return sum;
    }
}
