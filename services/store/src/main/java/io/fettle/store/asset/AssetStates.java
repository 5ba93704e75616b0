package io.fettle.store.asset;

import io.fettle.common.text.Text;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.MeterRestart;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.usage.AssetFacts;
import io.fettle.domain.usage.AssetUsage;
import io.fettle.domain.usage.MeterFacts;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.platform.database.UnreadableRow;
import io.fettle.store.catalog.CatalogSource;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads assets as they stand: what the tracker has stored, with the wear that follows from their steps under today's laws. It takes no locks. */
public record AssetStates(Sql sql, CatalogSource classes) {

    private static final int MOST_ATTEMPTS = 10;

    /** @param problem why there is no {@code asset} */
    public record State(
            String id,
            AssetStatus status,
            Optional<String> problem,
            Optional<TrackedAsset> asset,
            Optional<WearTable.Checked> checked,
            Optional<WearFold.Checkpoint> checkpoint,
            List<MeterRestart> restarts) {
        State with(TrackedAsset other) {
            return new State(id, status, problem, Optional.of(other), checked, checkpoint, restarts);
        }
    }

    /** An asset whose steps have yet to be read. */
    public static final class Unfolded {

        private final State stored;
        private final Optional<WearFold> fold;
        private final Optional<Instant> lastWrittenAt;
        private boolean complete;

        /** The further meters whose last steps have not been found as its state has them. */
        private final List<MeterFacts> unread;

        private Unfolded(State stored, Optional<WearFold> fold, Optional<Instant> lastWrittenAt) {
            this.stored = stored;
            this.fold = fold;
            this.lastWrittenAt = lastWrittenAt;
            complete = fold.filter(it -> it.until() > it.from()).isEmpty();
            unread = new ArrayList<>(fold.map(WearFold::otherMeters).orElse(List.of()));
            unread.removeIf(it -> it.steps().count() == 0);
        }

        public String id() {
            return stored.id();
        }

        public int steps() {
            return fold.map(it -> it.until() - it.from()).orElse(0)
                    + unread.stream()
                            .mapToInt(it -> it.steps().count() - it.steps().first())
                            .sum();
        }

        private boolean isComplete() {
            return complete && unread.isEmpty();
        }

        private void add(MeterFacts meter, Row step) {
            fold.orElseThrow().add(meter.id(), step);
            if (step.number("number") == meter.steps().count() - 1
                    && step.real("usage") == meter.steps().lastUsage()) {
                unread.remove(meter);
            }
        }

        private void add(Row step) {
            WearFold wear = fold.orElseThrow();
            wear.add(step);
            complete = step.number("number") == wear.until() - 1
                    && step.optionalInstant("written_at").equals(lastWrittenAt);
        }

        private State finish() {
            return fold.map(wear -> {
                        Optional<TrackedAsset> asset = wear.finish();
                        return new State(
                                id(),
                                asset.isPresent() ? stored.status() : AssetStatus.ERROR,
                                wear.problem(),
                                asset,
                                stored.checked(),
                                wear.checkpoint(),
                                stored.restarts());
                    })
                    .orElse(stored);
        }
    }

    /** @throws UnreadableRow if it is damaged */
    public Optional<State> find(String assetId) {
        return Optional.ofNullable(fold(begin(List.of(assetId), false), false).get(assetId));
    }

    /** By id. Those that are damaged are passed over. */
    public Map<String, State> readable(Collection<String> assetIds) {
        return fold(begin(assetIds, true), true);
    }

    /** For a caller that wants to know first how many steps there are to {@link #fold}. */
    public List<Unfolded> begin(Collection<String> assetIds, boolean skipDamaged) {
        record Found(
                State stored, List<String> classIds, Optional<AssetUsage> usage, Optional<Instant> lastWrittenAt) {}
        String query = """
                select id, status, asset.problem, asset.class_ids, state, fit, risk_factor, checkpoint, %s,
                       (select written_at from step where asset_id = id order by number desc limit 1) as last_written_at,
                       case when checkpoint is not null then (
                           select written_at from step where asset_id = id and number = (checkpoint -> 'wear' ->> 'steps')::integer - 1) end as checkpoint_written_at
                from asset join track on track.asset_id = id left join wear on wear.asset_id = id where id = any(?)
                """.formatted(TrackTable.LATEST);
        Function<Row, Found> reading = row -> {
            Optional<AssetFacts> facts = row.optionalJson("state", AssetFacts.class);
            return new Found(
                    stored(row, facts),
                    row.texts("class_ids"),
                    facts.map(it -> TrackTable.usage(it, row)),
                    row.optionalInstant("last_written_at"));
        };
        List<Found> found =
                skipDamaged ? sql.listReadable(query, reading, assetIds) : sql.list(query, reading, assetIds);
        // Read after the assets, so that it holds every version that they are stamped with.
        Catalog catalog = classes.current(sql);
        return found.stream()
                .map(it -> new Unfolded(
                        it.stored(),
                        it.usage()
                                .map(usage -> new WearFold(
                                        usage,
                                        it.classIds(),
                                        classes.forSteps(catalog, usage.facts()),
                                        it.stored().checkpoint())),
                        it.lastWrittenAt()))
                .toList();
    }

