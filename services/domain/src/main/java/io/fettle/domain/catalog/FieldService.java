package io.fettle.domain.catalog;

import io.fettle.model.Require;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The terms on which a class's jobs may be done where the machine is on hire.
 *
 * @param extraCost for each trip
 * @param travel each way
 */
public record FieldService(
        @Nullable Double extraCost, @Nullable Duration travel) {
    public FieldService {
        Require.notNegative("extraCost", extraCost);
        if (travel != null && !travel.isZero()) {
            Durations.requireJobLength("travel", travel);
        }
    }

    public double tripCost() {
        return extraCost == null ? 0 : extraCost;
    }

    public Duration roundTrip() {
        return travel == null ? Duration.ZERO : travel.multipliedBy(2);
    }
}
