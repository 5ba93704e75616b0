package io.fettle.gateway.assets;

import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.hire.Availability;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.Risk;
import io.fettle.domain.planning.CurrentFigures;
import io.fettle.domain.planning.PublishedPlan;
import io.fettle.gateway.load.Admission;
import io.fettle.gateway.view.AssetView;
import io.fettle.gateway.view.BookedAsset;
import io.fettle.gateway.view.FaultView;
import io.fettle.gateway.view.LeasedAsset;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.database.UnreadableRow;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.asset.AssetSearch;
import io.fettle.store.asset.AssetStates;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.fleet.RiskQueries;
import io.fettle.store.fleet.StoredForecasts;
import io.fettle.store.plan.PlanTable;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads assets and their plans, as they stand now. */
@Singleton
public class Assets {

    private final Database database;
    private final CatalogCache classes = new CatalogCache();
    private final Clock clock;
    private final Admission admission;

    public Assets(Database database, Clock clock, Admission admission) {
        this.admission = admission;
        this.database = database;
        this.clock = clock;
    }

    /** Assets that wait are listed only when that status is asked for. */
    public Page<AssetView> list(
            @Nullable String classId, @Nullable String depot, @Nullable AssetStatus status, Paging asked) {
        Text.requireId("class", classId);
        Text.requireId("depot", depot);
        return database.snapshot(sql -> {
            List<AssetSearch.Found> found =
                    new AssetSearch(sql).byId(classId, depot, status, asked.afterId(), asked.rowsWanted());
            Map<String, Plan> barring = new PlanTable(sql)
                    .barring(found.stream().map(AssetSearch.Found::id).toList());
            return page(sql, asked, found, false, (state, plan, catalog) -> Optional.of(view(state, barring, catalog)));
        });
    }

    public AssetView get(String id) {
        return database.snapshot(sql -> {
            AssetStates.State state = require(sql, id);
            if (state.status() == AssetStatus.WAITING) {
                throw new NotFound("The asset " + Text.quoted(id) + " is not known yet. "
                        + state.problem().orElse(""));
            }
            return whole(sql, state);
        });
    }

    /** Also one that waits, or was deleted. */
    public AssetView getAny(String id) {
        return database.snapshot(sql -> whole(sql, require(sql, id)));
    }

    public void requireHeardOf(String id) {
        Text.requireId("id", id);
        if (!database.transaction(sql -> new AssetSearch(sql).isHeardOf(id))) {
            throw unheardOf(id);
        }
    }

    public Plan plan(String id) {
        return database.snapshot(sql -> {
            AssetStates.State state = require(sql, id);
            Plan plan = new PlanTable(sql)
                    .find(id)
                    .orElseThrow(() -> new NotFound("The asset " + Text.quoted(id) + " has no plan yet. "
                            + state.problem().orElse("It is being planned.")));
            return current(sql, plan, state);
        });
    }

    /** Empty if it has none, or a damaged one. */
    public Optional<Plan> readablePlan(Sql sql, String id) {
        return UnreadableRow.unlessDamaged(() -> new PlanTable(sql).find(id))
                .flatMap(it -> it)
                .map(plan -> current(sql, plan, require(sql, id)));
    }

    public Page<Plan> plans(@Nullable String classId, Paging asked) {
        Text.requireId("class", classId);
        return database.snapshot(sql ->
                page(sql, asked, new AssetSearch(sql).byUrgency(classId, asked), true, (state, plan, catalog) -> plan));
    }

    /** What that lessee may see. */
    public Page<LeasedAsset> leasedBy(String lessee, Paging paging) {
        return database.snapshot(sql -> page(
                sql,
                paging,
                new AssetSearch(sql).leasedBy(lessee, paging),
                true,
                (state, plan, catalog) ->
                        state.asset().flatMap(asset -> LeasedAsset.of(lessee, asset, asset.specIn(catalog), plan))));
    }

    /** The machines that are booked for that lessee, and have not gone out yet. */
    public Page<BookedAsset> bookedBy(String lessee, Paging paging) {
        return database.snapshot(sql -> page(
                sql,
                paging,
                new AssetSearch(sql).bookedBy(lessee, paging),
                false,
                (state, plan, catalog) -> state.asset()
                        .flatMap(asset -> BookedAsset.of(lessee, asset, asset.specIn(catalog), clock.instant()))));
    }

    private interface Item<T> {
        Optional<T> of(AssetStates.State state, Optional<Plan> plan, Catalog catalog);
    }

