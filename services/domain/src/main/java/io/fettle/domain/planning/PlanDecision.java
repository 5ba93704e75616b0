package io.fettle.domain.planning;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.ConditionAdvice;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.event.Cause;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.policy.Answer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The plan that should stand, with what it was made from.
 *
 * @param fittedLaw that of the fit which the asset was aged under
 * @param followed absent where no policy was asked for the machine's own clock
 * @param visits where the class has items, or prices a stop
 */
public record PlanDecision(
        PublishedPlan published,
        PlanningSubject subject,
        Optional<FittedLaw> fittedLaw,
        Optional<Followed> followed,
        Optional<VisitProblem> visits) {
    /** @param chosen the advised actions, or the published ones where those were kept */
    public record Followed(Advice advice, Answer chosen) {}

    public Plan plan() {
        return published.plan();
    }

    /** The same plan, as that revision. */
    public PlanDecision numbered(long revision) {
        return as(plan().numbered(revision));
    }

    /** The machine's own, and then each item's. */
    public List<ClockDecision> clocks() {
        return visits.map(VisitProblem::clocks).orElseGet(() -> List.of(new ClockDecision(Optional.empty(), this)));
    }

    /** That clock's plan, as it is published. */
    public Plan planOf(ClockDecision clock) {
        return clock.item().flatMap(it -> plan().ofItem(it.id())).orElse(plan());
    }

    /** By meter, the usage at which the plan will change though readings go on as expected. */
    public Map<String, Double> wakeUsages() {
        Map<String, Double> usages = new TreeMap<>();
        noteWakeUsages(plan().nextAction(), MeterSpec.MAIN, usages);
        plan().allItems()
                .forEach(it -> noteWakeUsages(it.nextAction(), requireNonNullElse(it.meter(), MeterSpec.MAIN), usages));
        for (ClockDecision clock : clocks()) {
            PlanningSubject own = clock.alone().subject();
            own.usageToLimit()
                    .filter(it -> it > 0)
                    .ifPresent(left -> usages.merge(clock.meterId(), own.asset().usage() + left, Math::min));
            clock.alone()
                    .followed()
                    .flatMap(it -> it.advice().condition())
                    .flatMap(ConditionAdvice::usageToNextLook)
                    .ifPresent(left -> usages.merge(clock.meterId(), own.asset().usage() + left, Math::min));
            if (clock.isMandatory()) {
                noteWakeUsages(clock.alone().plan().nextAction(), clock.meterId(), usages);
            }
            clock.alone().subject().asset().others().limits().stream()
                    .filter(it -> it.meter().counted().usage() < it.dueUsage())
                    .forEach(it -> usages.merge(it.meter().id(), it.dueUsage(), Math::min));
        }
        return usages;
    }

    private static void noteWakeUsages(Optional<PlannedAction> next, String meterId, Map<String, Double> usages) {
        next.filter(it -> !it.overdue())
                .map(PlannedAction::dueUsage)
                .ifPresent(usage -> usages.merge(meterId, usage, Math::min));
    }

    PlanDecision as(Plan other) {
        return new PlanDecision(published.as(other), subject, fittedLaw, followed, visits);
    }

    /** The plan of one clock, with its reason. */
    Plan explained(Cause cause) {
        return explanation()
                .map(it -> plan().because(it.of(plan().nextAction(), cause)))
                .orElse(plan());
    }

    /** The first sentence of that reason. */
    String summary() {
        return explanation()
                .map(it -> it.summary(plan().nextAction()))
                .orElseGet(() -> plan().parts().summary());
    }

    private Optional<Explanation> explanation() {
        return followed.map(it -> new Explanation(
                it.advice(),
                it.chosen(),
                Optional.ofNullable(plan().baselineCostRate()),
                fittedLaw,
                new ClassWords(subject.spec())));
    }
}
