package io.fettle.store.plan;

import io.fettle.common.json.Json;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlanBasis;
import io.fettle.domain.plan.Reason;
import io.fettle.domain.planning.PublishedPlan;
import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.platform.database.UnreadableRow;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.StaleMarks;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The set-based statements on plans. */
public record PlanTable(Sql sql) {

    /** @param published empty where it is damaged */
    public record Stored(Optional<PublishedPlan> published, long revision) {}

    /** @param orderTimes by item, with "" for the machine, when its next job comes within the lead time */
    public record Change(PublishedPlan published, Map<String, Instant> orderTimes) {

        Plan plan() {
            return published.plan();
        }
    }

    /** By asset, and without their reasons. */
    public Map<String, Stored> read(Collection<String> assetIds) {
        return read(assetIds, "null as why");
    }

    public Map<String, Stored> readWhole(Collection<String> assetIds) {
        return read(assetIds, "why");
    }

    /** By asset, only those of their plans that say that the machine must not work. */
    public Map<String, Plan> barring(Collection<String> assetIds) {
        List<String> barred = sql.list(
                "select asset_id from listing where asset_id = any(?) and 'must-not-work' = any(flags)",
                row -> row.text("asset_id"),
                assetIds);
        Map<String, Plan> plans = new HashMap<>();
        if (!barred.isEmpty()) {
            read(barred).forEach((id, stored) -> stored.published().ifPresent(it -> plans.put(id, it.plan())));
        }
        return plans;
    }

    private Map<String, Stored> read(Collection<String> assetIds, String why) {
        Map<String, Stored> plans = new HashMap<>();
        sql.forEachLarge(
                "select asset_id, document, basis, review_at, revision, " + why + " from plan where asset_id = any(?)",
                row -> plans.put(
                        row.text("asset_id"),
                        new Stored(
                                UnreadableRow.unlessDamaged(() -> plan(row))
                                        .flatMap(plan -> row.readableJson("basis", PlanBasis.class)
                                                .map(basis -> new PublishedPlan(
                                                        plan,
                                                        basis,
                                                        row.optionalInstant("review_at")
                                                                .orElse(null)))),
                                row.number("revision"))),
                assetIds);
        return plans;
    }

    /** A plan that was read without its reason keeps the stored one. */
    public void store(List<Change> changes) {
        new BulkStatement<Change>(
                        sql,
                        """
                insert into plan (asset_id, class_id, urgency, order_at, review_at, revision, basis, document, why, order_times)
                select * from unnest(?, ?, ?::float8[], ?::timestamptz[], ?::timestamptz[], ?::bigint[], ?::json[], ?::json[], ?, ?::json[])
                on conflict (asset_id) do update set class_id = excluded.class_id, urgency = excluded.urgency, order_at = excluded.order_at,
                    review_at = excluded.review_at, revision = excluded.revision, basis = excluded.basis, document = excluded.document,
                            why = coalesce(excluded.why, plan.why), order_times = excluded.order_times
                """,
                        it -> it.plan().assetId(),
                        it -> it.plan().terms().classId(),
                        it -> it.plan().urgency(),
                        it -> it.orderTimes().values().stream()
                                .min(Instant::compareTo)
                                .orElse(null),
                        it -> it.published().reviewAt(),
                        it -> it.plan().revision(),
                        it -> it.published().basis(),
                        it -> it.plan().withoutWords(),
                        it -> it.plan().why(),
                        it -> it.plan().items() == null ? null : Json.write(it.orderTimes()))
                .sendAll(changes);
    }

    /** Marks those that time alone may have changed. */
    public void markForReview(Instant now) {
        StaleMarks.PLANNER.addUnmarked(sql, Lane.BULK, "select asset_id from plan where review_at <= ?", now);
    }

    /** @throws UnreadableRow if it is damaged */
    public Optional<Plan> find(String assetId) {
        return sql.first("select document, why from plan where asset_id = ?", PlanTable::plan, assetId);
    }

    private static Plan plan(Row row) {
        Plan plan = row.json("document", Plan.class);
        return row.readableJson("why", Reason.class).map(plan::because).orElse(plan);
    }
}
