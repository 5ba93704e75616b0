package io.fettle.store.asset;

import io.fettle.domain.asset.Step;
import io.fettle.domain.usage.Track;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads the steps of histories. */
public record StepTable(Sql sql) {
    /** The columns that {@link #read} needs. */
    public static final String COLUMNS =
            "asset_id, number, kind, class_id, time, usage, severity, working, watched, effect";

    /** Without its bill. */
    public static Step read(Row row) {
        return new Step(
                (int) row.number("number"),
                row.constant("kind", Step.Kind.class),
                row.text("class_id"),
                row.instant("time"),
                new Step.Run(row.real("usage"), row.real("severity"), row.real("working"), row.truth("watched")),
                row.optionalJson("effect", Step.Effect.class).orElse(null),
                null);
    }
    /** By asset, in order. They are all held at once, so this is for short lives. */
    public Map<String, List<Step>> of(Map<String, Track> tracks) {
        Map<String, List<Step>> steps = new HashMap<>();
        if (!tracks.isEmpty()) {
            sql.forEach(
                    "select " + COLUMNS + """
                     from unnest(?, ?::integer[], ?::integer[]) as wanted (id, first, count)
                    cross join lateral (
                        select * from step where asset_id = wanted.id and number >= first and number < count offset 0) as step
                    order by asset_id, number
                    """,
                    row -> steps.computeIfAbsent(row.text("asset_id"), id -> new ArrayList<>())
                            .add(read(row)),
                    tracks.keySet(),
                    Sql.column(tracks.values(), Track::firstStep),
                    Sql.column(tracks.values(), Track::steps));
        }
        return steps;
    }

    public void forEach(String assetId, Track track, Consumer<Step> reader) {
        sql.forEach(
                "select " + COLUMNS + " from step where asset_id = ? and number >= ? and number < ? order by number",
                row -> reader.accept(read(row)),
                assetId,
                track.firstStep(),
                track.steps());
    }
}
