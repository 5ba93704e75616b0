package io.fettle.tracker.store;

import io.fettle.platform.asset.Step;
import io.fettle.platform.database.Sql;
import io.fettle.tracker.life.Track;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads the steps that tracks were aged by. */
record StepTable(Sql sql) {
    /** By asset, in order. They are all held at once, so this is for short lives. */
    Map<String, List<Step>> of(Map<String, Track> tracks) {
        Map<String, List<Step>> steps = new HashMap<>();
        if (!tracks.isEmpty()) {
            sql.forEach(
                    "select " + Step.COLUMNS + """
                     from unnest(?, ?::integer[], ?::integer[]) as wanted (id, first, count)
                    cross join lateral (
                        select * from step where asset_id = wanted.id and number >= first and number < count offset 0) as step
                    order by asset_id, number
                    """,
                    row -> steps.computeIfAbsent(row.text("asset_id"), id -> new ArrayList<>())
                            .add(Step.read(row)),
                    tracks.keySet(),
                    Sql.column(tracks.values(), Track::firstStep),
                    Sql.column(tracks.values(), Track::steps));
        }
        return steps;
    }

    void forEach(String assetId, Track track, Consumer<Step> reader) {
        sql.forEach(
                "select " + Step.COLUMNS
                        + " from step where asset_id = ? and number >= ? and number < ? order by number",
                row -> reader.accept(Step.read(row)),
                assetId,
                track.firstStep(),
                track.steps());
    }
}
