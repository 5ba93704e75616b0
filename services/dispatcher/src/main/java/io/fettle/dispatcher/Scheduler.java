package io.fettle.dispatcher;

import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.order.Obstacle;
import io.fettle.domain.order.Slot;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.schedule.Candidate;
import io.fettle.domain.schedule.DepotSchedule;
import io.fettle.domain.schedule.Placement;
import io.fettle.domain.schedule.Scheduling;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.Sql;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.depot.Candidates;
import io.fettle.store.depot.DepotTable;
import io.fettle.store.depot.ScheduleTable;
import io.fettle.store.order.OrderWriter;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Schedules the depots whose work has changed, one at a time. It locks no order while it computes. */
public final class Scheduler {
    private static final Logger LOG = LoggerFactory.getLogger(Scheduler.class);

    /** Searching afresh takes about 10 ms a job, so a larger depot has that once a slot, and is only mended in between. */
    private static final int FEW_ORDERS = 50;

    /** By how much the clocks of two processes may differ. */
    private static final Duration CLOCKS_APART = Duration.ofSeconds(5);

    private final Database database;
    private final Clock clock;
    private final CatalogCache classes = new CatalogCache();

    private record Inputs(
            Optional<DepotSpec> depot, List<Candidate> candidates, long liveOrders, Optional<Instant> searchedAt) {
        /** The last search, if its timetable is recent and holds most of the work. */
        Optional<Instant> standingSearch(Instant now) {
            long unplaced = candidates.stream()
                    .filter(it -> it.order().slot().equals(Slot.NONE))
                    .count();
            return searchedAt.filter(at -> candidates.size() > FEW_ORDERS
                    && 10 * unplaced < candidates.size()
                    && at.plus(DepotSpec.SLOT).isAfter(now));
        }
    }

    public Scheduler(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Schedules the next depot that is marked and has rested, and answers whether there was one. */
    public boolean schedule() {
        return next(false);
    }

    /** The same for the depots with many orders, which take long enough to hold up the others. */
    public boolean scheduleLarge() {
        return next(true);
    }

    private boolean next(boolean large) {
        Optional<ScheduleTable.Claim> claim = database.transaction(sql -> new ScheduleTable(sql).claim(large));
        claim.ifPresent(it -> {
            try {
                schedule(it);
            } catch (DatabaseFailure outage) {
                throw outage;
            } catch (RuntimeException | VirtualMachineError failure) {
                // Its marks stay, so it is tried again when the claim lapses, and holds up no other depot.
                LOG.error("Depot {} cannot be scheduled", Text.quoted(it.depotId()), failure);
            }
        });
        return claim.isPresent();
    }

    /** Marks the depots whose slots time alone may have changed. */
    public void sweep() {
        database.run(sql -> new ScheduleTable(sql).markForReview(clock.instant()));
    }

    private void schedule(ScheduleTable.Claim claim) {
        Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
        Inputs inputs = database.snapshot(sql -> new Inputs(
                DepotTable.find(sql, claim.depotId()),
                new Candidates(sql, classes, now).orderedAt(claim.depotId()),
                new OrderWriter(sql).countLiveAt(claim.depotId()),
                new ScheduleTable(sql).searchedAt(claim.depotId())));
        Optional<Instant> standing = inputs.standingSearch(now);
        Optional<Scheduling> scheduling = inputs.depot().map(depot -> new Scheduling(depot, inputs.candidates(), now));
        List<Placement> placed = scheduling
                .map(it -> standing.isPresent() ? it.mend() : it.place())
                .orElseGet(() -> inputs.candidates().stream()
                        .map(it -> new Placement(it.order(), Slot.NONE, null))
                        .toList());
        long leftOut = inputs.liveOrders() - placed.size();
        Optional<DepotSchedule> found = scheduling.map(
                it -> DepotSchedule.of(claim.depotId(), inputs.depot().orElseThrow(), placed, leftOut, now, it.end()));
        Instant searchedAt = standing.orElse(now);
        Instant reviewAt = found.isEmpty() || placed.isEmpty() ? null : searchedAt.plus(DepotSpec.SLOT);
        database.run(sql -> {
            var table = new ScheduleTable(sql);
            if (store(sql, claim, placed, now)) {
                table.finish(claim, found, searchedAt, reviewAt);
            }
            table.release(claim);
        });
    }

    /** Answers false, and writes nothing, where a person or another scheduler has meanwhile changed what the slots rest on. */
    private static boolean store(Sql sql, ScheduleTable.Claim claim, List<Placement> placed, Instant now) {
        var writer = new OrderWriter(sql);
        Map<UUID, Placement> byId =
                placed.stream().collect(Collectors.toMap(it -> it.order().id(), it -> it));
        List<UUID> locked = writer.lockLiveAt(claim.depotId(), byId.keySet());
        var overtaken = new AtomicBoolean();
        writer.read(
                locked,
                orders -> overtaken.compareAndSet(
                        false, orders.stream().anyMatch(order -> isOvertaken(order, byId.get(order.id()), now))));
        if (overtaken.get()) {
            return false;
        }
        writer.read(
                locked,
                orders -> writer.write(orders.stream()
                        .flatMap(order -> moved(order, byId.get(order.id()), now).stream())
                        .map(order -> new OrderWriter.Revision(order, null, claim.at()))
                        .toList()));
        return true;
    }

    /** Empty where it keeps its slot. */
    private static Optional<WorkOrder> moved(WorkOrder order, @Nullable Placement placed, Instant now) {
        Slot unplaced = order.status() == WorkOrder.Status.OPEN ? Slot.NONE.despite(Obstacle.NO_ROOM) : order.slot();
        Slot slot = placed == null ? unplaced : placed.slot();
        Instant changedAt = Days.latest(now, order.stamp().changedAt());
        return slot.equals(order.slot()) ? Optional.empty() : Optional.of(order.scheduled(slot, changedAt));
    }

    /** @param placed absent for an order that is newer than the schedule, or that it had no room to consider */
    private static boolean isOvertaken(WorkOrder order, @Nullable Placement placed, Instant scheduledAt) {
        return placed == null
                ? order.stamp().changedAt().isAfter(scheduledAt.minus(CLOCKS_APART))
                : !(order.status() == placed.order().status()
                        && order.hold().equals(placed.order().hold())
                        && order.slot().equals(placed.order().slot()));
    }
}
