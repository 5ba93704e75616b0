package io.fettle.store.imports;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.store.queue.AdvisoryLock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which event each imported row became, and which runs hold it. An event stands for as long as any run that holds it does.
 * Every change needs {@link AdvisoryLock#IMPORTS}.
 */
public record ImportedEvents(Sql sql) {
    public static final String SOURCE = Event.IMPORT_SOURCE;
    public static final String UNDO_SOURCE = "/fettle/undo";

    private static final long RESTORED = 0;
    private static final String REGISTRATION = "registration";
    private static final Pattern EVENT_ID = Pattern.compile("(.+?)(?:\\.(\\d{1,9}))?");

    /**
     * @param added how many of the events no run had sent before
     * @param held how many this run had not sent before
     * @param moved how many of the added move a stored event to another item
     */
    public record Claimed(List<Event> events, long added, long held, long moved) {}

    /**
     * @param rowId which of the ledger's rows it is
     * @param itemCell as in {@link RowId}
     */
    public record Claim(String rowId, Event sent, @Nullable String itemCell) {}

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

    private record Latest(
            Entry entry,
            boolean stands,
            boolean held,
            @Nullable String item) {}

    /** @param known whether some run had sent it, and {@code held} whether this one had */
    private record Kept(Entry entry, Event event, @Nullable Claim claim, boolean known, boolean held) {
        @Nullable
        String sentAs() {
            return claim == null || claim.sent().id().equals(entry.rowId())
                    ? null
                    : claim.sent().id();
        }
    }

    /**
     * The rows as events. One that was sent before keeps its id, its time and its item, and so is a plain duplicate. If
     * its item has changed, an event follows that moves it.
     */
    public Claimed claim(long run, Collection<Claim> rows, Instant now) {
        Map<String, Latest> known = latest(run, rows);
        Map<String, List<ImportedItems.Move>> moves = new ImportedItems(sql)
                .moves(
                        run,
                        rows.stream()
                                .filter(it -> RowItems.isWork(it.sent().data()))
                                .flatMap(it -> Stream.ofNullable(known.get(it.rowId())))
                                .map(Latest::entry)
                                .toList());
        List<Kept> kept = new ArrayList<>();
        long moved = 0;
        for (Claim claim : rows) {
            Event row = claim.sent();
            Latest latest = known.get(claim.rowId());
            if (latest == null || !latest.stands()) {
                var entry = new Entry(
                        claim.rowId(), latest == null ? 0 : latest.entry().generation() + 1, row.assetId(), row.time());
                kept.add(new Kept(entry, eventOf(entry, row, row.data()), claim, false, false));
                continue;
            }
            Entry entry = latest.entry();
            kept.add(new Kept(
                    entry, eventOf(entry, row, RowItems.with(row.data(), latest.item())), claim, true, latest.held()));
            if (RowItems.isWork(row.data())) {
                Optional<Kept> move =
                        move(claim, latest, moves.getOrDefault(ImportedItems.movesOf(entry), List.of()), now);
                move.ifPresent(kept::add);
                moved += move.filter(it -> !it.known()).isPresent() ? 1 : 0;
            }
        }
        hold(run, kept);
        return new Claimed(
                kept.stream().map(Kept::event).toList(),
                kept.stream().filter(it -> !it.known()).count(),
                kept.stream().filter(it -> !it.held()).count(),
                moved);
    }

    /** The move that gives a stored event the row's item: the one in force, a new one, or none if it never needed one. */
    private static Optional<Kept> move(Claim claim, Latest target, List<ImportedItems.Move> earlier, Instant now) {
        String item = claim.sent().data().item();
        Optional<ImportedItems.Move> inForce = ImportedItems.inForce(earlier);
        if (inForce.isEmpty() && Objects.equals(item, target.item())) {
            return Optional.empty();
        }
        Optional<ImportedItems.Move> same = inForce.filter(it -> Objects.equals(item, it.item()));
        // Of several moves the latest counts, and the clocks of two gateways may differ.
        Instant assignedAt = same.map(ImportedItems.Move::assignedAt)
                .orElseGet(() -> earlier.stream()
                        .map(it -> it.assignedAt().plusMillis(1))
                        .reduce(now.truncatedTo(ChronoUnit.MILLIS), (one, other) -> one.isAfter(other) ? one : other));
        var entry = new Entry(
                ImportedItems.movesOf(target.entry()),
                same.map(ImportedItems.Move::generation)
                        .orElse(earlier.isEmpty() ? 0 : earlier.get(0).generation() + 1),
                target.entry().assetId(),
                target.entry().time());
        var data = new EventData.ItemAssigned(SOURCE, target.entry().eventId(), item, assignedAt, null, null);
        return Optional.of(new Kept(
                entry,
                eventOf(entry, claim.sent(), data),
                claim,
                same.isPresent(),
                same.filter(ImportedItems.Move::held).isPresent()));
    }

    private static Event eventOf(Entry entry, Event row, EventData data) {
        return new Event(row.source(), entry.eventId(), row.assetId(), entry.time(), data);
    }

    private Map<String, Latest> latest(long run, Collection<Claim> rows) {
        Map<String, Latest> known = new HashMap<>();
        sql.forEach(
                """
select it.*, ?::bigint = any(runs) as held, undone_by is null and (slot is null or slot = ? or not exists (
    select from imported_event as later
    where (later.asset_id, later.slot) = (it.asset_id, it.slot) and later.time > it.time and later.undone_by is null)) as stands
from unnest(?) as wanted (id) cross join lateral (
    select * from imported_event where row_id = wanted.id order by generation desc limit 1) as it
""",
                row -> known.put(
                        row.text("row_id"),
                        new Latest(
                                Entry.of(row),
                                row.truth("stands"),
                                row.truth("held"),
                                row.optionalText("item").orElse(null))),
                run,
                REGISTRATION,
                Sql.column(rows, Claim::rowId));
        return known;
    }

    /** Learns from an export which rows have been imported and undone, so that importing their files again does the same here. */
    public void restore(List<Event> history) {
        Map<Event.Key, Event> imported = new HashMap<>();
        history.stream().filter(it -> it.source().equals(SOURCE)).forEach(it -> imported.put(it.key(), it));
        hold(
                RESTORED,
                imported.values().stream()
                        .map(it -> new Kept(Entry.of(it.id(), it), it, null, false, false))
                        .toList());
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

    private void hold(long run, List<Kept> kept) {
        sql.update(
                """
insert into imported_event (row_id, generation, asset_id, time, slot, item, item_cell, sent_as, assigned_at, runs)
select *, array[?::bigint] from unnest(?, ?::integer[], ?, ?::timestamptz[], ?, ?, ?, ?, ?::timestamptz[])
on conflict (row_id, generation) do update set runs = imported_event.runs || excluded.runs, sent_as = excluded.sent_as
where not imported_event.runs @> excluded.runs
""",
                run,
                Sql.column(kept, it -> it.entry().rowId()),
                Sql.column(kept, it -> it.entry().generation()),
                Sql.column(kept, it -> it.entry().assetId()),
                Sql.column(kept, it -> it.entry().time()),
                Sql.column(kept, it -> slotOf(it.event().data())),
                Sql.column(kept, it -> it.event().data().item()),
                Sql.column(kept, it -> it.claim() == null ? null : it.claim().itemCell()),
                Sql.column(kept, Kept::sentAs),
                Sql.column(
                        kept,
                        it -> it.event().data() instanceof EventData.ItemAssigned move ? move.assignedAt() : null));
    }

    /** Whether its id stands for its content, less its item, cause and payer, and what a hire took from the stored one. A stored event with that id is the same row. */
    public static boolean isNamedByContent(Event event) {
        return event.source().equals(SOURCE)
                && (RowItems.isWork(event.data())
                        || event.data() instanceof EventData.MissionBooked
                        || event.data() instanceof EventData.MissionStarted);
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
