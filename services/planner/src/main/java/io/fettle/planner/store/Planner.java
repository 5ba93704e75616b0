package io.fettle.planner.store;

import static java.util.Objects.requireNonNull;

import io.fettle.planner.plan.Planning;
import io.fettle.planner.plan.Published;
import io.fettle.platform.advice.TypicalMissions;
import io.fettle.platform.asset.AssetStatus;
import io.fettle.platform.assetclass.Catalog;
import io.fettle.platform.assetclass.CatalogCache;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.outbox.Outbox;
import io.fettle.platform.plan.Plan;
import io.fettle.platform.queue.Cause;
import io.fettle.platform.queue.StaleMark;
import io.fettle.platform.queue.StaleMarks;
import io.fettle.platform.time.Days;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Plans the assets that are marked stale. A plan commits together with its announcement and the dispatcher's mark. */
public final class Planner {
    private static final int ASSETS_A_STEP = 500;

    private final Database database;
    private final Clock clock;
    private final CatalogCache classes = new CatalogCache();

    public Planner(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Plans the next stale assets, and answers whether there were any. */
    public boolean plan() {
        return database.transaction(sql -> {
            Map<String, StaleMark> marks = StaleMarks.PLANNER.claim(sql, ASSETS_A_STEP);
            if (!marks.isEmpty()) {
                plan(sql, marks);
            }
            return !marks.isEmpty();
        });
    }

    /** Marks the plans that time alone may have changed. */
    public void sweep() {
        database.run(sql -> StaleMarks.PLANNER.addUnmarked(
                sql, Cause.TIME, "select asset_id from plan where review_at <= ?", clock.instant()));
    }

    private void plan(Sql sql, Map<String, StaleMark> marks) {
        var table = new PlanTable(sql);
        List<PlanTable.Stored> subjects = table.read(marks.keySet());
        // Read after the assets, so that it holds every version that they are stamped with.
        Catalog catalog = classes.current(sql);
        Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
        var typical = new TypicalMissions(sql);
        List<PlanTable.Change> changes = new ArrayList<>();
        List<Outbox.Message> messages = new ArrayList<>();
        List<StaleMark> onwards = new ArrayList<>();
        for (PlanTable.Stored subject : subjects) {
            StaleMark mark = requireNonNull(marks.get(subject.id()));
            Optional<Published> before = subject.published();
            subject.asset()
                    .map(asset -> Planning.decide(
                            asset,
                            catalog.specOf(asset),
                            typical.of(asset, catalog.specOf(asset)),
                            before,
                            mark.cause(),
                            now))
                    .or(() -> before.map(standing -> withdrawn(subject, standing, now)))
                    .ifPresent(after -> {
                        boolean revised = before.filter(it ->
                                        it.plan().revision() == after.plan().revision())
                                .isEmpty();
                        boolean moved = revised
                                || before.filter(it -> it.basis().equals(after.basis()))
                                        .isEmpty();
                        if (moved || needsReviewTime(before.orElseThrow(), after, now)) {
                            changes.add(new PlanTable.Change(
                                    after, orderAt(after.plan(), catalog, now).orElse(null)));
                        }
                        if (revised) {
                            messages.add(Outbox.message(after.plan(), mark.since()));
                        }
                        // The dispatcher passes over a plan while a job or a correction is still on its way here.
                        if (moved || mark.cause().compareTo(Cause.MAINTENANCE) >= 0) {
                            onwards.add(mark);
                        }
                    });
        }
        table.store(changes);
        Outbox.add(sql, messages);
        StaleMarks.DISPATCHER.add(sql, onwards);
    }

    /** An asset can lose its state, as when its registration is retracted. */
    private static Published withdrawn(PlanTable.Stored subject, Published standing, Instant now) {
        Plan.Status status = subject.status() == AssetStatus.ERROR ? Plan.Status.ERROR : Plan.Status.WAITING;
        return standing.plan().status() == status
                ? standing
                : new Published(
                        standing.plan().withdrawn(status, subject.problem().orElse(""), now), standing.basis(), null);
    }

    /** Every reading puts the review off a little. A review that comes early is harmless, so that is not written. */
    private static boolean needsReviewTime(Published before, Published after, Instant now) {
        Instant stored = before.reviewAt();
        Instant wanted = after.reviewAt();
        return stored == null ? wanted != null : !stored.isAfter(now) || (wanted != null && wanted.isBefore(stored));
    }

    private static Optional<Instant> orderAt(Plan plan, Catalog catalog, Instant now) {
        double leadDays = catalog.specOf(plan).leadDays();
        return plan.nextAction()
                .flatMap(action -> action.overdue()
                        ? Optional.of(now)
                        : Optional.ofNullable(action.dueAt()).map(dueAt -> Days.after(dueAt, -leadDays)));
    }
}
