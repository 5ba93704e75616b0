package io.fettle.store.imports;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.store.queue.AdvisoryLock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which event each imported row became, and which runs hold it. An event stands for as long as any run that holds it does.
 * Every change needs {@link AdvisoryLock#IMPORTS}.
 */
public record ImportedEvents(Sql sql) {
    public static final String SOURCE = "/fettle/import";
    public static final String UNDO_SOURCE = "/fettle/undo";

    private static final long RESTORED = 0;
    private static final String REGISTRATION = "registration";
    private static final Pattern EVENT_ID = Pattern.compile("(.+?)(?:\\.(\\d{1,9}))?");

    /**
     * @param added how many of the events no run had sent before
     * @param held how many this run had not sent before
     */
    public record Claimed(List<Event> events, long added, long held) {}

    public record Entry(String rowId, int generation, String assetId, Instant time) {
        public String eventId() {
            return generation == 0 ? rowId : rowId + "." + generation;
        }

        private static Entry of(Row row) {
            return new Entry(
                    row.text("row_id"), (int) row.number("generation"), row.text("asset_id"), row.instant("time"));
        }

        private static Entry of(String eventId, Event event) {
            Matcher id = EVENT_ID.matcher(eventId);
            boolean later = id.matches() && id.group(2) != null;
            return new Entry(
                    later ? id.group(1) : eventId,
                    later ? Integer.parseInt(id.group(2)) : 0,
                    event.assetId(),
                    event.time());
        }
    }

    private record Latest(Entry entry, boolean stands, boolean held) {}

    /** The rows as events. One that was sent before keeps its id and its time, and so is a plain duplicate. */
    public Claimed claim(long run, Collection<Event> rows) {
        Map<String, Latest> known = new HashMap<>();
        sql.forEach(
                """
select it.*, ?::bigint = any(runs) as held, undone_by is null and (slot is null or slot = ? or not exists (
    select from imported_event as later
    where (later.asset_id, later.slot) = (it.asset_id, it.slot) and later.time > it.time and later.undone_by is null)) as stands
from unnest(?) as wanted (id) cross join lateral (
    select * from imported_event where row_id = wanted.id order by generation desc limit 1) as it
""",
                row -> known.put(row.text("row_id"), new Latest(Entry.of(row), row.truth("stands"), row.truth("held"))),
                run,
                REGISTRATION,
                Sql.column(rows, Event::id));
        List<Entry> entries = new ArrayList<>();
        List<Event> events = new ArrayList<>();
        long added = 0;
        long held = 0;
        for (Event row : rows) {
            Latest latest = known.get(row.id());
            boolean repeats = latest != null && latest.stands();
            Entry entry = latest != null && repeats
                    ? latest.entry()
                    : new Entry(
                            row.id(), latest == null ? 0 : latest.entry().generation() + 1, row.assetId(), row.time());
            added += repeats ? 0 : 1;
            held += latest != null && repeats && latest.held() ? 0 : 1;
            entries.add(entry);
            events.add(new Event(row.source(), entry.eventId(), row.assetId(), entry.time(), row.data()));
        }
        hold(run, entries, events);
        return new Claimed(events, added, held);
    }

    /** Learns from an export which rows have been imported and undone, so that importing their files again does the same here. */
    public void restore(List<Event> history) {
        Map<Event.Key, Event> imported = new HashMap<>();
        history.stream().filter(it -> it.source().equals(SOURCE)).forEach(it -> imported.put(it.key(), it));
        List<Event> events = List.copyOf(imported.values());
        hold(RESTORED, events.stream().map(it -> Entry.of(it.id(), it)).toList(), events);
        List<Entry> undone = history.stream()
                .filter(it -> it.source().equals(UNDO_SOURCE))
                .map(it -> Entry.of(it.id(), it))
                .toList();
        sql.update(
                """
insert into imported_event (row_id, generation, asset_id, time, runs, undone_by)
select distinct on (a, b) *, '{}'::bigint[], ?::bigint from unnest(?, ?::integer[], ?, ?::timestamptz[]) as it (a, b, c, d)
on conflict (row_id, generation) do update set undone_by = excluded.undone_by
""",
                RESTORED,
                Sql.column(undone, Entry::rowId),
                Sql.column(undone, Entry::generation),
                Sql.column(undone, Entry::assetId),
                Sql.column(undone, Entry::time));
    }

    private void hold(long run, List<Entry> entries, List<Event> events) {
        sql.update(
                """
insert into imported_event (row_id, generation, asset_id, time, slot, runs)
select *, array[?::bigint] from unnest(?, ?::integer[], ?, ?::timestamptz[], ?)
on conflict (row_id, generation) do update set runs = imported_event.runs || excluded.runs
where not imported_event.runs @> excluded.runs
""",
                run,
                Sql.column(entries, Entry::rowId),
                Sql.column(entries, Entry::generation),
                Sql.column(entries, Entry::assetId),
                Sql.column(entries, Entry::time),
                Sql.column(events, it -> slotOf(it.data())));
    }

    /** Lets go of a run's events, and marks as undone those that no other holds. A registration stays while its asset has other events. */
    public void release(long run) {
        sql.update("create temporary table released (asset_id text collate \"C\" primary key) on commit drop");
        sql.update("""
with let_go as (
    update imported_event set runs = array_remove(runs, ?::bigint),
        undone_by = case when cardinality(runs) = 1 and slot is distinct from ? then ?::bigint end
    where ?::bigint = any(runs) and undone_by is null returning asset_id)
insert into released select distinct asset_id from let_go
""", run, REGISTRATION, run, run);
        sql.update("""
update imported_event set undone_by = ?
where slot = ? and runs = '{}' and undone_by is null and asset_id in (
    select asset_id from released
    where not exists (select from event where asset_id = released.asset_id and source not in (?, ?) and not retracted)
    except select asset_id from imported_event where undone_by is null and runs <> '{}')
""", run, REGISTRATION, SOURCE, UNDO_SOURCE);
    }

    /** Forgets a run that added nothing. Its events stay as they were before it. */
    public void forget(long run) {
        sql.update(
                "update imported_event set runs = array_remove(runs, ?::bigint) where ?::bigint = any(runs)", run, run);
    }

    /** Whether no other run holds one of its events, as after the undoing of an earlier one. */
    public boolean holdsAlone(long run) {
        return sql.exists("select from imported_event where runs = array[?::bigint]", run);
    }

    public List<Entry> undoneBy(long run, String afterRowId, int most) {
        return sql.list(
                "select * from imported_event where undone_by = ? and row_id > ? order by row_id limit ?",
                Entry::of,
                run,
                afterRowId,
                most);
    }

    private static @Nullable String slotOf(EventData data) {
        if (data instanceof EventData.MissionBooked booking) {
            return "mission " + booking.missionId();
        }
        if (data instanceof EventData.MissionCancelled booking) {
            return "mission " + booking.missionId();
        }
        return data instanceof EventData.AssetRegistered
                ? REGISTRATION
                : data instanceof EventData.AssetUpdated ? "update" : null;
    }
}
