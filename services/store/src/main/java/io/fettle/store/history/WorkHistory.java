package io.fettle.store.history;

import io.fettle.common.text.Figures;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.Payer;
import io.fettle.domain.order.Stamp;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.usage.StoredEvent;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads what has happened to one asset in the workshop, for its service record. */
public record WorkHistory(Sql sql, String assetId) {
    /** More make no record that anybody could read. */
    private static final int MOST = 10_000;

    private static final String TYPES = "'fettle.failure.occurred', 'fettle.maintenance.done', 'fettle.meter.replaced'";

    /** Where the asset stood at the time of a failure or a job. */
    public record Place(String classId, double usage) {}

    /** @param by the person who completed it, unless an event from outside did */
    public record Finished(WorkOrder order, Optional<String> by) {}

    /** Its failures, jobs and meter swaps that stand, with their ratings and moves. By time, source and id. */
    public List<StoredEvent> events(Instant from, Instant until) {
        List<StoredEvent> events = sql.listLarge(
                """
                select event.*, %s as reported_before from event
                where asset_id = ? and type in (%s, 'fettle.maintenance.rated', 'fettle.item.assigned') and time >= ? and time < ? and not retracted
                order by time, source, id limit ?
                """.formatted(HistoryTable.REPORTED_BEFORE, TYPES),
                row -> new StoredEvent(row.number("seq"), EventRows.read(row), row.truth("reported_before")),
                assetId,
                from,
                until,
                MOST + 1);
        if (events.size() > MOST) {
            throw new InvalidField("from", "gives over " + Figures.count(MOST, "line") + "; ask for a shorter time");
        }
        return events;
    }

    /** How many such events have been retracted, as a correction does too. */
    public long retracted(Instant from, Instant until) {
        return sql.count(
                "select count(*) from event where asset_id = ? and type in (" + TYPES
                        + ") and time >= ? and time < ? and retracted",
                assetId,
                from,
                until);
    }

    /** Those events with their flags, and with when Fettle got them. */
    public Map<Event.Key, HistoryItem> items(List<Event> events) {
        return sql
                .listLarge(
                        "select event.*, array(select reason from event_flag where event_seq = event.seq) as flags from unnest(?, ?) as wanted (source, id) join event using (source, id)",
                        row -> EventHistory.listed(row).item(),
                        Sql.column(events, Event::source),
                        Sql.column(events, Event::id))
                .stream()
                .collect(Collectors.toMap(HistoryItem::key, it -> it));
    }

    public Map<Instant, Place> places(Instant from, Instant until) {
        Map<Instant, Place> places = new HashMap<>();
        sql.forEach(
                "select time, class_id, usage from step where asset_id = ? and time >= ? and time < ? and kind not in ('change', 'measured') order by number",
                row -> places.put(row.instant("time"), new Place(row.text("class_id"), row.real("usage"))),
                assetId,
                from,
                until);
        return places;
    }

    /** By the digest of its key, who is to pay for each failure that says so. */
    public Map<Long, Payer> failurePayers() {
        Map<Long, Payer> payers = new HashMap<>();
        sql.forEach(
                "select failure, payer from step where asset_id = ? and failure is not null and payer is not null and kind not in ('repair', 'pm', 'replacement', 'other')",
                row -> payers.put(row.number("failure"), row.constant("payer", Payer.class)),
                assetId);
        return payers;
    }

    /** Those of these orders that are the asset's and are done, by id. */
    public Map<String, Finished> orders(Collection<String> ids) {
        return sql
                .listReadable(
                        """
                        select document, (
                            select coalesce(document ->> 'onBehalfOf', document ->> 'changedBy') from order_revision
                            where order_id = it.id and document ->> 'change' = 'completed' order by revision desc limit 1) as completed_by
                        from work_order as it where id = any(?::uuid[]) and asset_id = ? and status = 'done'
                        """,
                        row -> new Finished(
                                row.json("document", WorkOrder.class),
                                row.optionalText("completed_by").filter(it -> !it.equals(Stamp.FETTLE))),
                        ids,
                        assetId)
                .stream()
                .collect(Collectors.toMap(it -> it.order().id().toString(), it -> it));
    }
}
