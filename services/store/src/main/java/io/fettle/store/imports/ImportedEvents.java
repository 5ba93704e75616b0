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
import java.util.stream.Collectors;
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
    static final String REGISTRATION = "registration";

    /** Whether the entry {@code it} is neither undone nor corrected. */
    static final String STANDS = """
        (it.undone_by is null and not exists (select from imported_event as correction
            where correction.row_id = it.row_id || '-corrected-' || it.generation and correction.undone_by is null offset 0))
        """;

    /** That of the entry {@code it}. */
    static final String EVENT_ID = "(it.row_id || case when it.generation = 0 then '' else '.' || it.generation end)";

    /**
     * @param added how many of the events no run had sent before
     * @param held how many this run had not sent before
     * @param moved how many of the added move a stored event to another item
     * @param corrected how many stored rows it corrects or withdraws
     */
    public record Claimed(List<Event> events, long added, long held, long moved, long corrected) {}

    /**
     * @param rowId which of the ledger's rows it is
     * @param id absent where another program has chosen it
     */
    public record Claim(String rowId, Event sent, @Nullable RowId id) {
        Optional<RowId.Version> replaces() {
            return Optional.ofNullable(id).map(RowId::replaces);
        }

        private boolean withdraws() {
            return replaces().isPresent() && sent.data() instanceof EventData.EventRetracted;
        }
    }

    public record Entry(String rowId, int generation, String assetId, Instant time) {
        public RowId.Version version() {
            return new RowId.Version(rowId, generation);
        }

        public String eventId() {
            return version().eventId();
        }

        static Entry of(Row row) {
            return new Entry(
                    row.text("row_id"), (int) row.number("generation"), row.text("asset_id"), row.instant("time"));
        }

        private static Entry of(String eventId, Event event) {
            RowId.Version version = RowId.Version.ofEvent(eventId);
            return new Entry(version.rowId(), version.generation(), event.assetId(), event.time());
        }
    }

    /**
     * The version of a row that stands, or else its last.
     *
     * @param next the generation that a new version would have
     * @param needs the versions that it stands in place of
     */
    public record Latest(
            Entry entry,
            boolean stands,
            boolean held,
            @Nullable String item,
            @Nullable String order,
            int next,
            List<RowId.Version> needs) {}

    /** @param known whether some run had sent it, and {@code held} whether this one had */
    record Kept(
            Entry entry, Event event, @Nullable Claim claim, boolean known, boolean held, List<RowId.Version> needs) {
        Kept(Entry entry, Event event, @Nullable Claim claim, boolean known, boolean held) {
            this(entry, event, claim, known, held, List.of());
        }

        @Nullable
        String sentAs() {
            return id().map(RowId::withCell)
                    .filter(it -> !it.equals(entry.rowId()))
                    .orElse(null);
        }

        private Optional<RowId> id() {
            return Optional.ofNullable(claim).map(Claim::id);
        }
    }

    /**
     * The rows as events. One that was sent before keeps its id, its time and its item, and so is a plain duplicate. If its item has changed, an event follows that moves it.
     * One that corrects a stored row comes with that row's retraction, and one whose data is a retraction only withdraws that row.
     */
    public Claimed claim(long run, Collection<Claim> rows, Instant now) {
        Map<String, Latest> known = latest(run, rows.stream().map(Claim::rowId).toList());
        var corrections = new RowCorrections(this, run, rows);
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
            if (claim.withdraws()) {
                corrections.replace(claim);
            } else if (latest == null || !latest.stands() || corrections.retracts(latest)) {
                var entry = new Entry(claim.rowId(), latest == null ? 0 : latest.next(), row.assetId(), row.time());
                kept.add(new Kept(
                        entry, eventOf(entry, row, row.data()), claim, false, false, corrections.replace(claim)));
            } else {
                Entry entry = latest.entry();
                kept.add(new Kept(
                        entry,
                        eventOf(entry, row, RowItems.with(row.data(), latest.item())),
                        claim,
                        true,
                        latest.held()));
                corrections.keep(latest.needs());
                if (RowItems.isWork(row.data())) {
                    Optional<Kept> move =
                            move(claim, latest, moves.getOrDefault(ImportedItems.movesOf(entry), List.of()), now);
                    move.ifPresent(kept::add);
                    moved += move.filter(it -> !it.known()).isPresent() ? 1 : 0;
                }
            }
        }
        long added = kept.stream().filter(it -> !it.known()).count();
        long held = kept.stream().filter(it -> !it.held()).count();
        List<Kept> retractions = corrections.retractions(now);
        kept.addAll(retractions);
        hold(run, kept);
        return new Claimed(
                kept.stream().map(Kept::event).toList(),
                added,
                held,
                moved,
                retractions.stream().filter(it -> !it.known()).count());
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

    /** By row id. */
    public Map<String, Latest> latest(long run, Collection<String> rowIds) {
        Map<String, Latest> known = new HashMap<>();
        sql.forEach(
                """
                select it.*, ?::bigint = any(runs) as held, coalesce(needs, '{}') as needed
                from unnest(?) as wanted (id) cross join lateral (
                    select it.*, max(generation) over () + 1 as next, %s and (slot is null or slot = ? or not exists (
                        select from imported_event as later
                        where (later.asset_id, later.slot) = (it.asset_id, it.slot) and later.time > it.time and later.undone_by is null)) as stands
                    from imported_event as it where row_id = wanted.id order by stands desc, generation desc limit 1) as it
                """.formatted(STANDS),
                row -> known.put(row.text("row_id"), latest(row, row.truth("stands"), row.truth("held"), (int)
                        row.number("next"))),
                run,
                rowIds,
                REGISTRATION);
        return known;
    }

    /** Those very versions, whether they stand or not. */
    Map<RowId.Version, Latest> versions(Collection<RowId.Version> wanted) {
        Map<RowId.Version, Latest> found = new HashMap<>();
        sql.forEach(
                """
                select it.*, coalesce(needs, '{}') as needed, %s as stands from unnest(?, ?::integer[]) as wanted (id, generation)
                cross join lateral (select * from imported_event where (row_id, generation) = (wanted.id, wanted.generation) offset 0) as it
                """.formatted(STANDS),
                row -> found.put(Entry.of(row).version(), latest(row, row.truth("stands"), false, 0)),
                Sql.column(wanted, RowId.Version::rowId),
                Sql.column(wanted, RowId.Version::generation));
        return found;
    }

    private static Latest latest(Row row, boolean stands, boolean held, int next) {
        return new Latest(
                Entry.of(row),
                stands,
                held,
                row.optionalText("item").orElse(null),
                row.optionalText("order_key").orElse(null),
                next,
                row.texts("needed").stream().map(RowId.Version::ofEvent).toList());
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
insert into imported_event (row_id, generation, asset_id, time, slot, item, item_cell, sent_as, assigned_at, order_key, needs, runs)
                select a, b, c, d, e, f, g, h, i, j, nullif(string_to_array(k, ' '), '{}'), array[?::bigint]
                from unnest(?, ?::integer[], ?, ?::timestamptz[], ?, ?, ?, ?, ?::timestamptz[], ?, ?) as it (a, b, c, d, e, f, g, h, i, j, k)
on conflict (row_id, generation) do update set runs = imported_event.runs || excluded.runs, sent_as = excluded.sent_as,
                    order_key = coalesce(imported_event.order_key, excluded.order_key)
where not imported_event.runs @> excluded.runs
""",
                run,
                Sql.column(kept, it -> it.entry().rowId()),
                Sql.column(kept, it -> it.entry().generation()),
                Sql.column(kept, it -> it.entry().assetId()),
                Sql.column(kept, it -> it.entry().time()),
                Sql.column(kept, it -> slotOf(it.event().data())),
                Sql.column(kept, it -> it.event().data().item()),
                Sql.column(kept, it -> it.id().map(RowId::itemCell).orElse(null)),
                Sql.column(kept, Kept::sentAs),
                Sql.column(
                        kept,
                        it -> it.event().data() instanceof EventData.ItemAssigned move ? move.assignedAt() : null),
                Sql.column(
                        kept,
                        it -> it.event().data() instanceof EventData.ItemAssigned
                                ? null
                                : it.id().map(RowId::order).orElse(null)),
                Sql.column(
                        kept,
                        it -> it.needs().stream().map(RowId.Version::eventId).collect(Collectors.joining(" "))));
    }

    /** Whether its id stands for its content, less its item, cause and payer, a listed asset's wear, and what a hire took from the stored one. A stored event with that id is the same row. */
    public static boolean isNamedByContent(Event event) {
        return event.source().equals(SOURCE)
                && (RowItems.isWork(event.data())
                        || (event.data() instanceof EventData.AssetRegistered it && it.sincePm() != null)
                        || event.data() instanceof EventData.MissionBooked
                        || event.data() instanceof EventData.MissionStarted);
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
