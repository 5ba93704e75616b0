package io.fettle.store.fit;

import io.fettle.common.json.Json;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.fit.ClassFit;
import io.fettle.domain.fit.Refit;
import io.fettle.platform.database.Sql;
import io.fettle.store.queue.Lane;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The queue of classes to refit, how each one's last refit went, and its fits. */
public record RefitTable(Sql sql) {
    /** With so many failures the next few cannot move a fit, so the class rests ten minutes more, unless somebody waits for it. */
    private static final int MANY_FAILURES = 10_000;

    /**
     * @param awaitedSince when the oldest input arrived that somebody is waiting to see the result of
     * @param edited whether an edit of the class asked for it
     */
    public record Claim(
            String classId, List<String> marks, Optional<Instant> awaitedSince, boolean edited, Instant at) {}

    /** While an edit is still being derived, the steps are half old and half new. A claim lapses if its learner dies. */
    public Optional<Claim> claim(double lapseSeconds) {
        return sql.first(
                """
                with next as (
                    select class_id, array_agg(id::text) as marks, min(since) filter (where awaited) as awaited_since,
                        bool_or(cause = 'class-edit') as edited
                    from class_mark left join refit using (class_id)
                    where stage = 'learner' and (next_at is null or next_at <= now())
                      and not exists (select from class_mark where stage = 'tracker' and cause = 'class-edit')
                          and not exists (select from stale_mark where stage = 'tracker' and 'class-edit' = any(causes) and problem is null
                        and (lane < ? or exists (select from asset where id = asset_id and split_part(class_mark.class_id, chr(31), 1) = any(class_ids))))
                    group by class_id
                                    having bool_or(awaited) or coalesce(max(failures), 0) < ? or max(next_at) < now() - interval '10 minutes'
                                    order by awaited_since nulls last, min(id) limit 1),
                claimed as (
                    insert into refit (class_id, next_at) select class_id, now() + make_interval(secs => ?) from next
                    on conflict (class_id) do update set next_at = excluded.next_at where refit.next_at <= now()
                    returning class_id),
                                taken as (
                                    update class_mark set claimed = true
                                    where id in (select unnest(marks)::bigint from next join claimed using (class_id)))
                                select *, now() from next join claimed using (class_id)
                """,
                row -> new Claim(
                        row.text("class_id"),
                        row.texts("marks"),
                        row.optionalInstant("awaited_since"),
                        row.truth("edited"),
                        row.instant("now")),
                Lane.SLOW.number(),
                MANY_FAILURES,
                lapseSeconds);
    }

    public Optional<FittedLaw> newest(String classId) {
        return sql.first(
                "select lesson from class_fit where class_id = ? order by number desc limit 1",
                row -> row.json("lesson", FittedLaw.class),
                classId);
    }

    public boolean firstFitCameWithRunningImport(String classId) {
        return sql.one("""
                select exists (select from class_fit, import
                    where class_id = ? and number = 1 and (document ->> 'fittedAt')::timestamptz >= started_at)
                """, row -> row.truth("exists"), classId);
    }

    public void addFit(String classId, FittedLaw fittedLaw, ClassFit fit) {
        sql.update(
                "insert into class_fit (class_id, number, lesson, document) values (?, ?, ?::json, ?::json)",
                classId,
                fittedLaw.number(),
                Json.write(fittedLaw),
                Json.write(fit));
    }

    /** Leaves its marks for another try, at once. */
    public void release(Claim claim) {
        sql.update("update refit set next_at = now() where class_id = ?", claim.classId());
    }

    public void finish(Claim claim, Refit refit, double restSeconds) {
        sql.update(
                "update refit set failures = ?, document = ?::json, next_at = now() + make_interval(secs => ?) where class_id = ?",
                refit.failures(),
                Json.write(refit),
                restSeconds,
                claim.classId());
        sql.update("delete from class_mark where id = any(?::bigint[])", claim.marks());
    }
}
