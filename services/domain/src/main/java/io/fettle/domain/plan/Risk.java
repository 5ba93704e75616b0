package io.fettle.domain.plan;

import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How likely a machine is to fail soon, as at the planner's last look.
 *
 * @param failureChance of any of its clocks in the next {@link Condition#DAYS} days, if nothing is done; absent where none can be told
 * @param item that of the clock which is likeliest to; absent for the machine's own
 * @param conditions by item, with "" for the machine, of the clocks that are planned by symptoms
 */
public record Risk(
        Instant at,
        @Nullable Double failureChance,
        @Nullable String item,
        Map<String, Condition> conditions) {
    /** That of the clock which is likeliest to fail. */
    public Optional<Condition> worst() {
        return Optional.ofNullable(conditions.get(Objects.requireNonNullElse(item, "")));
    }

    /** Equal chances, as of all that are sure to fail, go by their hazards. One past its limit whose pace is not known comes first. */
    public double rank() {
        double times = worst().map(Condition::shareOfLimit).orElse(0.0);
        return Objects.requireNonNullElse(failureChance, times >= 1 ? 1.0 : 0.0) + 1e-4 * times / (1 + times);
    }
}
