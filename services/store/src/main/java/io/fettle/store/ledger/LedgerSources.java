package io.fettle.store.ledger;

import io.fettle.domain.asset.Cycle;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.event.Payer;
import io.fettle.domain.ledger.LedgerFold;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.usage.Waypoint;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.store.asset.StepTable;
import java.util.Collection;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** Streams what the ledgers of some assets are made from. What changes meanwhile leaves a new mark. */
public record LedgerSources(Sql sql) {
    private static final String NEEDED = "(number = 0 or kind not in ('change', 'measured', 'mission', 'mission-end'))";

    /** @param reader takes an asset's id, and what to do to its fold; for each asset in the order that {@link LedgerFold} asks for */
    public void read(Collection<String> assetIds, BiConsumer<String, Consumer<LedgerFold>> reader) {
        Function<BiConsumer<LedgerFold, Row>, Consumer<Row>> each =
                adding -> row -> reader.accept(row.text("asset_id"), fold -> adding.accept(fold, row));
        sql.forEach(
                "select * from waypoint where asset_id = any(?) order by seq",
                each.apply((fold, row) -> fold.add(waypoint(row))),
                assetIds);
        sql.forEachLarge(
                """
                select asset_id, basis -> 'cycle' as cycle,
                    case when json_typeof(document) = 'object' then (document::jsonb - 'failure' || '{"tasks": []}')::json else document end as document
                from work_order where asset_id = any(?) and status = 'done' order by asset_id, seq
                """,
                each.apply((fold, row) -> row.readableJson("document", WorkOrder.class)
                        .ifPresent(it -> fold.add(it, row.readableJson("cycle", Cycle.class)))),
                assetIds);
        sql.forEach(
                "select " + StepTable.COLUMNS
                        + ", cost, depot, payer, coalesce(failure, 0) as failure from step where asset_id = any(?) and "
                        + NEEDED + " order by asset_id, number",
                each.apply((fold, row) -> fold.add(MeterSpec.MAIN, billed(row))),
                assetIds);
        sql.forEach(
                "select " + StepTable.COLUMNS + ", meter from meter_step where asset_id = any(?) and " + NEEDED
                        + " order by asset_id, meter, number",
                each.apply((fold, row) -> fold.add(row.text("meter"), StepTable.read(row))),
                assetIds);
    }

    private static Waypoint waypoint(Row row) {
        return new Waypoint(
                row.constant("kind", Waypoint.Kind.class),
                row.instant("time"),
                row.real("usage"),
                row.optionalText("class_id").orElse(null),
                row.optionalText("depot").orElse(null));
    }

    private static Step billed(Row row) {
        Step step = StepTable.read(row);
        var bill = new Step.Bill(
                row.optionalReal("cost").orElse(null),
                row.optionalText("depot").orElse(null),
                null,
                row.number("failure"),
                row.optionalText("payer")
                        .map(it -> row.constant("payer", Payer.class))
                        .orElse(null));
        return Step.Kind.BILLED.contains(step.happening())
                ? new Step(
                        step.number(),
                        step.kind(),
                        step.classId(),
                        step.time(),
                        step.run(),
                        step.effect(),
                        bill,
                        step.work())
                : step;
    }
}
