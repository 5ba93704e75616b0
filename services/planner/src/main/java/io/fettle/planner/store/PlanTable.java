package io.fettle.planner.store;

import io.fettle.planner.plan.Published;
import io.fettle.platform.asset.AssetStatus;
import io.fettle.platform.asset.TrackedAsset;
import io.fettle.platform.database.Sql;
import io.fettle.platform.plan.Plan;
import io.fettle.platform.plan.PlanBasis;
import io.fettle.platform.plan.PlannedAction;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The set-based statements on plans. */
record PlanTable(Sql sql) {

    /** @param problem why the tracker has no state for the asset */
    record Stored(
            String id,
            AssetStatus status,
            Optional<String> problem,
            Optional<TrackedAsset> asset,
            Optional<Published> published) {}

    /** @param orderAt when its action comes within the lead time */
    record Change(Published published, @Nullable Instant orderAt) {}

    List<Stored> read(Collection<String> assetIds) {
        return sql.list(
                """
                select asset.id, asset.status, asset.problem, asset.state, plan.document, plan.basis, plan.review_at
                from asset left join plan on plan.asset_id = asset.id where asset.id = any(?)
                """,
                row -> new Stored(
                        row.text("id"),
                        row.constant("status", AssetStatus.class),
                        row.optionalText("problem"),
                        row.optionalJson("state", TrackedAsset.class),
                        row.optionalJson("document", Plan.class)
                                .map(plan -> new Published(
                                        plan,
                                        row.json("basis", PlanBasis.class),
                                        row.optionalInstant("review_at").orElse(null)))),
                assetIds);
    }

    void store(List<Change> changes) {
        if (changes.isEmpty()) {
            return;
        }
        List<Published> all = changes.stream().map(Change::published).toList();
        sql.update(
                """
                insert into plan (asset_id, class_id, urgency, due_usage, order_at, review_at, basis, document)
                select * from unnest(?, ?, ?::float8[], ?::float8[], ?::timestamptz[], ?::timestamptz[], ?::json[], ?::json[])
                on conflict (asset_id) do update set class_id = excluded.class_id, urgency = excluded.urgency, due_usage = excluded.due_usage,
                    order_at = excluded.order_at, review_at = excluded.review_at, basis = excluded.basis,
                    document = excluded.document
                """,
                Sql.column(all, it -> it.plan().assetId()),
                Sql.column(all, it -> it.plan().terms().classId()),
                Sql.column(all, it -> it.plan().urgency()),
                Sql.column(
                        all,
                        it -> it.plan()
                                .nextAction()
                                .filter(next -> !next.overdue())
                                .map(PlannedAction::dueUsage)
                                .orElse(null)),
                Sql.column(changes, Change::orderAt),
                Sql.column(all, Published::reviewAt),
                Sql.column(all, Published::basis),
                Sql.column(all, Published::plan));
    }
}
