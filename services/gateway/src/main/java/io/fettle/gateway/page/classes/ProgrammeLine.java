package io.fettle.gateway.page.classes;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.catalog.ItemSpec;
import io.fettle.domain.event.JobKind;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.Policy;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One item, as its class's page lists it.
 *
 * @param cost of the planned job, if there is one and it has a price
 * @param duration of the planned job, or else of the work after a failure
 */
public record ProgrammeLine(
        String id,
        String name,
        String positions,
        String includes,
        boolean mandatory,
        String rule,
        @Nullable Double cost,
        @Nullable Double failureCost,
        Duration duration,
        FitState state) {
    static ProgrammeLine of(AssetClass owner, ItemSpec item, FitState state) {
        ClassSpec own = owner.item(item).spec();
        Policy policy = own.policy();
        boolean replaced = policy.ignoresMinorFailures();
        JobKind job = replaced ? JobKind.REPLACEMENT : policy.plansPms() ? JobKind.PM : JobKind.REPAIR;
        Costs costs = requireNonNullElse(own.costs(), Costs.UNKNOWN);
        return new ProgrammeLine(
                item.id(),
                item.label(),
                String.join(", ", requireNonNullElse(item.positions(), List.of())),
                requireNonNullElse(item.includes(), List.<String>of()).stream()
                        .flatMap(it -> names(owner.programme().named(it)))
                        .collect(Collectors.joining("; ")),
                Boolean.TRUE.equals(item.mandatory()),
                RuleInWords.of(own, owner.spec()),
                policy.plansPms() ? own.priceOf(job).orElse(null) : null,
                replaced ? costs.majorFailure() : costs.repair(),
                own.durationOf(job),
                state);
    }

    /** All the positions of an item go by its name alone. */
    private static Stream<String> names(List<ItemClock> clocks) {
        return clocks.stream()
                .limit(1)
                .map(it -> clocks.size() == 1 ? it.label() : it.item().label());
    }
}
