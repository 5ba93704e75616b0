package io.fettle.store.depot;

import io.fettle.common.json.Json;
import io.fettle.domain.schedule.DepotSchedule;
import io.fettle.platform.database.Sql;
import io.fettle.store.queue.DepotMarks;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The queue of depots to schedule, and what each one's last scheduling found. */
public record ScheduleTable(Sql sql) {
    /** A depot rests as long as its scheduling took, and at least this long. */
    private static final double SHORTEST_REST_SECONDS = 1;

    private static final int MANY_ORDERS = 200;

    /** A claim lapses after this long, in case its scheduler has died. */
    private static final double CLAIM_SECONDS = 45;

    public record Claim(String depotId, List<String> marks, Instant at) {}

    /** The next depot that is marked and has rested, among those with many live orders or among the others. */
    public Optional<Claim> claim(boolean large) {
        return sql.first(
                """
    with next as (select depot_id, array_agg(id::text) as marks from depot_mark left join schedule using (depot_id)
                  where next_at is null or next_at <= now() group by depot_id
                    having ? = exists (select from work_order where live and depot = depot_id offset ?)
                    order by min(id) limit 1),
         claimed as (insert into schedule (depot_id, next_at) select depot_id, now() + make_interval(secs => ?) from next
                     on conflict (depot_id) do update set next_at = excluded.next_at where schedule.next_at <= now()
                     returning depot_id)
    select *, now() from next join claimed using (depot_id)
    """,
                row -> new Claim(row.text("depot_id"), row.texts("marks"), row.instant("now")),
                large,
                MANY_ORDERS,
                CLAIM_SECONDS);
    }

    /** Marks the depots whose slots time alone may have changed. */
    public void markForReview(Instant now) {
        DepotMarks.add(
                sql,
                sql.list(
                        "select depot_id from schedule where review_at <= ? and not exists (select from depot_mark where depot_mark.depot_id = schedule.depot_id)",
                        row -> row.text("depot_id"),
                        now));
    }

    public Optional<Instant> searchedAt(String depotId) {
        return sql.one(
                "select searched_at from schedule where depot_id = ?",
                row -> row.optionalInstant("searched_at"),
                depotId);
    }

    /** Stores the schedule, and deletes the marks that it answers. */
    public void finish(Claim claim, Optional<DepotSchedule> found, Instant searchedAt, @Nullable Instant reviewAt) {
        sql.update("delete from depot_mark where id = any(?::bigint[])", claim.marks());
        sql.update(
                "update schedule set document = ?::json, searched_at = ?, review_at = ?::timestamptz where depot_id = ?",
                found.map(Json::write).orElse(null),
                searchedAt,
                reviewAt,
                claim.depotId());
    }

    /** Ends the claim, and begins the depot's rest. */
    public void release(Claim claim) {
        sql.update(
                "update schedule set next_at = now() + greatest(make_interval(secs => ?), now() - ?) where depot_id = ?",
                SHORTEST_REST_SECONDS,
                claim.at(),
                claim.depotId());
    }
}
