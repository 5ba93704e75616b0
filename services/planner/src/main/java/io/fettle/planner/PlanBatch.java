package io.fettle.planner;

import static java.util.Objects.requireNonNull;

import io.fettle.common.text.Text;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Causes;
import io.fettle.domain.forecast.Costing;
import io.fettle.domain.forecast.Forecasting;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.plan.EarlierPlan;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.YearAhead;
import io.fettle.domain.planning.CurrentFigures;
import io.fettle.domain.planning.Listing;
import io.fettle.domain.planning.PlanDecision;
import io.fettle.domain.planning.Planning;
import io.fettle.domain.planning.PublishedPlan;
import io.fettle.domain.planning.Risks;
import io.fettle.platform.database.Sql;
import io.fettle.platform.worker.WorkBudget;
import io.fettle.store.asset.AssetStates;
import io.fettle.store.asset.TypicalMissions;
import io.fettle.store.asset.WearTable;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.order.OrderTable;
import io.fettle.store.outbox.Outbox;
import io.fettle.store.plan.ForecastTable;
import io.fettle.store.plan.ListingTable;
import io.fettle.store.plan.PlanTable;
import io.fettle.store.progress.ImportHolds;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.LargeAssets;
import io.fettle.store.queue.StaleMark;
import io.fettle.store.queue.StaleMarks;
import io.fettle.store.webhook.DeliveryTable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One transaction's assets, from their steps to their wear, plans and forecasts. Only news is written, and it commits with its announcements. */
final class PlanBatch {

    private static final Logger LOG = LoggerFactory.getLogger(PlanBatch.class);
    private static final Duration TIME = Duration.ofMillis(500);

    /** About a tenth of a second's work. An asset with more steps to fold goes to the slow lane. */
    private static final int MOST_STEPS = 20_000;

    private final Sql sql;
    private final CatalogCache classes;
    private final Instant now;
    private final TypicalMissions typical;
    private final WorkBudget budget = new WorkBudget(TIME);

    private final List<WearTable.Entry> wear = new ArrayList<>();
    private final List<PlanTable.Change> changes = new ArrayList<>();
    private final List<Plan> revisions = new ArrayList<>();
    private final List<Forecasting.Made> forecasts = new ArrayList<>();
    private final List<Listing> listings = new ArrayList<>();
    private final List<ListingTable.Saving> savings = new ArrayList<>();

    private final List<EarlierPlan> turns = new ArrayList<>();
    private final List<Outbox.Message> messages = new ArrayList<>();
    private final List<StaleMark> forDispatcher = new ArrayList<>();
    private final List<StaleMark> left = new ArrayList<>();

    /** @param imported whether an import holds it */
    private record Job(
            StaleMark mark,
            AssetStates.State state,
            Optional<PlanTable.Stored> plan,
            Optional<ForecastTable.Stored> forecast,
            List<CurrentOrder> orders,
            boolean imported) {

        Optional<PublishedPlan> before() {
            return plan.flatMap(PlanTable.Stored::published);
        }

        boolean silencesLimit(PlanningSubject machine) {
            return orders.stream().anyMatch(it -> it.wouldSilenceLimit(machine));
        }

        boolean isRevisedBy(PublishedPlan after) {
            return before().filter(it -> it.plan().revision() == after.plan().revision())
                    .isEmpty();
        }

        /** A plan made before an import's own failures were fitted is a draft, and must not stay put. */
        Causes causes(TrackedAsset asset) {
            boolean draft = imported
                    && state.checked()
                            .filter(it -> !Objects.equals(it.fit(), asset.fit()))
                            .isPresent();
            return draft ? mark.causes().and(Causes.of(Cause.IMPORT)) : mark.causes();
        }
    }

    PlanBatch(Sql sql, CatalogCache classes, Instant now) {
        this.sql = sql;
        this.classes = classes;
        this.now = now;
        typical = new TypicalMissions(sql);
    }