    /** A damaged asset is left out, so that it hides no other. */
    private <T> Page<T> page(Sql sql, Paging asked, List<AssetSearch.Found> found, boolean withPlans, Item<T> item) {
        Paging paging = admission.fit(
                asked, found.stream().map(AssetSearch.Found::bytes).toList());
        Page<String> ids = paging.page(found, AssetSearch.Found::cursor, AssetSearch.Found::id);
        Map<String, AssetStates.State> states = new AssetStates(sql, classes).readable(ids.items());
        Map<String, PlanTable.Stored> plans = withPlans ? new PlanTable(sql).readWhole(ids.items()) : Map.of();
        Catalog catalog = classes.current(sql);
        Map<String, Risk> conditions = conditions(
                sql,
                plans.values().stream().flatMap(it -> it.published().stream()).map(PublishedPlan::plan));
        Map<String, StoredForecasts.Year> years = withPlans ? years(sql, ids.items(), catalog) : Map.of();
        return ids.flatMap(id -> Optional.ofNullable(states.get(id))
                .flatMap(state -> item.of(
                        state,
                        Optional.ofNullable(plans.get(id))
                                .flatMap(PlanTable.Stored::published)
                                .map(it -> current(
                                        it.plan(), state, Optional.ofNullable(years.get(id)), conditions, catalog)),
                        catalog)));
    }

    private AssetStates.State require(Sql sql, String id) {
        Text.requireId("id", id);
        return new AssetStates(sql, classes).find(id).orElseThrow(() -> unheardOf(id));
    }

    private AssetView whole(Sql sql, AssetStates.State state) {
        return view(state, new PlanTable(sql).barring(List.of(state.id())), classes.current(sql))
                .with(FaultView.of(sql, state.id(), clock.instant()));
    }

    private AssetView view(AssetStates.State state, Map<String, Plan> barring, Catalog catalog) {
        return state.asset()
                .map(asset -> AssetView.of(
                                asset, Availability.of(asset, barring), asset.specIn(catalog), clock.instant())
                        .asking(state.restarts()))
                .orElseGet(() -> new AssetView(
                        state.id(), state.status(), state.problem().orElse(null), null, null, null));
    }

    private Map<String, StoredForecasts.Year> years(Sql sql, List<String> assetIds, Catalog catalog) {
        return new StoredForecasts(sql).years(assetIds, null, catalog, clock.instant());
    }

    private static Map<String, Risk> conditions(Sql sql, Stream<Plan> plans) {
        return new RiskQueries(sql)
                .of(plans.filter(it -> !it.conditions().isEmpty())
                        .map(Plan::assetId)
                        .toList());
    }

    private Plan current(Sql sql, Plan published, AssetStates.State state) {
        Catalog catalog = classes.current(sql);
        return current(
                published,
                state,
                Optional.ofNullable(years(sql, List.of(state.id()), catalog).get(state.id())),
                conditions(sql, Stream.of(published)),
                catalog);
    }

    /** Usage and time that pass as expected publish nothing, nor does a fit that moves nothing. So what they change is filled in here. */
    private Plan current(
            Plan published,
            AssetStates.State state,
            Optional<StoredForecasts.Year> forecast,
            Map<String, Risk> conditions,
            Catalog catalog) {
        Plan seen = Optional.ofNullable(conditions.get(state.id()))
                .map(it -> CurrentFigures.withConditions(published, it.conditions(), published.specIn(catalog)))
                .orElse(published);
        Plan checked = state.checked().map(it -> seen.confirmedBy(it.fit())).orElse(seen);
        Plan plan = forecast.filter(it -> !it.madeAt().isBefore(published.plannedAt()))
                .map(it -> CurrentFigures.withCost(checked, it.figures(), published.specIn(catalog)))
                .orElse(checked);
        return state.asset()
                .map(asset -> asset.projectedTo(clock.instant(), asset.specIn(catalog)))
                .map(asset -> CurrentFigures.withFailureRate(
                        withItemsNow(plan.seenFrom(asset.usage()), asset), asset.exposure()))
                .orElse(plan);
    }

    private Plan withItemsNow(Plan plan, TrackedAsset machine) {
        return plan.items() == null
                ? plan
                : plan.with(
                        plan.allItems().stream()
                                .map(own -> machine.others()
                                        .item(own.id())
                                        .flatMap(item ->
                                                item.asset().map(it -> it.projectedTo(clock.instant(), item.spec())))
                                        .map(it -> own.seenFrom(it.usage(), it.fit()))
                                        .orElse(own))
                                .toList(),
                        plan.visits());
    }

    private static NotFound unheardOf(String id) {
        return new NotFound("There is no asset " + Text.quoted(id) + ".");
    }
}
