package io.fettle.domain.plan;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.model.policy.Measures;
import io.fettle.model.policy.Verdict;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One item's part of a plan.
 *
 * @param id with its position, if it has one
 * @param name for people
 * @param meter the one that its usage is on; absent for the main one
 * @param actions as its visits time them
 * @see Plan for the other components
 */
public record ItemPlan(
        String id,
        String name,
        Plan.Status status,
        String policy,
        @Nullable String meter,
        UsageUnit usageUnit,
        double usage,
        @Nullable Integer fit,
        @Nullable Verdict verdict,
        @Nullable String missionId,
        List<PlannedAction> actions,
        @JsonUnwrapped Measures measures,
        List<Plan.Flag> flags,
        String reason,
        @Nullable Condition condition) {
    /** @param alone that item's, as if it were a machine */
    public static ItemPlan of(ItemClock clock, Plan alone) {
        return new ItemPlan(
                clock.id(),
                clock.label(),
                alone.status(),
                alone.policy(),
                clock.item().meter(),
                alone.terms().usageUnit(),
                alone.usage(),
                alone.terms().fit(),
                alone.verdict(),
                alone.missionId(),
                alone.actions(),
                alone.measures(),
                alone.flags(),
                alone.parts().summary(),
                alone.condition());
    }

    public Optional<PlannedAction> nextAction() {
        return actions.stream().findFirst();
    }

    /** The same, with each {@code after} counted from a later usage, and under the fit that it has been found to hold under. */
    public ItemPlan seenFrom(double usageNow, @Nullable Integer fitNow) {
        return seenFrom(usageNow, fitNow, condition);
    }

    public ItemPlan with(Condition conditionNow) {
        return seenFrom(usage, fit, conditionNow);
    }

    private ItemPlan seenFrom(double usageNow, @Nullable Integer fitNow, @Nullable Condition conditionNow) {
        return new ItemPlan(
                id,
                name,
                status,
                policy,
                meter,
                usageUnit,
                usageNow,
                fitNow,
                verdict,
                missionId,
                actions.stream().map(it -> it.seenFrom(usageNow)).toList(),
                measures,
                flags,
                reason,
                conditionNow);
    }

    /** As if it were a machine of its own. */
    Plan within(Plan machine) {
        Plan.Terms terms = machine.terms();
        return new Plan(
                machine.assetId(),
                machine.revision(),
                machine.plannedAt(),
                status,
                new Plan.Terms(
                        terms.classId(), terms.classVersion(), fit, usageUnit, terms.currency(), terms.timeZone()),
                policy,
                usage,
                verdict,
                missionId,
                actions,
                measures,
                null,
                null,
                null,
                flags,
                reason,
                null,
                null,
                null,
                condition);
    }
}
