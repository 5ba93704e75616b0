package io.fettle.gateway.review;

import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.forecast.Costing;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.plan.YearAhead;
import io.fettle.domain.planning.PlanDecision;
import io.fettle.domain.planning.Planning;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An asset's published plan, beside what its class's policy would have it do.
 *
 * @param adviceOnly whether its class stays on its present rule. If not, the plan is the advice
 * @param plannedCost that of the year ahead, where it can be forecast; likewise {@code advisedCost}
 * @param advice why, in one sentence
 */
public record SideBySide(
        String assetId,
        String currency,
        boolean adviceOnly,
        List<Job> jobs,
        @Nullable Double plannedCost,
        @Nullable Double advisedCost,
        String advice) {
    /**
     * The next job of one clock, under each.
     *
     * @param item absent for the machine's own
     */
    public record Job(
            @Nullable String item,
            String name,
            UsageUnit usageUnit,
            @Nullable PlannedAction planned,
            @Nullable PlannedAction advised) {}

    public static SideBySide of(PlanningSubject subject, Plan published) {
        boolean apart = subject.spec().onlyAdvises();
        Optional<PlanDecision> trial = Optional.of(subject).filter(it -> apart).map(it -> Planning.trial(it.advised()));
        Plan advised = trial.map(PlanDecision::plan).orElse(published);
        Optional<Double> planned = Optional.ofNullable(published.yearAhead()).map(YearAhead::cost);
        Stream<Job> own = Stream.of(new Job(
                null,
                "The machine itself",
                published.terms().usageUnit(),
                published.nextAction().orElse(null),
                advised.nextAction().orElse(null)));
        Stream<Job> items = published.allItems().stream()
                .map(it -> new Job(
                        it.id(),
                        it.name(),
                        it.usageUnit(),
                        it.nextAction().orElse(null),
                        advised.ofItem(it.id()).flatMap(Plan::nextAction).orElse(null)));
        return new SideBySide(
                published.assetId(),
                published.terms().currency(),
                apart,
                Stream.concat(own, items)
                        .filter(it -> it.planned() != null || it.advised() != null)
                        .toList(),
                planned.orElse(null),
                (apart ? trial.flatMap(it -> Costing.yearAhead(it, List.of())).map(YearAhead::cost) : planned)
                        .orElse(null),
                advised.parts().summary());
    }
}
