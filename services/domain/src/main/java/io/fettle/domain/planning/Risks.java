package io.fettle.domain.planning;

import io.fettle.domain.advice.ConditionAdvice;
import io.fettle.domain.plan.Condition;
import io.fettle.domain.plan.Risk;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Puts the chances of a machine's clocks together. They fail independently. */
public final class Risks {
    private record Clock(@Nullable String item, Optional<Double> chance, Optional<Condition> condition) {
        double excess() {
            return condition.map(Condition::shareOfLimit).orElse(0.0);
        }
    }

    private Risks() {}

    /** Empty where no clock has a failure law and a pace, or symptoms. */
    public static Optional<Risk> of(PlanDecision decided) {
        List<Clock> clocks = decided.clocks().stream()
                .flatMap(clock -> clock
                        .alone()
                        .followed()
                        .map(PlanDecision.Followed::advice)
                        .map(it -> new Clock(
                                clock.itemId(),
                                it.failureChance(),
                                it.condition().map(ConditionAdvice::condition)))
                        .stream())
                .filter(it -> it.chance().isPresent() || it.condition().isPresent())
                .toList();
        Map<String, Condition> conditions = new TreeMap<>();
        clocks.forEach(clock ->
                clock.condition().ifPresent(it -> conditions.put(Objects.requireNonNullElse(clock.item(), ""), it)));
        Optional<Double> chance =
                clocks.stream().flatMap(it -> it.chance().stream()).reduce((one, other) -> 1 - (1 - one) * (1 - other));
        return clocks.stream()
                .max(Comparator.comparingDouble((Clock it) -> it.chance().orElse(0.0))
                        .thenComparingDouble(Clock::excess))
                .map(worst -> new Risk(
                        decided.subject().now(),
                        chance.map(it -> Math.rint(1000 * it) / 1000).orElse(null),
                        worst.item(),
                        conditions));
    }
}
