package io.fettle.planner;

import io.fettle.common.text.Text;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Causes;
import io.fettle.domain.forecast.Forecasting;
import io.fettle.domain.plan.EarlierPlan;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.planning.Listing;
import io.fettle.domain.planning.PlanDecision;
import io.fettle.domain.planning.Planning;
import io.fettle.domain.planning.PublishedPlan;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.worker.WorkBudget;
import io.fettle.store.asset.TypicalMissions;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.outbox.Outbox;
import io.fettle.store.plan.ForecastTable;
import io.fettle.store.plan.ListingTable;
import io.fettle.store.plan.PlanTable;
import io.fettle.store.progress.ImportHolds;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.LargeAssets;
import io.fettle.store.queue.StageRunner;
import io.fettle.store.queue.StaleMark;
import io.fettle.store.queue.StaleMarks;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Plans the assets that are marked stale. A plan commits together with its forecast, their announcements and the dispatcher's mark. */
public final class Planner {
    private static final Logger LOG = LoggerFactory.getLogger(Planner.class);
    /** A live change can have to wait for one step of bulk work, so steps are short. */
    private static final int ASSETS_A_STEP = 250;

    private static final Duration TIME_A_STEP = Duration.ofMillis(500);

    private final Database database;
    private final StageRunner marked;
    private final Clock clock;
    private final CatalogCache classes = new CatalogCache();

    public Planner(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
        marked = new StageRunner(database, StaleMarks.PLANNER, ASSETS_A_STEP, this::work);
    }

    /** Plans the next stale assets, and answers whether there were any. */
    public boolean plan() {
        return marked.step();
    }

    /** Plans the next asset that is too large to share a transaction, and answers whether there was one. */
    public boolean planSlow() {
        return marked.slowStep();
    }

    /** Marks the plans and forecasts that time alone may have changed. */
    public void sweep() {
        database.run(sql -> new PlanTable(sql).markForReview(clock.instant()));
        database.run(sql -> new ForecastTable(sql).markForReview(clock.instant()));
    }

    private List<StaleMark> work(Sql sql, List<StaleMark> marks, boolean slow) {
        Set<String> large = slow ? Set.of() : LargeAssets.among(sql, marks);
        List<StaleMark> small =
                marks.stream().filter(it -> !large.contains(it.assetId())).toList();
        return Stream.concat(
                        marks.stream()
                                .filter(it -> large.contains(it.assetId()))
                                .map(it -> it.in(Lane.SLOW)),
                        new Batch(sql, small.stream().map(StaleMark::assetId).toList()).run(small).stream())
                .toList();
    }

    /** One transaction's assets, and what is to be written for them. */
    private final class Batch {
        private final Sql sql;
        private final Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
        private final Map<String, PlanTable.Stored> subjects;
        private final WorkBudget budget = new WorkBudget(TIME_A_STEP);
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
            subjects = new PlanTable(sql)
                    .read(assetIds).stream().collect(Collectors.toMap(PlanTable.Stored::id, it -> it));
            storedForecasts = new ForecastTable(sql).read(assetIds);
            // Read after the assets, so that it holds every version and fit that they are stamped with.
            catalog = classes.current(sql);
            typical = new TypicalMissions(sql);
            imported = ImportHolds.held(sql, assetIds);
        }

        /** Answers the marks that there was no time for. */
        List<StaleMark> run(List<StaleMark> marks) {
            int done = 0;
            while (done < marks.size() && (done == 0 || !budget.isSpent())) {
                StaleMark mark = marks.get(done++);
                Optional.ofNullable(subjects.get(mark.assetId())).ifPresent(subject -> plan(subject, mark));
            }
            new PlanTable(sql).store(changes);
            new ForecastTable(sql).store(forecasts);
            new ListingTable(sql).store(listings);
            new ListingTable(sql).remember(turns);
            Outbox.add(sql, messages);
            StaleMarks.DISPATCHER.add(sql, onwards);
            return marks.subList(done, marks.size());
        }

