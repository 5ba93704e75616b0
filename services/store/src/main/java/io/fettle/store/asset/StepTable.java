package io.fettle.store.asset;

import io.fettle.domain.asset.ItemWork;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.platform.database.Row;
import org.jspecify.annotations.Nullable;

/** Reads the steps of histories. */
public final class StepTable {
    /** The columns that {@link #read} needs. */
    public static final String COLUMNS =
            "asset_id, number, kind, class_id, time, usage, severity, working, watched, duty, effect, item";

    /** Those that {@link #readBilled} needs. Only the main meter's steps have them. */
    public static final String BILLED_COLUMNS = COLUMNS + ", cost, failure";

    /** What follows "from" in a query for the steps on a meter. Its first parameter is the meter's id. */
    public static String onMeter(String meterId) {
        return (meterId.equals(MeterSpec.MAIN) ? "step where ''" : "meter_step where meter") + " = ?";
    }

    /** Without its bill. */
    public static Step read(Row row) {
        boolean ofItem = row.optionalText("item").isPresent();
        return new Step(
                (int) row.number("number"),
                ofItem ? Step.Kind.CHANGE : row.constant("kind", Step.Kind.class),
                row.text("class_id"),
                row.instant("time"),
                new Step.Run(
                        row.real("usage"),
                        row.real("severity"),
                        row.real("working"),
                        row.truth("watched"),
                        row.optionalReal("duty").orElse(null)),
                ofItem ? null : row.optionalJson("effect", Step.Effect.class).orElse(null),
                null,
                ofItem ? row.json("effect", ItemWork.class) : null);
    }

    /** With what it cost, and the failure that it is or prices. */
    public static Step readBilled(Row row) {
        Step step = read(row);
        var bill = new Step.Bill(
                row.optionalReal("cost").orElse(null),
                null,
                null,
                row.optionalText("failure").map(Long::parseLong).orElse(0L),
                null);
        return new Step(
                step.number(),
                step.kind(),
                step.classId().intern(),
                step.time(),
                step.run(),
                step.effect(),
                Step.Kind.BILLED.contains(step.happening()) ? bill : null,
                step.work());
    }

    static @Nullable Object effectOf(Step step) {
        return step.work() == null ? step.effect() : step.work();
    }

    static @Nullable String itemOf(Step step) {
        return step.work() == null ? null : step.work().item();
    }

    private StepTable() {}
}
