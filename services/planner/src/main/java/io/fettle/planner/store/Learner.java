package io.fettle.planner.store;

import io.fettle.planner.learn.Evidence;
import io.fettle.planner.learn.Learning;
import io.fettle.platform.assetclass.AssetClass;
import io.fettle.platform.assetclass.CatalogCache;
import io.fettle.platform.assetclass.Lesson;
import io.fettle.platform.database.AdvisoryLock;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.fit.Adoptions;
import io.fettle.platform.fit.Refit;
import io.fettle.platform.json.Json;
import io.fettle.platform.text.Text;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Refits the classes whose evidence has changed, one at a time. It holds no lock and no transaction while it computes. */
public final class Learner {
    private static final Logger LOG = LoggerFactory.getLogger(Learner.class);

    /** A class rests this many times as long as its refit took, within the bounds below. */
    private static final int REST = 20;

    private static final double SHORTEST_REST_SECONDS = 2;
    private static final double LONGEST_REST_SECONDS = 40;

    /** With so many failures the next few cannot move a fit, so the class rests ten minutes more, unless somebody waits for it. */
    private static final int MANY_FAILURES = 10_000;

    private final Database database;
    private final Clock clock;
    private final CatalogCache classes = new CatalogCache();

    /** @param awaitedSince when the oldest input arrived that somebody is waiting to see the result of */
    private record Claim(String classId, List<String> marks, Optional<Instant> awaitedSince, Instant at) {}

    public Learner(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Refits the next class that is marked and has rested, and answers whether there was one. */
    public boolean learn() {
        Optional<Claim> claim = database.transaction(Learner::claim);
        claim.ifPresent(this::refit);
        return claim.isPresent();
    }

    /** While an edit is still being derived, the steps are half old and half new. A claim lapses if its learner dies. */
    private static Optional<Claim> claim(Sql sql) {
        return sql.first(
                """
                with next as (
                    select class_id, array_agg(id::text) as marks, min(since) filter (where awaited) as awaited_since
                    from class_mark left join refit using (class_id)
                    where stage = 'planner' and (next_at is null or next_at <= now())
                      and not exists (select from class_mark where stage = 'tracker' and cause = 'class-edit')
                          and not exists (select from stale_mark where stage = 'tracker' and 'class-edit' = any(causes) and problem is null
                        and (lane < 2 or exists (select from asset where id = asset_id and class_mark.class_id = any(class_ids))))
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
                        row.instant("now")),
                MANY_FAILURES,
                LONGEST_REST_SECONDS);
    }

    private void refit(Claim claim) {
        record Inputs(AssetClass assetClass, Evidence evidence, Optional<Lesson> newest) {}
        Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
        Inputs inputs = database.snapshot(sql -> {
            AssetClass assetClass = classes.current(sql).get(claim.classId());
            return new Inputs(assetClass, new EvidenceTable(sql).of(assetClass, now), newest(sql, claim.classId()));
        });
        Learning.Decision decision =
                new Learning(inputs.assetClass(), inputs.evidence(), inputs.newest(), now).decide();
        database.run(sql -> store(sql, claim, inputs.assetClass(), inputs.newest(), decision));
    }

    private void store(Sql sql, Claim claim, AssetClass was, Optional<Lesson> newest, Learning.Decision decision) {
        Integer use = decision.use().map(Lesson::number).orElse(null);
        boolean adopts = !Objects.equals(use, was.fit());
        if (adopts || decision.found().isPresent() || claim.awaitedSince().isPresent()) {
            AdvisoryLock.CLASSES.take(sql);
        }
        if (!classes.current(sql).get(was.id()).equals(was)
                || !newest(sql, was.id()).equals(newest)) {
            // An edit, a pin or another learner has come between, so the marks stay for another try.
            sql.update("update refit set next_at = now() where class_id = ?", was.id());
            return;
        }
        decision.found()
                .ifPresent(found -> sql.update(
                        "insert into class_fit (class_id, number, lesson, document) values (?, ?, ?::json, ?::json)",
                        was.id(),
                        found.lesson().number(),
                        Json.write(found.lesson()),
                        Json.write(found.document())));
        if (adopts) {
            Adoptions.adopt(sql, was, use, false, claim.awaitedSince().orElseGet(sql::startedAt));
        }
        Refit refit = decision.refit();
        if (decision.found().isPresent() && refit.outcome() == Refit.Outcome.AWAITING_APPROVAL) {
            LOG.warn("Class {}: {}", Text.quoted(was.id()), refit.reason());
        }
        double seconds = Duration.between(claim.at(), sql.startedAt()).toMillis() / 1000.0;
        sql.update(
                "update refit set failures = ?, document = ?::json, next_at = now() + make_interval(secs => ?) where class_id = ?",
                refit.failures(),
                Json.write(refit),
                Math.max(SHORTEST_REST_SECONDS, Math.min(LONGEST_REST_SECONDS, REST * seconds)),
                was.id());
        sql.update("delete from class_mark where id = any(?::bigint[])", claim.marks());
    }

    private static Optional<Lesson> newest(Sql sql, String classId) {
        return sql.first(
                "select lesson from class_fit where class_id = ? order by number desc limit 1",
                row -> row.json("lesson", Lesson.class),
                classId);
    }
}
