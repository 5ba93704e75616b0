package io.fettle.store.order;

import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Causes;
import io.fettle.domain.event.Event;
import io.fettle.platform.database.Sql;
import io.fettle.store.history.EventRows;
import io.fettle.store.outbox.Outbox;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.StaleMark;
import io.fettle.store.queue.StaleMarks;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Adds events of Fettle's own to the history. They are stored here and now, so that the status waits for them, and go through the topic too, which must hold every event. */
public record OwnEvents(Sql sql) {
    /** @param since by asset, when the oldest input behind its events arrived */
    public void add(List<Event> events, Cause cause, Function<String, Instant> since) {
        List<Event> added = new ArrayList<>();
        EventRows.insertMissing(sql, events, (event, seq) -> added.add(event));
        StaleMarks.TRACKER.add(
                sql,
                added.stream()
                        .map(it -> new StaleMark(
                                it.assetId(), Causes.of(cause), Lane.LIVE, since.apply(it.assetId()), it.time()))
                        .toList());
        Outbox.add(
                sql,
                added.stream()
                        .map(it -> Outbox.message(it, since.apply(it.assetId())))
                        .toList());
    }
}