        private void plan(PlanTable.Stored subject, StaleMark mark) {
            Optional<PublishedPlan> before = subject.published();
            boolean damaged = before.isEmpty() && subject.revision() > 0;
            if (damaged) {
                LOG.warn("The stored plan of asset {} cannot be read, and is made again", Text.quoted(subject.id()));
            }
            Optional<PlanDecision> decided = subject.asset()
                    .map(asset -> Planning.decide(
                            asset,
                            catalog,
                            typical.of(asset, asset.specIn(catalog)),
                            before,
                            causes(mark, before, asset),
                            now))
                    .map(made -> damaged ? made.numbered(subject.revision() + 1) : made);
            decided.map(PlanDecision::published)
                    .or(() -> before.map(standing -> withdrawn(subject, standing, now)))
                    .ifPresent(after -> {
                        note(before, after, mark, decided);
                        forecast(after.plan(), decided, mark);
                    });
        }

        private void announce(Outbox.Message message) {
            messages.add(message);
            budget.spend(message.payload().length());
        }

        /** A plan made before an import's own failures were fitted is a draft, and must not stay put. */
        private Causes causes(StaleMark mark, Optional<PublishedPlan> before, TrackedAsset asset) {
            boolean draft = imported.contains(asset.id())
                    && before.filter(it -> !Objects.equals(it.plan().terms().fit(), asset.fit()))
                            .isPresent();
            return draft ? mark.causes().and(Causes.of(Cause.IMPORT)) : mark.causes();
        }

        private void note(
                Optional<PublishedPlan> before, PublishedPlan after, StaleMark mark, Optional<PlanDecision> decided) {
            boolean revised = before.filter(
                            it -> it.plan().revision() == after.plan().revision())
                    .isEmpty();
            boolean moved = revised
                    || before.filter(it -> it.basis().equals(after.basis())).isEmpty();
            if (moved || needsReviewTime(before.orElseThrow(), after, now)) {
                changes.add(new PlanTable.Change(
                        after,
                        after.plan()
                                .orderAt(after.plan().specIn(catalog).leadDays(), now)
                                .orElse(null)));
            }
            if (revised) {
                announce(Outbox.message(after.plan(), mark.since()));
                EarlierPlan.ofTurn(
                                before.map(PublishedPlan::plan),
                                after.plan(),
                                mark.causes().headline())
                        .ifPresent(turns::add);
            }
            if (moved || !mark.causes().areRoutine()) {
                listings.add(Listing.of(
                        after.plan(),
                        decided.map(it -> it.subject().asset()),
                        decided.flatMap(PlanDecision::followed).map(PlanDecision.Followed::advice)));
            }
            // Orders follow depots, bookings and failures too, and wait while a job is still on its way here.
            if (moved || mark.causes().concernOrders()) {
                onwards.add(mark.onward());
            }
        }

        /** Most readings tell only what the stored forecast expected. */
        private void forecast(Plan plan, Optional<PlanDecision> decided, StaleMark mark) {
            Optional<ForecastTable.Stored> before = Optional.ofNullable(storedForecasts.get(plan.assetId()));
            ClassSpec spec = plan.specIn(catalog);
            boolean stands = mark.causes().areReadings()
                    && before.filter(it -> it.reviewAt().filter(now::isBefore).isPresent())
                            .filter(it -> decided.filter(made -> it.basis(plan)
                                            .expects(plan, made.subject().asset(), spec))
                                    .isPresent())
                            .isPresent();
            if (!stands) {
                Forecasting.Made made = new Forecasting(plan, now).of(decided, spec, before.map(it -> it.basis(plan)));
                forecasts.add(made);
                made.news().ifPresent(news -> announce(Outbox.message(news, mark.since())));
            }
        }
    }

    /** An asset can lose its state, as when its registration is retracted. */
    private static PublishedPlan withdrawn(PlanTable.Stored subject, PublishedPlan standing, Instant now) {
        Plan.Status status = subject.status() == AssetStatus.ERROR ? Plan.Status.ERROR : Plan.Status.WAITING;
        return standing.plan().status() == status
                ? standing
                : new PublishedPlan(
                        standing.plan().withdrawn(status, subject.problem().orElse(""), now), standing.basis(), null);
    }

    /** Every reading puts the review off a little. A review that comes early is harmless, so that is not written. */
    private static boolean needsReviewTime(PublishedPlan before, PublishedPlan after, Instant now) {
        Instant stored = before.reviewAt();
        Instant wanted = after.reviewAt();
        return stored == null ? wanted != null : !stored.isAfter(now) || (wanted != null && wanted.isBefore(stored));
    }
}