    /** An asset whose steps the tracker has rewritten meanwhile is read again. If they never match, it is damaged. */
    public Map<String, State> fold(List<Unfolded> assets, boolean skipDamaged) {
        Map<String, State> states = new HashMap<>();
        List<Unfolded> waiting = assets;
        for (int attempt = 0; attempt < MOST_ATTEMPTS && !waiting.isEmpty(); attempt++) {
            readSteps(waiting.stream().filter(it -> !it.complete).toList());
            readOtherMeters(waiting);
            waiting.stream().filter(Unfolded::isComplete).forEach(it -> states.put(it.id(), it.finish()));
            List<String> overtaken = waiting.stream()
                    .filter(it -> !it.isComplete())
                    .map(Unfolded::id)
                    .toList();
            waiting = overtaken.isEmpty() ? List.of() : begin(overtaken, skipDamaged);
        }
        if (!waiting.isEmpty() && !skipDamaged) {
            throw new UnreadableRow(
                    "the stored steps of asset " + Text.quoted(waiting.get(0).id()) + " do not match its state");
        }
        new SymptomReader(sql)
                .addTo(states.values().stream()
                        .flatMap(it -> it.asset().stream())
                        .toList())
                .forEach(asset -> states.computeIfPresent(asset.id(), (id, state) -> state.with(asset)));
        return states;
    }

    private void readSteps(List<Unfolded> assets) {
        sql.forEach(
                "select place, written_at, " + StepTable.COLUMNS + """
                 from unnest(?, ?::integer[], ?::integer[]) with ordinality as wanted (id, first, count, place)
                cross join lateral (select * from step where asset_id = wanted.id and number >= first and number < count offset 0) as step
                order by place, number
                """,
                row -> assets.get((int) row.number("place") - 1).add(row),
                Sql.column(assets, Unfolded::id),
                Sql.column(assets, it -> it.fold.orElseThrow().from()),
                Sql.column(assets, it -> it.fold.orElseThrow().until()));
    }

    private void readOtherMeters(List<Unfolded> assets) {
        record Wanted(Unfolded asset, MeterFacts meter) {}
        List<Wanted> wanted = assets.stream()
                .flatMap(asset -> asset.unread.stream().map(it -> new Wanted(asset, it)))
                .toList();
        if (!wanted.isEmpty()) {
            sql.forEach(
                    "select place, " + StepTable.COLUMNS + """
                     from unnest(?, ?, ?::integer[], ?::integer[]) with ordinality as wanted (id, meter_id, first, count, place)
                    cross join lateral (
                        select * from meter_step where asset_id = wanted.id and meter = meter_id and number >= first and number < count offset 0) as step
                    order by place, number
                    """,
                    row -> {
                        Wanted it = wanted.get((int) row.number("place") - 1);
                        it.asset().add(it.meter(), row);
                    },
                    Sql.column(wanted, it -> it.asset().id()),
                    Sql.column(wanted, it -> it.meter().id()),
                    Sql.column(wanted, it -> it.meter().steps().first()),
                    Sql.column(wanted, it -> it.meter().steps().count()));
        }
    }

    private static State stored(Row row, Optional<AssetFacts> facts) {
        return new State(
                row.text("id"),
                row.constant("status", AssetStatus.class),
                row.optionalText("problem"),
                Optional.empty(),
                row.optionalReal("risk_factor")
                        .map(risk -> new WearTable.Checked(
                                row.optionalText("fit").map(Integer::valueOf).orElse(null), risk)),
                row.readableJson("checkpoint", WearFold.Checkpoint.class)
                        .filter(it ->
                                row.optionalInstant("checkpoint_written_at").equals(Optional.of(it.writtenAt()))),
                facts.map(AssetFacts::allRestarts).orElse(List.of()));
    }
}
