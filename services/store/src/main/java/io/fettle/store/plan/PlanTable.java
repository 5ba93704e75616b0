package io.fettle.store.plan;

import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.event.Cause;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlanBasis;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.planning.PublishedPlan;
import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.store.queue.StaleMarks;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The set-based statements on plans. */
public record PlanTable(Sql sql) {

    /** * @param problem why the tracker has no state for the asset
     * @param published empty too where the stored plan is damaged
     * @param revision that of the stored plan, or 0
     */
    public record Stored(
            String id,
            AssetStatus status,
            Optional<String> problem,
            Optional<TrackedAsset> asset,
            Optional<PublishedPlan> published,
            long revision) {}

    /** @param orderAt when its action comes within the lead time */
    public record Change(PublishedPlan published, @Nullable Instant orderAt) {
        Plan plan() {
            return published.plan();
        }
    }

    public List<Stored> read(Collection<String> assetIds) {
        return sql.list(
                """
                select asset.id, asset.status, asset.problem, asset.state, plan.document, plan.basis, plan.review_at, plan.revision
                from asset left join plan on plan.asset_id = asset.id where asset.id = any(?)
                """,
                row -> new Stored(
                        row.text("id"),
                        row.constant("status", AssetStatus.class),
                        row.optionalText("problem"),
                        row.optionalJson("state", TrackedAsset.class),
                        row.readableJson("document", Plan.class)
                                .flatMap(plan -> row.readableJson("basis", PlanBasis.class)
                                        .map(basis -> new PublishedPlan(
                                                plan,
                                                basis,
                                                row.optionalInstant("review_at").orElse(null)))),
                        row.number("revision")),
                assetIds);
    }

    public void store(List<Change> changes) {
        new BulkStatement<Change>(
                        sql,
                        """
   insert into plan (asset_id, class_id, urgency, due_usage, order_at, review_at, revision, basis, document)
   select * from unnest(?, ?, ?::float8[], ?::float8[], ?::timestamptz[], ?::timestamptz[], ?::bigint[], ?::json[], ?::json[])
   on conflict (asset_id) do update set class_id = excluded.class_id, urgency = excluded.urgency, due_usage = excluded.due_usage,
       order_at = excluded.order_at, review_at = excluded.review_at, revision = excluded.revision, basis = excluded.basis,
       document = excluded.document
   """,
                        it -> it.plan().assetId(),
                        it -> it.plan().terms().classId(),
                        it -> it.plan().urgency(),
                        it -> it.plan()
                                .nextAction()
                                .filter(next -> !next.overdue())
                                .map(PlannedAction::dueUsage)
                                .orElse(null),
                        Change::orderAt,
                        it -> it.published().reviewAt(),
                        it -> it.plan().revision(),
                        it -> it.published().basis(),
                        Change::plan)
                .sendAll(changes);
    }

    /** The plan in a row's {@code document}, if its {@code basis} is still that asset's. */
    public static Optional<Plan> standing(Row row, TrackedAsset asset) {
        return row.readableJson("basis", PlanBasis.class)
                .filter(PlanBasis.of(asset)::equals)
                .flatMap(same -> row.readableJson("document", Plan.class));
    }

    /** Marks those that time alone may have changed. */
    public void markForReview(Instant now) {
        StaleMarks.PLANNER.addUnmarked(sql, Cause.TIME, "select asset_id from plan where review_at <= ?", now);
    }
}
