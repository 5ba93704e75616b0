package io.fettle.domain.asset;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * What the dispatcher needs of a {@link Fault}. Repeats and flickers leave it as it is, so they wake no other stage.
 *
 * @param reportedOn the start of the last day on which it was active
 */
public record FaultToRepair(
        String code,
        @Nullable String description,
        @Nullable String item,
        @Nullable Double meter,
        Instant since,
        Instant reportedOn,
        boolean down) {

    public static FaultToRepair of(Fault fault) {
        return new FaultToRepair(
                fault.code(),
                fault.description(),
                fault.item(),
                fault.meter(),
                fault.reports().first(),
                fault.reports().last().truncatedTo(ChronoUnit.DAYS),
                fault.keepsDown());
    }
}
