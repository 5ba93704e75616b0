package io.fettle.store.history;

import io.fettle.domain.event.Event;
import io.fettle.domain.usage.StoredEvent;
import io.fettle.platform.database.CopyRows;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.Sql;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.postgresql.util.PSQLState;

/** Adds events to the history, each once. Rows go in by key, so that two trackers cannot deadlock. */
public final class NewEvents {
    /** For fewer, the statements around a COPY cost more than it saves. */
    private static final int WORTH_COPYING = 100;

    private static final int BYTES_A_COPY = 4 << 20;
    private static final String TABLE = "event (seq, source, id, asset_id, type, time, data)";

    private static final Comparator<Event> BY_KEY =
            Comparator.comparing(Event::source).thenComparing(Event::id);

    /** COPY is twice as quick, but fails on a duplicate. Those come in runs, as when a feed or a file is sent again. */
    private volatile boolean duplicatesLately;

    /** Answers those that were new. No two of the events may have one key. */
    public List<StoredEvent> insert(Sql sql, Collection<Event> events) {
        List<Event> sorted = events.stream().sorted(BY_KEY).toList();

        if (sorted.size() >= WORTH_COPYING && !duplicatesLately) {
            sql.update("savepoint copying");
            try {
                List<StoredEvent> all = copy(sql, sorted);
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
        List<StoredEvent> fresh = insertMissing(sql, sorted);
        duplicatesLately = fresh.size() < sorted.size();
        return fresh;
    }

    private static List<StoredEvent> copy(Sql sql, List<Event> events) {
        List<Long> seqs = sql.one(
                "select array(select nextval('event_seq_seq') from generate_series(1, ?)) as seqs",
                row -> row.numbers("seqs"),
                events.size());
        List<StoredEvent> all = new ArrayList<>();
        var rows = new CopyRows();
        for (Event event : events) {
            if (rows.size() > BYTES_A_COPY) {
                rows.into(sql, TABLE);
                rows = new CopyRows();
            }
            var recorded = new StoredEvent(seqs.get(all.size()), event);
            all.add(recorded);
            rows.next(7)
                    .bigint(recorded.seq())
                    .text(event.source())
                    .text(event.id())
                    .text(event.assetId())
                    .text(event.type().cloudEventType())
                    .time(event.time())
                    .jsonb(event.data());
        }
        rows.into(sql, TABLE);
        return all;
    }

    private static List<StoredEvent> insertMissing(Sql sql, List<Event> events) {
        List<StoredEvent> fresh = new ArrayList<>();
        EventRows.insertMissing(sql, events, (event, seq) -> fresh.add(new StoredEvent(seq, event)));
        return fresh;
    }
}
