package io.fettle.domain.catalog;

import io.fettle.model.Require;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What any planned stop costs and takes, whatever is done in it. */
public record VisitTerms(@Nullable Double cost, @Nullable Duration duration) {
    public VisitTerms {
        Require.notNegative("cost", cost);
        if (duration != null && !duration.isZero()) {
            Durations.requireJobLength("duration", duration);
        }
    }
}
