package io.fettle.gateway.page.classes;

import io.fettle.common.time.Days;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.ItemSpec;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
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
        /** The next job of the machine's own clock, and then of each item that it has before or after. */
        public List<Move> moves() {
            Map<String, String> names = new LinkedHashMap<>();
            Stream.of(before, after)
                    .flatMap(it -> it.plan().allItems().stream())
                    .forEach(it -> names.put(it.id(), it.name()));
            return Stream.concat(
                            Stream.of(move("", Optional::of)),
                            names.entrySet().stream().map(it -> move(it.getValue(), plan -> plan.ofItem(it.getKey()))))
                    .toList();
        }

        private Move move(String item, Function<Plan, Optional<Plan>> clock) {
            return new Move(assetId, item, due(clock.apply(before.plan())), due(clock.apply(after.plan())));
        }

        private static @Nullable Instant due(Optional<Plan> plan) {
            return plan.flatMap(Plan::nextAction).map(PlannedAction::dueAt).orElse(null);
        }
    }

    /** @param item its name; empty for the machine's own job */
    public record Move(
            String assetId,
            String item,
            @Nullable Instant dueBefore,
            @Nullable Instant dueAfter) {
        private static final Instant NEVER = Instant.parse("9000-01-01T00:00:00Z");

        /** In days. A job that has no date counts as very far off. */
        double shift() {
            return Days.between(
                    Objects.requireNonNullElse(dueBefore, NEVER), Objects.requireNonNullElse(dueAfter, NEVER));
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
        return refits(before, after);
    }

    /** The names of the items that saving would give another fitted law. */
    public List<String> refittedItems() {
        return after.spec().allItems().stream()
                .filter(it -> refits(before.items().get(it.id()), after.item(it)))
                .map(ItemSpec::label)
                .toList();
    }

    private static boolean refits(@Nullable AssetClass was, AssetClass will) {
        return will.fit() != null
                && will.spec().learnsLifetime()
                && (was == null
                        || !Objects.equals(was.spec().lifetime(), will.spec().lifetime()));
    }

    public long earlier() {
        return having(it -> it.shift() <= -1);
    }

    public long later() {
        return having(it -> it.shift() >= 1);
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
                .flatMap(plan -> Stream.concat(
                        Stream.of(plan)
                                .filter(it -> it.status() != Plan.Status.PLANNED)
                                .map(Plan::reason),
                        plan.allItems().stream()
                                .filter(it -> it.status() != Plan.Status.PLANNED)
                                .map(it -> it.name() + ": " + it.reason())))
                .distinct()
                .limit(3)
                .toList();
    }

    public List<Move> largest() {
        return changes.stream()
                .flatMap(change -> change.moves().stream()
                        .filter(it -> !hasItems() || it.dueBefore() != null || it.dueAfter() != null))
                .sorted(Comparator.comparingDouble(it -> -Math.abs(it.shift())))
                .limit(LISTED)
                .toList();
    }

    public boolean hasItems() {
        return !before.spec().allItems().isEmpty() || !after.spec().allItems().isEmpty();
    }

    /** The assets that have such a job. */
    private long having(Predicate<Move> move) {
        return changes.stream().filter(it -> it.moves().stream().anyMatch(move)).count();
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
