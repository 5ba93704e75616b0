package io.fettle.tracker.store;

import static java.util.Objects.requireNonNull;

import io.fettle.platform.database.CopyRows;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.Sql;
import io.fettle.platform.event.Event;
import io.fettle.platform.event.EventData;
import io.fettle.platform.event.EventType;
import io.fettle.platform.workorder.WorkOrder;
import io.fettle.tracker.life.Recorded;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.postgresql.util.PSQLState;

/** Adds events to the history, each once. Rows go in by key, so that two trackers cannot deadlock. */
public final class NewEvents {
    /** For fewer, the statements around a COPY cost more than it saves. */
    private static final int WORTH_COPYING = 100;

    private static final Comparator<Event> BY_KEY =
            Comparator.comparing(Event::source).thenComparing(Event::id);

    /** COPY is twice as quick, but fails on a duplicate. Those come in runs, as when a feed or a file is sent again. */
    private volatile boolean duplicatesLately;

    /** Answers those that were new. No two of the events may have one key. */
    public List<Recorded> insert(Sql sql, Collection<Event> events) {
        List<Event> sorted = events.stream().sorted(BY_KEY).toList();
        Map<Event.Key, Double> asked = askedEffectiveness(sql, sorted);
        if (sorted.size() >= WORTH_COPYING && !duplicatesLately) {
            sql.update("savepoint copying");
            try {
                List<Recorded> all = copy(sql, sorted, asked);
                sql.update("release copying");
                return all;
            } catch (DatabaseFailure failure) {
                if (!(failure.getCause() instanceof SQLException cause
                        && PSQLState.UNIQUE_VIOLATION.getState().equals(cause.getSQLState()))) {
                    throw failure;
                }
                sql.update("rollback to copying");
            }
        }
        List<Recorded> fresh = insertMissing(sql, sorted, asked);
        duplicatesLately = fresh.size() < sorted.size();
        return fresh;
    }

    /** For each job that answers a work order, the effectiveness that the order asks for. */
    private static Map<Event.Key, Double> askedEffectiveness(Sql sql, List<Event> events) {
        List<Event> jobs = events.stream()
                .filter(it -> it.type() == EventType.MAINTENANCE_DONE)
                .toList();
        Map<Event.Key, Double> asked = new HashMap<>();
        if (!jobs.isEmpty()) {
            sql.forEach(
                    """
                    select job.number, (document ->> 'effectiveness')::float8 as effectiveness
                    from unnest(?, ?, ?::timestamptz[]) with ordinality as job (asset_id, order_id, time, number)
                    join work_order on work_order.asset_id = job.asset_id and case
                        when order_id is not null then work_order.id::text = lower(order_id)
                        else current and live and time >= (document ->> 'raisedAt')::timestamptz - make_interval(days => ?) end
                    """,
                    row -> row.optionalReal("effectiveness")
                            .ifPresent(it -> asked.put(
                                    jobs.get((int) row.number("number") - 1).key(), it)),
                    Sql.column(jobs, Event::assetId),
                    Sql.column(jobs, it -> ((EventData.MaintenanceDone) it.data()).workOrderId()),
                    Sql.column(jobs, Event::time),
                    WorkOrder.OLD_HISTORY_DAYS);
        }
        return asked;
    }

    private static List<Recorded> copy(Sql sql, List<Event> events, Map<Event.Key, Double> asked) {
        List<Long> seqs = sql.one(
                "select array(select nextval('event_seq_seq') from generate_series(1, ?)) as seqs",
                row -> row.numbers("seqs"),
                events.size());
        List<Recorded> all = new ArrayList<>();
        var rows = new CopyRows();
        for (Event event : events) {
            var recorded = new Recorded(seqs.get(all.size()), event, asked.get(event.key()));
            all.add(recorded);
            rows.next(8)
                    .bigint(recorded.seq())
                    .text(event.source())
                    .text(event.id())
                    .text(event.assetId())
                    .text(event.type().cloudEventType())
                    .time(event.time())
                    .jsonb(event.data())
                    .real(recorded.orderEffectiveness());
        }
        rows.into(sql, "event (seq, source, id, asset_id, type, time, data, order_effectiveness)");
        return all;
    }

    private static List<Recorded> insertMissing(Sql sql, List<Event> events, Map<Event.Key, Double> asked) {
        Map<Event.Key, Event> byKey = events.stream().collect(Collectors.toMap(Event::key, it -> it));
        return events.isEmpty()
                ? List.of()
                : sql.list(
                        """
                insert into event (source, id, asset_id, type, time, data, order_effectiveness)
                select * from unnest(?, ?, ?, ?, ?::timestamptz[], ?::jsonb[], ?::float8[])
                on conflict do nothing
                returning seq, source, id
                """,
                        row -> {
                            var key = new Event.Key(row.text("source"), row.text("id"));
                            return new Recorded(row.number("seq"), requireNonNull(byKey.get(key)), asked.get(key));
                        },
                        Sql.column(events, Event::source),
                        Sql.column(events, Event::id),
                        Sql.column(events, Event::assetId),
                        Sql.column(events, event -> event.type().cloudEventType()),
                        Sql.column(events, Event::time),
                        Sql.column(events, Event::data),
                        Sql.column(events, event -> asked.get(event.key())));
    }
}
