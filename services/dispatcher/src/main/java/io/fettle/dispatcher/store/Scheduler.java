package io.fettle.dispatcher.store;

import io.fettle.platform.assetclass.CatalogCache;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.Sql;
import io.fettle.platform.depot.DepotSpec;
import io.fettle.platform.depot.Depots;
import io.fettle.platform.json.Json;
import io.fettle.platform.queue.DepotMarks;
import io.fettle.platform.schedule.Candidate;
import io.fettle.platform.schedule.Candidates;
import io.fettle.platform.schedule.DepotSchedule;
import io.fettle.platform.schedule.Placed;
import io.fettle.platform.schedule.Scheduling;
import io.fettle.platform.text.Text;
import io.fettle.platform.time.Days;
import io.fettle.platform.workorder.Obstacle;
import io.fettle.platform.workorder.OrderBook;
import io.fettle.platform.workorder.Slot;
import io.fettle.platform.workorder.WorkOrder;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Schedules the depots whose work has changed, one at a time. It locks no order while it computes. */
public final class Scheduler {
    private static final Logger LOG = LoggerFactory.getLogger(Scheduler.class);

    /** A depot rests as long as its scheduling took, and at least this long. */
    private static final double SHORTEST_REST_SECONDS = 1;

    /** A claim lapses after this long, in case its scheduler has died. */
    private static final double CLAIM_SECONDS = 45;

    /** Searching afresh takes about 10 ms a job, so a larger depot has that once a slot, and is only mended in between. */
    private static final int FEW_ORDERS = 50;

    /** By how much the clocks of two processes may differ. */
    private static final Duration CLOCKS_APART = Duration.ofSeconds(5);

    private final Database database;
    private final Clock clock;
    private final CatalogCache classes = new CatalogCache();

    private record Claim(String depotId, List<String> marks, Instant at) {}

    private record Inputs(Optional<DepotSpec> depot, List<Candidate> candidates, Optional<Instant> searchedAt) {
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
        Optional<Claim> claim = database.transaction(Scheduler::claim);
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
        database.run(sql -> DepotMarks.add(
                sql,
                sql.list(
                        "select depot_id from schedule where review_at <= ? and not exists (select from depot_mark where depot_mark.depot_id = schedule.depot_id)",
                        row -> row.text("depot_id"),
                        clock.instant())));
    }

    private static Optional<Claim> claim(Sql sql) {
        return sql.first(
                """
    with next as (select depot_id, array_agg(id::text) as marks from depot_mark left join schedule using (depot_id)
                  where next_at is null or next_at <= now() group by depot_id order by min(id) limit 1),
         claimed as (insert into schedule (depot_id, next_at) select depot_id, now() + make_interval(secs => ?) from next
                     on conflict (depot_id) do update set next_at = excluded.next_at where schedule.next_at <= now()
                     returning depot_id)
    select *, now() from next join claimed using (depot_id)
    """, row -> new Claim(row.text("depot_id"), row.texts("marks"), row.instant("now")), CLAIM_SECONDS);
    }

    private void schedule(Claim claim) {
        Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
        Inputs inputs = database.snapshot(sql -> new Inputs(
                Depots.find(sql, claim.depotId()),
                new Candidates(sql, classes, now).orderedAt(claim.depotId()),
                sql.one(
                        "select searched_at from schedule where depot_id = ?",
                        row -> row.optionalInstant("searched_at"),
                        claim.depotId())));
        Optional<Instant> standing = inputs.standingSearch(now);
        Optional<Scheduling> scheduling = inputs.depot().map(depot -> new Scheduling(depot, inputs.candidates(), now));
        List<Placed> placed = scheduling
                .map(it -> standing.isPresent() ? it.mend() : it.place())
                .orElseGet(() -> inputs.candidates().stream()
                        .map(it -> new Placed(it.order(), Slot.NONE, null))
                        .toList());
        Optional<DepotSchedule> found = scheduling.map(
                it -> DepotSchedule.of(claim.depotId(), inputs.depot().orElseThrow(), placed, now, it.end()));
        database.run(sql -> {
            if (store(sql, claim, placed, now)) {
                sql.update("delete from depot_mark where id = any(?::bigint[])", claim.marks());
                sql.update(
                        "update schedule set document = ?::json, searched_at = ?, review_at = ?::timestamptz where depot_id = ?",
                        found.map(Json::write).orElse(null),
                        standing.orElse(now),
                        found.isEmpty() || placed.isEmpty()
                                ? null
                                : standing.orElse(now).plus(DepotSpec.SLOT),
                        claim.depotId());
            }
            sql.update(
                    "update schedule set next_at = now() + greatest(make_interval(secs => ?), now() - ?) where depot_id = ?",
                    SHORTEST_REST_SECONDS,
                    claim.at(),
                    claim.depotId());
        });
    }

    /** Answers false, and writes nothing, where a person or another scheduler has meanwhile changed what the slots rest on. */
    private static boolean store(Sql sql, Claim claim, List<Placed> placed, Instant now) {
        var book = new OrderBook(sql);
        Map<UUID, Placed> byId =
                placed.stream().collect(Collectors.toMap(it -> it.order().id(), it -> it));
        List<UUID> locked = book.lockLiveAt(claim.depotId(), byId.keySet());
        var overtaken = new AtomicBoolean();
        book.read(
                locked,
                orders -> overtaken.compareAndSet(
                        false, orders.stream().anyMatch(order -> isOvertaken(order, byId.get(order.id()), now))));
        if (overtaken.get()) {
            return false;
        }
        book.read(
                locked,
                orders -> book.write(orders.stream()
                        .flatMap(order -> {
                            Slot slot = Optional.ofNullable(byId.get(order.id()))
                                    .map(Placed::slot)
                                    .orElseGet(() -> order.status() == WorkOrder.Status.OPEN
                                            ? Slot.NONE.despite(Obstacle.NO_ROOM)
                                            : order.slot());
                            return slot.equals(order.slot())
                                    ? Stream.<OrderBook.Revision>empty()
                                    : Stream.of(new OrderBook.Revision(
                                            order.scheduled(
                                                    slot,
                                                    Days.latest(
                                                            now, order.stamp().changedAt())),
                                            null,
                                            claim.at()));
                        })
                        .toList()));
        return true;
    }

    /** @param placed absent for an order that is newer than the schedule, or that it had no room to consider */
    private static boolean isOvertaken(WorkOrder order, @Nullable Placed placed, Instant scheduledAt) {
        return placed == null
                ? order.stamp().changedAt().isAfter(scheduledAt.minus(CLOCKS_APART))
                : !(order.status() == placed.order().status()
                        && order.hold().equals(placed.order().hold())
                        && order.slot().equals(placed.order().slot()));
    }
}
