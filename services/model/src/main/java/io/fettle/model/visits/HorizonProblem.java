package io.fettle.model.visits;

import static io.fettle.model.visits.NextJob.NEVER;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules and costs of a series of stops up to a horizon. */
final class HorizonProblem {
    /** Some stops from the start, and where they leave the machine. */
    static final class Path {
        private final @Nullable Path before;
        private final @Nullable Stop last;
        private final NextJob[] next;
        private final double cost;

        private Path(@Nullable Path before, @Nullable Stop last, NextJob[] next, double cost) {
            this.before = before;
            this.last = last;
            this.next = next;
            this.cost = cost;
        }

        boolean isStart() {
            return last == null;
        }

        NextJob[] next() {
            return next;
        }

        double cost() {
            return cost;
        }

        double now() {
            return last == null ? 0 : last.at();
        }

        List<Stop> stops() {
            Deque<Stop> stops = new ArrayDeque<>();
            for (Path path = this; path != null && path.last != null; path = path.before) {
                stops.addFirst(path.last);
            }
            return List.copyOf(stops);
        }
    }

    final JointItems items;
    final HorizonItem[] costs;
    final double horizon;
    final boolean inWorkshop;
    final double tick;

    HorizonProblem(JointItems items, double horizon, boolean inWorkshop) {
        this.items = items;
        this.horizon = horizon;
        this.inWorkshop = inWorkshop;
        tick = items.tick(horizon);
        costs = new HorizonItem[items.size()];
        Arrays.setAll(costs, i -> new HorizonItem(items, i, horizon));
    }

    Path start() {
        return new Path(null, null, items.firstJobs(), 0);
    }

    double deadline(Path path) {
        double soonest = NEVER;
        for (int i = 0; i < costs.length; i++) {
            soonest = Math.min(soonest, costs[i].deadline(path.next()[i]));
        }
        return soonest;
    }

    /** The path with one more stop, or null if a rule forbids that. A stop with no jobs is left out. */
    @Nullable
    Path then(Path path, double time, BitSet jobs) {
        if (jobs.isEmpty()) {
            return path;
        }
        if (time >= horizon || (!path.isStart() && time <= path.now())) {
            return null;
        }
        NextJob[] next = path.next();
        Stop stop = items.completed(next, time, jobs);
        double cost = path.cost() + (inWorkshop && time == 0 ? 0 : items.visitCost());
        for (int i = 0; i < next.length; i++) {
            if (Math.max(0, next[i].latest()) < time - tick) {
                return null;
            }
            if (stop.jobs().get(i)) {
                boolean outermost = items.inclusions().coverOf(i, stop.jobs()) < 0;
                if (outermost && next[i].earliest() > time + tick) {
                    return null;
                }
                cost += costs[i].costUntil(next[i], time) + (outermost ? costs[i].price() : 0);
            }
        }
        return new Path(path, stop, items.after(next, stop), cost);
    }

    /** The whole cost if no more stops follow; infinite if a rule calls for one. */
    double total(@Nullable Path path) {
        if (path == null || deadline(path) < NEVER) {
            return NEVER;
        }
        double cost = path.cost();
        for (int i = 0; i < costs.length; i++) {
            cost += costs[i].costUntil(path.next()[i], horizon);
        }
        return cost;
    }

    @Nullable
    Path along(Path from, List<Stop> stops) {
        Path path = from;
        for (int k = 0; k < stops.size() && path != null; k++) {
            path = then(path, stops.get(k).at(), stops.get(k).jobs());
        }
        return path;
    }
}