    /** Answers the marks that are left for later, and tells {@code size} how far it got. */
    List<StaleMark> run(List<StaleMark> marks, boolean slow, StepSize size) {
        Map<String, AssetStates.State> states = readStates(marks, slow);
        Map<String, PlanTable.Stored> plans = new PlanTable(sql).read(states.keySet());
        Map<String, ForecastTable.Stored> storedForecasts = new ForecastTable(sql)
                .read(marks.stream()
                        .filter(it -> it.lane() != Lane.BULK)
                        .map(StaleMark::assetId)
                        .toList());
        Set<String> imported = ImportHolds.held(sql, states.keySet());
        Catalog catalog = classes.current(sql);
        Map<String, List<CurrentOrder>> orders = new OrderTable(sql).arranged(states.keySet(), catalog);
        refreshTypicalMissions(marks, states, catalog);
        int planned = 0;
        for (StaleMark mark : marks) {
            String id = mark.assetId();
            AssetStates.State state = states.get(id);
            if (state == null) {
                continue;
            }
            if (planned > 0 && budget.isSpent()) {
                left.add(mark);
            } else {
                planned++;
                plan(
                        new Job(
                                mark,
                                state,
                                Optional.ofNullable(plans.get(id)),
                                Optional.ofNullable(storedForecasts.get(id)),
                                orders.getOrDefault(id, List.of()),
                                imported.contains(id)),
                        catalog);
            }
        }
        if (planned < states.size()) {
            size.ranOutAfter(planned);
        } else {
            size.finished();
        }
        new WearTable(sql).store(wear, catalog);
        new PlanTable(sql).store(changes);
        new ForecastTable(sql).store(forecasts);

        new ListingTable(sql).store(listings);
        new ListingTable(sql).resort(savings);
        new ListingTable(sql).remember(turns);
        Outbox.add(sql, messages);
        new DeliveryTable(sql).queuePlans(revisions, now);
        StaleMarks.DISPATCHER.add(sql, forDispatcher);
        return left;
    }

    /** Leaves out the assets that are too large for a shared transaction, or that this one has no room for. */
    private Map<String, AssetStates.State> readStates(List<StaleMark> marks, boolean slow) {
        Map<String, StaleMark> waiting = new LinkedHashMap<>();
        marks.forEach(it -> waiting.put(it.assetId(), it));
        if (!slow) {
            LargeAssets.among(sql, marks)
                    .forEach(id -> left.add(requireNonNull(waiting.remove(id)).in(Lane.SLOW)));
        }
        var reader = new AssetStates(sql, classes);
        Map<String, AssetStates.Unfolded> found = reader.begin(waiting.keySet(), false).stream()
                .collect(Collectors.toMap(AssetStates.Unfolded::id, it -> it));
        List<AssetStates.Unfolded> taken = new ArrayList<>();
        int steps = 0;
        for (StaleMark mark : waiting.values()) {
            AssetStates.Unfolded asset = found.get(mark.assetId());
            if (asset != null && (slow || steps + asset.steps() <= MOST_STEPS)) {
                taken.add(asset);
                steps += asset.steps();
            } else if (asset != null) {
                left.add(asset.steps() > MOST_STEPS ? mark.in(Lane.SLOW) : mark);
            }
        }
        return reader.fold(taken, false);
    }

    private void refreshTypicalMissions(List<StaleMark> marks, Map<String, AssetStates.State> states, Catalog catalog) {
        Set<String> needed = new HashSet<>();
        Set<String> changed = new HashSet<>();
        for (StaleMark mark : marks) {
            Optional.ofNullable(states.get(mark.assetId()))
                    .flatMap(AssetStates.State::asset)
                    .ifPresent(asset -> {
                        if (TypicalMissions.goesByClass(asset, asset.specIn(catalog))) {
                            needed.add(asset.classId());
                        } else if (mark.causes().concernOrders()) {
                            changed.add(asset.classId());
                        }
                    });
        }
        marks.stream()
                .map(StaleMark::since)
                .min(Instant::compareTo)
                .ifPresent(since -> typical.refresh(needed, changed, since));
    }

    private void plan(Job job, Catalog catalog) {
        Optional<PlanTable.Stored> damaged =
                job.plan().filter(it -> it.published().isEmpty());
        if (damaged.isPresent()) {
            LOG.warn(
                    "The stored plan of asset {} cannot be read, and is made again",
                    Text.quoted(job.state().id()));
        }
        Optional<PlanDecision> decided = job.state()
                .asset()
                .map(asset -> Planning.decide(
                        asset, catalog, typical.of(asset, asset.specIn(catalog)), job.before(), job.causes(asset), now))
                .map(made -> damaged.map(it -> made.numbered(it.revision() + 1)).orElse(made));
        Optional<PublishedPlan> after = decided.map(PlanDecision::published)
                .or(() -> job.before().map(standing -> withdrawn(job.state(), standing)));
        // The pass that left a forecast for later has written the wear.
        if (!job.mark().causes().equals(Causes.of(Cause.FORECAST))
                || after.filter(job::isRevisedBy).isPresent()) {
            wear.add(new WearTable.Entry(
                    job.state(), decided.map(PlanDecision::wakeUsages).orElse(Map.of()), decided.flatMap(Risks::of)));
        }

        after.ifPresent(published -> {
            Plan checked = job.state()
                    .asset()
                    .map(it -> published.plan().confirmedBy(it.fit()))
                    .orElse(published.plan());
            ClassSpec spec = checked.specIn(catalog);
            Optional<Forecasting.Made> made = forecast(job, checked, decided, spec);
            PublishedPlan priced = job.isRevisedBy(published) ? priced(job, published, decided, made, spec) : published;
            note(job, priced, decided, spec, made);
            made.ifPresent(forecasts::add);
            made.flatMap(Forecasting.Made::news)
                    .ifPresent(news -> announce(Outbox.message(news, job.mark().since()), job.mark()));
        });
    }

