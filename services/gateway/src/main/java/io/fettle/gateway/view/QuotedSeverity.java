package io.fettle.gateway.view;

import io.fettle.domain.hire.LesseeSeverity;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The severity that a quote assumes, and where it comes from.
 *
 * @param lesseeUsual what the lessee's past hires in the class show, whether or not the quote goes by it
 */
public record QuotedSeverity(
        double severity, Source severitySource, @Nullable LesseeSeverity lesseeUsual) {
    public enum Source {
        GIVEN,
        LESSEE,
        /** Nothing is known, so the duty is taken to be normal. */
        NORMAL
    }

    public static QuotedSeverity of(@Nullable Double given, Optional<LesseeSeverity> usual) {
        return given != null
                ? new QuotedSeverity(given, Source.GIVEN, usual.orElse(null))
                : usual.map(it -> new QuotedSeverity(it.severity(), Source.LESSEE, it))
                        .orElse(new QuotedSeverity(1, Source.NORMAL, null));
    }
}
