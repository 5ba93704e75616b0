package io.fettle.store.asset;

import io.fettle.domain.asset.Step;
import io.fettle.platform.database.Row;

/** Reads the steps of histories. */
public final class StepTable {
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

    private StepTable() {}
}