    /** A new revision has the figures of its forecast. Where that is left for later, its first year alone is worked out now. */
    private static PublishedPlan priced(
            Job job,
            PublishedPlan fresh,
            Optional<PlanDecision> decided,
            Optional<Forecasting.Made> made,
            ClassSpec spec) {
        Optional<YearAhead> year =
                made.isPresent() ? made.get().yearAhead() : decided.flatMap(it -> Costing.yearAhead(it, job.orders()));
        return fresh.as(CurrentFigures.withCost(fresh.plan(), year, spec));
    }

    private void note(
            Job job,
            PublishedPlan after,
            Optional<PlanDecision> decided,
            ClassSpec spec,
            Optional<Forecasting.Made> made) {
        Optional<PublishedPlan> before = job.before();
        StaleMark mark = job.mark();
        boolean revised = job.isRevisedBy(after);
        boolean moved =
                revised || before.filter(it -> it.basis().equals(after.basis())).isEmpty();
        if (moved || needsReviewTime(before.orElseThrow(), after)) {
            changes.add(new PlanTable.Change(after, after.plan().orderTimes(spec.leadDays(), now)));
        }
        if (revised) {
            announce(Outbox.message(after.plan(), mark.since()), mark);
            revisions.add(after.plan());
            EarlierPlan.ofTurn(
                            before.map(PublishedPlan::plan),
                            after.plan(),
                            mark.causes().headline())
                    .ifPresent(turns::add);
        }
        // Orders follow depots, bookings and failures too, and wait while a job is still on its way here.
        boolean news = moved || mark.causes().concernOrders();
        if (news || decided.filter(it -> job.silencesLimit(it.subject())).isPresent()) {
            forDispatcher.add(mark.onward());
        }
        Optional<YearAhead> year = made.map(Forecasting.Made::yearAhead)
                .orElse(Optional.ofNullable(after.plan().yearAhead()))
                .filter(it -> spec.hasBaseline());
        if (news
                || !job.state()
                        .checked()
                        .map(it -> Listing.shownRisk(it.riskFactor()))
                        .equals(job.state()
                                .asset()
                                .map(it -> Listing.shownRisk(it.state().riskFactor())))) {
            listings.add(Listing.of(after.plan(), decided.map(it -> it.subject().asset()), year));
        } else if (made.isPresent() && spec.hasBaseline()) {
            savings.add(new ListingTable.Saving(mark.assetId(), Listing.sortedBy(year)));
        }
    }

    /** Most readings tell only what the stored forecast expected. After bulk work, all plans come before any forecast. */
    private Optional<Forecasting.Made> forecast(Job job, Plan plan, Optional<PlanDecision> decided, ClassSpec spec) {
        StaleMark mark = job.mark();
        if (mark.lane() == Lane.BULK) {
            left.add(new StaleMark(mark.assetId(), Causes.of(Cause.FORECAST), Lane.FORECAST, mark.since()));
            return Optional.empty();
        }
        boolean stands = mark.causes().areReadings()
                && job.forecast()
                        .filter(it -> it.reviewAt().filter(now::isBefore).isPresent())
                        .filter(it -> decided.filter(made -> it.basis(plan)
                                        .expects(plan, made.subject().asset(), spec))
                                .isPresent())
                        .isPresent();
        return stands
                ? Optional.empty()
                : Optional.of(new Forecasting(plan, now)
                        .of(decided, job.orders(), spec, job.forecast().map(it -> it.basis(plan))));
    }

    private void announce(Outbox.Message message, StaleMark mark) {
        messages.add(message.in(mark.lane()));
        budget.spend(message.payload().length());
    }

    /** An asset can lose its state, as when its registration is retracted. */
    private PublishedPlan withdrawn(AssetStates.State state, PublishedPlan standing) {
        Plan.Status status = state.status() == AssetStatus.ERROR ? Plan.Status.ERROR : Plan.Status.WAITING;
        return standing.plan().status() == status
                ? standing
                : new PublishedPlan(
                        standing.plan().withdrawn(status, state.problem().orElse(""), now), standing.basis(), null);
    }

    /** Every reading puts the review off a little. A review that comes early is harmless, so that is not written. */
    private boolean needsReviewTime(PublishedPlan before, PublishedPlan after) {
        Instant stored = before.reviewAt();
        Instant wanted = after.reviewAt();
        return stored == null ? wanted != null : !stored.isAfter(now) || (wanted != null && wanted.isBefore(stored));
    }
}
