package io.fettle.domain.price;

import io.fettle.domain.catalog.ClassSpec;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A planned job on one clock, or a failure with all the work that it caused.
 *
 * @param kind absent for what no plan prices, such as damage or a check
 * @param cost absent where none was recorded
 * @param stop its share of a stop of the machine
 */
public record Incident(
        @Nullable PriceKind kind, Instant time, @Nullable Double cost, double stop) {
    /** Its cost without its share of the stop, which a class prices apart. */
    public Optional<Double> ownCost(ClassSpec spec) {
        return Optional.ofNullable(cost).map(it -> Math.max(0, it - stop * spec.visitPrice()));
    }
}
