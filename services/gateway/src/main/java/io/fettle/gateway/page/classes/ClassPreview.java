package io.fettle.gateway.page.classes;

import io.fettle.common.time.Days;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.forecast.Previews;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.platform.worker.WorkBudget;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What saving an edit would do to a class's plans, from a sample of its assets.
 *
 * @param assets in service in the class; the costs are scaled to all of them
 */
public record ClassPreview(long assets, List<Change> changes, ClassSpec before, ClassSpec after) {
    static final int SAMPLE = 60;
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
            return effect.plan().nextAction().map(PlannedAction::dueAt).orElse(null);
        }
    }

    /** Both sides are planned afresh, so that the difference is the edit's alone. */
    static ClassPreview of(AssetClass assetClass, ClassSpec draft, List<PlanningSubject> sample, long assets) {
        Optional<FittedLaw> fittedLaw = assetClass.fittedLaw(assetClass.fit());
        ClassSpec withFit = fittedLaw.map(it -> it.appliedTo(draft)).orElse(draft);
        var budget = new WorkBudget(TIME);
        return new ClassPreview(
                assets,
                sample.stream()
                        .takeWhile(it -> !budget.isSpent())
                        .map(it -> new Change(
                                it.asset().id(),
                                Previews.of(under(assetClass.spec(), it), fittedLaw),
                                Previews.of(under(withFit, it), fittedLaw)))
                        .toList(),
                assetClass.spec(),
                withFit);
    }

    public double costBefore() {
        return cost(Change::before);
    }

    public double costAfter() {
        return cost(Change::after);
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
        return assets
                * changes.stream()
                        .map(side)
                        .mapToDouble(Previews.Effect::cost)
                        .average()
                        .orElse(0);
    }

    private long overdue(Function<Change, Previews.Effect> side) {
        return changes.stream()
                .map(side)
                .filter(it ->
                        it.plan().nextAction().filter(PlannedAction::overdue).isPresent())
                .count();
    }

    private static PlanningSubject under(ClassSpec spec, PlanningSubject subject) {
        return new PlanningSubject(subject.asset(), spec, subject.typical(), Optional.empty(), subject.now());
    }
}
