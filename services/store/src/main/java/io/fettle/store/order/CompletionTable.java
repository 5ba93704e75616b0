package io.fettle.store.order;

import static java.util.Objects.requireNonNull;

import io.fettle.common.refusal.Conflict;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Causes;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventType;
import io.fettle.domain.order.Brief;
import io.fettle.domain.order.Completion;
import io.fettle.domain.order.Work;
import io.fettle.domain.order.WorkOrder;
import io.fettle.platform.database.Sql;
import io.fettle.store.history.EventRows;
import io.fettle.store.history.Retractions;
import io.fettle.store.outbox.Outbox;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.StaleMark;
import io.fettle.store.queue.StaleMarks;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** Keeps an asset's history true to what an order's report says. */
record CompletionTable(Sql sql, Instant now) {
    /** With the report that an outside event gave, if it has none of its own. A cost that was only added to an estimate becomes the whole. */
    WorkOrder reported(WorkOrder done) {
        if (done.work().report() != null) {
            return done;
        }
        double estimate = mendedBy(done).map(Brief.Failure::cost).orElse(0.0);
        return jobs(done).stream()
                .findFirst()
                .map(it -> done.with(Work.Report.of((EventData.MaintenanceDone) it.data(), estimate)))
                .orElse(done);
    }

    /** Puts the amended report in the place of the earlier one. A job that stays failed keeps its repair. */
    void replace(WorkOrder done, WorkOrder amended) {
        List<Event> jobs = jobs(done);
        if (done.work().report() == null
                && (jobs.size() > 1
                        || jobs.stream()
                                .map(it -> (EventData.MaintenanceDone) it.data())
                                .anyMatch(it -> it.kind() != done.kind() || it.meterId() != null))) {
            throw new Conflict(
                    "What closed this order says more than a report can. Correct it in the asset's history.");
        }
        Optional<EventData.FailureKey> failed = jobs.stream()
                .filter(it -> ((EventData.MaintenanceDone) it.data()).wasFailed())
                .findFirst()
                .map(it -> EventData.FailureKey.of(it.source(), it.id(), it.data()));
        retract(done);
        add(eventsOf(amended, true).stream()
                .map(it -> it.data() instanceof EventData.MaintenanceDone job && job.wasFailed() && failed.isPresent()
                        ? new Event(it.source(), it.id(), it.assetId(), it.time(), job.correcting(failed.get()))
                        : it)
                .toList());
    }

    /** The first report goes through the topic alone, as an outside one would. A later one must count together with its retractions. */
    void record(WorkOrder done) {
        boolean again =
                firstReport(done).filter(it -> it.revision() < done.revision()).isPresent();
        List<Event> events = eventsOf(done, again);
        if (again) {
            add(events);
        } else {
            Instant since = sql.startedAt();
            Outbox.add(sql, events.stream().map(it -> Outbox.message(it, since)).toList());
        }
    }

    /** Retracts all that says that the order was done, and what is still on its way here. */
    void retract(WorkOrder done) {
        Stream<Event> underWay = firstReport(done).stream()
                .flatMap(it -> eventsOf(it, false).stream())
                .filter(it -> !sql.exists("select from event where source = ? and id = ?", it.source(), it.id()));
        Instant since = sql.startedAt();
        new OwnEvents(sql)
                .add(
                        Stream.concat(events(done).stream(), underWay)
                                .map(it -> new Event(
                                        Event.OWN_SOURCE,
                                        "retraction/" + UUID.randomUUID(),
                                        it.assetId(),
                                        now,
                                        new EventData.EventRetracted(it.source(), it.id(), null)))
                                .toList(),
                        Cause.RETRACTION,
                        id -> since);
        // The dispatcher must not take the job for done meanwhile.
        new Retractions(sql)
                .apply(done.assetId())
                .ifPresent(from -> StaleMarks.TRACKER.add(
                        sql,
                        List.of(new StaleMark(done.assetId(), Causes.of(Cause.RETRACTION), Lane.LIVE, since, from))));
    }

    /** Whether the order's clock has had another job since. */
    boolean isOvertaken(WorkOrder done) {
        return sql.exists(
                """
                select from event where asset_id = ? and type = 'fettle.maintenance.done' and time > ? and not retracted
                    and data ->> 'kind' in ('pm', 'replacement') and data ->> 'item' is not distinct from ?::text
                    and lower(data ->> 'workOrderId') is distinct from ?::text
                """,
                done.assetId(),
                done.work().doneAt(),
                done.brief().item(),
                done.id().toString());
    }

    private void add(List<Event> events) {
        new OwnEvents(sql).add(events, Cause.MAINTENANCE, id -> sql.startedAt());
    }

    private List<Event> eventsOf(WorkOrder done, boolean again) {
        return Completion.of(done, mendedBy(done), again);
    }

    private Optional<Brief.Failure> mendedBy(WorkOrder done) {
        return new RepairTable(sql).mendedBy(done, requireNonNull(done.work().doneAt()));
    }

    private List<Event> jobs(WorkOrder done) {
        return events(done).stream()
                .filter(it -> it.type() == EventType.MAINTENANCE_DONE)
                .toList();
    }

    private Optional<WorkOrder> firstReport(WorkOrder order) {
        return sql.first(
                "select document from order_revision where order_id = ? and document -> 'report' is not null order by revision limit 1",
                row -> row.json("document", WorkOrder.class),
                order.id());
    }

    /** The jobs that name it and the readings of its report, or else the job that closed it without naming it. */
    private List<Event> events(WorkOrder done) {
        List<Event> named = sql.list(
                """
                select * from event where asset_id = ? and type = 'fettle.maintenance.done' and not retracted
                    and data ->> 'workOrderId' is not null and lower(data ->> 'workOrderId') = ?
                union all
                select * from event where asset_id = ? and time = ? and type = 'fettle.meter.read' and not retracted and source = ? and starts_with(id, ?)
                order by time, seq
                """,
                EventRows::read,
                done.assetId(),
                done.id().toString(),
                done.assetId(),
                done.work().doneAt(),
                Event.OWN_SOURCE,
                Completion.prefixOf(done));
        return !named.isEmpty() || done.work().report() != null
                ? named
                : sql.list(
                        """
                select * from event as job where asset_id = ? and type = 'fettle.maintenance.done' and time = ? and not retracted
                    and data ->> 'kind' = ? and data ->> 'item' is not distinct from ?::text
                    and not exists (select from work_order where asset_id = job.asset_id and id::text = lower(job.data ->> 'workOrderId'))
                order by source, id limit 1
                """,
                        EventRows::read,
                        done.assetId(),
                        done.work().doneAt(),
                        done.kind(),
                        done.brief().item());
    }

    /** Whether {@link #retract} would find anything. An order can be closed by the job of another item that includes it. */
    boolean hasOwnJob(WorkOrder done) {
        return done.work().report() != null
                || !events(done).isEmpty()
                || sql.exists(
                        "select from event where asset_id = ? and type = 'fettle.maintenance.done' and data ->> 'workOrderId' is not null and lower(data ->> 'workOrderId') = ?",
                        done.assetId(),
                        done.id().toString());
    }
}
