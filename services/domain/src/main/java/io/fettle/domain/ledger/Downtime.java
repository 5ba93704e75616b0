package io.fettle.domain.ledger;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.usage.Waypoint;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A stretch in which an asset could not work. One asset's never overlap.
 *
 * @param until {@link Instant#MAX} while it lasts
 * @param byFailure false where only an order's work kept it
 * @param continued whether it was down already, for the other reason or in another class or depot
 */
public record Downtime(
        String classId, @Nullable String depot, Instant since, Instant until, boolean byFailure, boolean continued) {

    /** How many failures, and how many jobs, begin to keep it down at one moment. Those that end count as negative. */
    private record Change(int failures, int jobs) {
        static final Change NONE = new Change(0, 0);

        Change plus(Change other) {
            return new Change(failures + other.failures, jobs + other.jobs);
        }
    }

    /** @param orders those that are done. One that nobody started has no length */
    static List<Downtime> of(List<Waypoint> waypoints, List<WorkOrder> orders, List<Tenure> tenures) {
        NavigableMap<Instant, Change> changes = new TreeMap<>();
        for (Waypoint it : waypoints) {
            switch (it.kind()) {
                case DOWN, FAULT_DOWN -> changes.merge(it.time(), new Change(1, 0), Change::plus);
                case UP, FAULT_UP -> changes.merge(it.time(), new Change(-1, 0), Change::plus);
                case PLACED, RETIRED -> changes.merge(it.time(), Change.NONE, Change::plus);
                case MONTH -> {}
            }
        }
        for (WorkOrder order : orders) {
            Instant started = order.work().startedAt();
            Instant done = order.work().doneAt();
            if (started != null && done != null && started.isBefore(done)) {
                changes.merge(started, new Change(0, 1), Change::plus);
                changes.merge(done, new Change(0, -1), Change::plus);
            }
        }
        NavigableMap<Instant, Tenure> byStart = new TreeMap<>();
        tenures.forEach(it -> byStart.put(it.since(), it));

        List<Downtime> downtimes = new ArrayList<>();
        Change open = Change.NONE;
        for (Map.Entry<Instant, Change> change : changes.entrySet()) {
            open = open.plus(change.getValue());
            Instant since = change.getKey();
            Map.Entry<Instant, Tenure> latest = byStart.floorEntry(since);
            if (latest != null && latest.getValue().lastsPast(since) && (open.failures() > 0 || open.jobs() > 0)) {
                Tenure tenure = latest.getValue();
                boolean continued = !downtimes.isEmpty()
                        && downtimes.get(downtimes.size() - 1).until.equals(since);
                downtimes.add(new Downtime(
                        tenure.classId(),
                        tenure.depot(),
                        since,
                        requireNonNullElse(changes.higherKey(since), Instant.MAX),
                        open.failures() > 0,
                        continued));
            }
        }
        return downtimes;
    }
}
