package io.fettle.planner.store;

import static java.util.Objects.requireNonNull;

import io.fettle.planner.forecast.Forecasting;
import io.fettle.planner.plan.Decided;
import io.fettle.planner.plan.Planning;
import io.fettle.planner.plan.Published;
import io.fettle.platform.advice.TypicalMissions;
import io.fettle.platform.asset.AssetStatus;
import io.fettle.platform.asset.TrackedAsset;
import io.fettle.platform.assetclass.Catalog;
import io.fettle.platform.assetclass.CatalogCache;
import io.fettle.platform.assetclass.ClassSpec;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.outbox.Outbox;
import io.fettle.platform.plan.EarlierPlan;
import io.fettle.platform.plan.Listing;
import io.fettle.platform.plan.Plan;
import io.fettle.platform.progress.ImportHolds;
import io.fettle.platform.queue.Cause;
import io.fettle.platform.queue.StaleMark;
import io.fettle.platform.queue.StaleMarks;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Plans the assets that are marked stale. A plan commits together with its forecast, their announcements and the dispatcher's mark. */
public final class Planner {
    /** A live change can have to wait for one step of bulk work, so steps are short. */
    private static final int ASSETS_A_STEP = 250;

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
                new Batch(sql, marks.keySet()).run(marks);
            }
            return !marks.isEmpty();
        });
    }

    /** Marks the plans and forecasts that time alone may have changed. */
    public void sweep() {
        for (String table : List.of("plan", "forecast")) {
            database.run(sql -> StaleMarks.PLANNER.addUnmarked(
                    sql, Cause.TIME, "select asset_id from " + table + " where review_at <= ?", clock.instant()));
        }
    }

    /** One transaction's assets, and what is to be written for them. */
    private final class Batch {
        private final Sql sql;
        private final Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
        private final List<PlanTable.Stored> subjects;
        private final Map<String, ForecastTable.Stored> storedForecasts;
        private final Catalog catalog;
        private final TypicalMissions typical;
        private final Set<String> imported;
        private final List<PlanTable.Change> changes = new ArrayList<>();
        private final List<Forecasting.Made> forecasts = new ArrayList<>();
        private final List<Outbox.Message> messages = new ArrayList<>();
        private final List<StaleMark> onwards = new ArrayList<>();
        private final List<Listing> listings = new ArrayList<>();
        private final List<EarlierPlan> turns = new ArrayList<>();

        Batch(Sql sql, Collection<String> assetIds) {
            this.sql = sql;
            subjects = new PlanTable(sql).read(assetIds);
            storedForecasts = new ForecastTable(sql).read(assetIds);
            // Read after the assets, so that it holds every version and fit that they are stamped with.
            catalog = classes.current(sql);
            typical = new TypicalMissions(sql);
            imported = ImportHolds.held(sql, assetIds);
        }

        void run(Map<String, StaleMark> marks) {
            for (PlanTable.Stored subject : subjects) {
                StaleMark mark = requireNonNull(marks.get(subject.id()));
                Optional<Published> before = subject.published();
                Optional<Decided> decided = subject.asset()
                        .map(asset -> Planning.decide(
                                asset,
                                catalog,
                                typical.of(asset, catalog.specOf(asset)),
                                before,
                                cause(mark, before, asset),
                                now));
                decided.map(Decided::published)
                        .or(() -> before.map(standing -> withdrawn(subject, standing, now)))
                        .ifPresent(after -> {
                            note(before, after, mark, decided);
                            forecast(after.plan(), decided, mark);
                        });
            }
            new PlanTable(sql).store(changes);
            new ForecastTable(sql).store(forecasts);
            new ListingTable(sql).store(listings);
            new ListingTable(sql).remember(turns);
            Outbox.add(sql, messages);
            StaleMarks.DISPATCHER.add(sql, onwards);
        }

        /** A plan made before an import's own failures were fitted is a draft, and must not stay put. */
        private Cause cause(StaleMark mark, Optional<Published> before, TrackedAsset asset) {
            boolean draft = imported.contains(asset.id())
                    && before.filter(it -> !Objects.equals(it.plan().terms().fit(), asset.fit()))
                            .isPresent();
            return draft ? Cause.IMPORT : mark.cause();
        }

        private void note(Optional<Published> before, Published after, StaleMark mark, Optional<Decided> decided) {
            boolean revised = before.filter(
                            it -> it.plan().revision() == after.plan().revision())
                    .isEmpty();
            boolean moved = revised
                    || before.filter(it -> it.basis().equals(after.basis())).isEmpty();
            if (moved || needsReviewTime(before.orElseThrow(), after, now)) {
                changes.add(new PlanTable.Change(
                        after,
                        after.plan()
                                .orderAt(catalog.specOf(after.plan()).leadDays(), now)
                                .orElse(null)));
            }
            if (revised) {
                messages.add(Outbox.message(after.plan(), mark.since()));
                EarlierPlan.ofTurn(before.map(Published::plan), after.plan(), mark.cause())
                        .ifPresent(turns::add);
            }
            if (moved || mark.cause().compareTo(Cause.REFIT) >= 0) {
                listings.add(Listing.of(
                        after.plan(),
                        decided.map(it -> it.subject().asset()),
                        decided.flatMap(Decided::followed).map(Decided.Followed::advice)));
            }
            // Orders follow depots, bookings and failures too, and wait while a job is still on its way here.
            if (moved || mark.cause().compareTo(Cause.UPDATE) >= 0) {
                onwards.add(mark);
            }
        }

        /** Most readings tell only what the stored forecast expected. */
        private void forecast(Plan plan, Optional<Decided> decided, StaleMark mark) {
            Optional<ForecastTable.Stored> before = Optional.ofNullable(storedForecasts.get(plan.assetId()));
            ClassSpec spec = catalog.specOf(plan);
            boolean stands = (mark.cause() == Cause.READING || mark.cause() == Cause.SIGNAL)
                    && before.filter(it -> it.reviewAt().filter(now::isBefore).isPresent())
                            .filter(it -> decided.filter(made -> it.basis()
                                            .expects(plan, made.subject().asset(), spec))
                                    .isPresent())
                            .isPresent();
            if (!stands) {
                Forecasting.Made made =
                        new Forecasting(plan, now).of(decided, spec, before.map(ForecastTable.Stored::basis));
                forecasts.add(made);
                made.news().ifPresent(news -> messages.add(Outbox.message(news, mark.since())));
            }
        }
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
}
