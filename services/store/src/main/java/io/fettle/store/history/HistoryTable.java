package io.fettle.store.history;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.usage.SameTimeJobs;
import io.fettle.domain.usage.StoredEvent;
import io.fettle.platform.database.Sql;
import io.fettle.platform.database.UnreadableRow;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads the history of events. */
public record HistoryTable(Sql sql) {
    /** No age depends on a description, and they can be most of a history's bytes. A fault keeps its own, for its order. */
    private static final String COLUMNS = "seq, source, id, asset_id, type, time,"
            + " case when type = 'fettle.fault.reported' then data else data - 'description' end as data";

    /** Whether the row {@code event} is a job that one with an earlier time has reported. */
    static final String REPORTED_BEFORE = """
        case when event.type = 'fettle.maintenance.done' and event.data ->> 'workOrderId' is not null then exists (
            select from event as earlier
            where earlier.asset_id = event.asset_id and earlier.type = 'fettle.maintenance.done' and earlier.data ->> 'workOrderId' is not null
                and lower(earlier.data ->> 'workOrderId') = lower(event.data ->> 'workOrderId')
                and earlier.data ->> 'kind' = event.data ->> 'kind' and earlier.time < event.time and not earlier.retracted
                and (earlier.data ->> 'workOrderId' = event.data ->> 'workOrderId' and earlier.data ->> 'item' is not distinct from event.data ->> 'item'
                    or event.data ->> 'workOrderId' ~ '%s'))
        else false end
        """.formatted(SameTimeJobs.OWN_ORDER_ID);

    /** Hands on each of those keys that is stored, with its event unless that is damaged. */
    public void find(Collection<Event.Key> keys, BiConsumer<Event.Key, Optional<Event>> reader) {
        if (!keys.isEmpty()) {
            sql.forEachLarge(
                    "select event.* from unnest(?, ?) as wanted (source, id) join event using (source, id)",
                    row -> reader.accept(
                            new Event.Key(row.text("source"), row.text("id")),
                            UnreadableRow.unlessDamaged(() -> EventRows.read(row))),
                    Sql.column(keys, Event.Key::source),
                    Sql.column(keys, Event.Key::id));
        }
    }

    /** The rows of those among these events that report a job again. */
    public Set<Long> reportedBefore(Stream<StoredEvent> events) {
        List<Event> jobs = events.map(StoredEvent::event)
                .filter(it -> it.data() instanceof EventData.MaintenanceDone job && job.workOrderId() != null)
                .toList();
        return jobs.isEmpty()
                ? Set.of()
                : new HashSet<>(sql.list(
                        "select seq from unnest(?, ?) as wanted (source, id) join event using (source, id) where "
                                + REPORTED_BEFORE,
                        row -> row.number("seq"),
                        Sql.column(jobs, Event::source),
                        Sql.column(jobs, Event::id)));
    }

    /** Streams at most so many of the asset's standing registrations and updates, and answers whether that was all of them. */
    public boolean identities(String assetId, long most, Consumer<StoredEvent> reader) {
        var count = new AtomicLong();
        sql.forEach(
                "select " + COLUMNS + """
             from event where asset_id = ? and type in ('fettle.asset.registered', 'fettle.asset.updated') and not retracted limit ?
            """,
                row -> {
                    count.incrementAndGet();
                    reader.accept(new StoredEvent(row.number("seq"), EventRows.read(row)));
                },
                assetId,
                most);
        return count.get() < most;
    }

    /** The time of the first standing event of an asset that has one. */
    public Instant start(String assetId) {
        return sql.one(
                "select time from event where asset_id = ? and not retracted order by time limit 1",
                row -> row.instant("time"),
                assetId);
    }

    /** Whether the asset has fewer than so many events after that time. */
    public boolean hasFewer(String assetId, Instant after, long than) {
        return than
                > sql.count(
                        "select count(*) from (select from event where asset_id = ? and time > ?::timestamptz limit ?) as found",
                        assetId,
                        Sql.text(after),
                        than);
    }

    /** The assets that have ever been in that class, unless they or their events are more than so many. */
    public Optional<List<String>> assetsWithin(String classId, int mostAssets, long mostEvents) {
        List<String> ids = sql.list(
                "select id from asset where ? = any(class_ids) and state is not null order by id limit ?",
                row -> row.text("id"),
                classId,
                mostAssets + 1);
        return Optional.of(ids)
                .filter(it -> it.size() <= mostAssets
                        && mostEvents
                                >= sql.count(
                                        "select count(*) from (select from event where asset_id = any(?) limit ?) as found",
                                        it,
                                        mostEvents + 1));
    }

    /** Streams the asset's standing events after that time, in order. */
    public void replay(String assetId, Instant after, Consumer<StoredEvent> reader) {
        sql.forEach(
                "select " + COLUMNS + ", " + REPORTED_BEFORE + """
             as reported_before
            from event where asset_id = ? and time > ?::timestamptz and not retracted order by time, source, id
            """,
                row -> reader.accept(
                        new StoredEvent(row.number("seq"), EventRows.read(row), row.truth("reported_before"))),
                assetId,
                Sql.text(after));
    }
}
