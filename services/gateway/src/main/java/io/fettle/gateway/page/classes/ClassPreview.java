package io.fettle.gateway.page.classes;

import io.fettle.common.time.Days;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.forecast.ClassSum;
import io.fettle.domain.forecast.Previews;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.plan.YearAhead;
import io.fettle.platform.database.Sql;
import io.fettle.platform.worker.WorkBudget;
import io.fettle.store.fleet.ListingQueries;
import io.fettle.store.fleet.Scope;
import io.fettle.store.fleet.StoredForecasts;
import io.fettle.store.order.OrderTable;
import io.fettle.store.plan.EditTrial;
import io.fettle.store.plan.PlanningSubjects;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What saving an edit would do to a class's plans, from a sample of its assets.
 *
 * @param assets in the class; the cost after saving is scaled to all of them
 * @param costBefore the class's forecast, as it stands
 * @param whole false where the ages after saving could not all be worked out
 */
public record ClassPreview(
        long assets, List<Change> changes, double costBefore, AssetClass before, AssetClass after, boolean whole) {
    private static final int SAMPLE = 60;
    private static final int LISTED = 15;

    /** Where plans take long, the sample is smaller. */
    private static final Duration TIME = Duration.ofSeconds(20);

    public record Change(String assetId, Previews.Effect before, Previews.Effect after) {
        public @Nullable Instant dueBefore() {
            return due(before);
        }

        public @Nullable Instant dueAfter() {
            return due(after);
        }

        /** In days. A job that has no date counts as very far off. */
        double shift() {
            return Days.between(
                    Objects.requireNonNullElse(dueBefore(), NEVER), Objects.requireNonNullElse(dueAfter(), NEVER));
        }

        private static final Instant NEVER = Instant.parse("9000-01-01T00:00:00Z");

        private static @Nullable Instant due(Previews.Effect effect) {
            return effect.plan().firstJob().map(PlannedAction::dueAt).orElse(null);
        }
    }

    /** The statements must see one snapshot. */
    public static ClassPreview of(Sql sql, Catalog catalog, String classId, ClassSpec draft, Instant now) {
        var listing = new ListingQueries(sql);
        List<String> sample =
                listing.sampleActive(classId, SAMPLE).stream().sorted().toList();
        var trial = new EditTrial(sql, catalog, classId, draft, now);
        Map<String, PlanningSubject> edited = trial.subjects(sample);
        Map<String, List<CurrentOrder>> orders = new OrderTable(sql).arranged(sample, catalog);
        var budget = new WorkBudget(TIME);
        List<Change> changes = new ArrayList<>();
        for (PlanningSubject standing : new PlanningSubjects(sql, any -> catalog, now).read(sample)) {
            String id = standing.asset().id();
            PlanningSubject saved = edited.get(id);
            if (saved != null && !budget.isSpent()) {
                List<CurrentOrder> order = orders.getOrDefault(id, List.of());
                Previews.Effect before = Previews.of(standing, order);
                changes.add(new Change(
                        id,
                        new Previews.Effect(standing.standing().orElse(before.plan()), before.cost()),
                        Previews.of(saved, order)));
            }
        }
        var forecast = new ClassSum(catalog.get(classId), now, YearAhead.MONTHS);
        new StoredForecasts(sql)
                .forEach(new Scope(null, classId, null, null), YearAhead.MONTHS, (any, stored) -> forecast.add(stored));
        return new ClassPreview(
                listing.countActive(classId),
                changes,
                forecast.tally().totalCost(),
                catalog.get(classId),
                trial.edited(),
                trial.isWhole());
    }

    /** From a sample, it moves the class's forecast by the share that the sample moves. */
    public double costAfter() {
        double was = cost(Change::before);
        double will = cost(Change::after);
        return changes.size() < assets && was > 0 ? costBefore * will / was : will * assets / changes.size();
    }

    /** Whether saving would give the class another fitted law. */
    public boolean refits() {
        return after.fit() != null
                && after.spec().learnsLifetime()
                && !Objects.equals(before.spec().lifetime(), after.spec().lifetime());
    }

    public long earlier() {
        return changes.stream().filter(it -> it.shift() <= -1).count();
    }

    public long later() {
        return changes.stream().filter(it -> it.shift() >= 1).count();
    }

    public long overdueBefore() {
        return overdue(Change::before);
    }

    public long overdueAfter() {
        return overdue(Change::after);
    }

    public List<String> problems() {
        return changes.stream()
                .map(it -> it.after().plan())
                .filter(it -> it.status() != Plan.Status.PLANNED)
                .map(Plan::reason)
                .distinct()
                .limit(3)
                .toList();
    }

    public List<Change> largest() {
        return changes.stream()
                .sorted(Comparator.comparingDouble(it -> -Math.abs(it.shift())))
                .limit(LISTED)
                .toList();
    }

    private double cost(Function<Change, Previews.Effect> side) {
        return changes.stream().map(side).mapToDouble(Previews.Effect::cost).sum();
    }

    private long overdue(Function<Change, Previews.Effect> side) {
        return changes.stream()
                .map(side)
                .filter(it ->
                        it.plan().firstJob().filter(PlannedAction::overdue).isPresent())
                .count();
    }
}
