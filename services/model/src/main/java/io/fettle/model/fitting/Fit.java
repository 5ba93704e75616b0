package io.fettle.model.fitting;

import java.util.List;
import java.util.Optional;

/** What a history says about a form. */
public sealed interface Fit {
    /** @param warnings what to bear in mind about the numbers */
    record Fitted(Estimate estimate, double logLikelihood, Uncertainty uncertainty, List<String> warnings)
            implements Fit {
        public double aic() {
            return 2 * estimate.form().parameters() - 2 * logLikelihood;
        }
    }

    record NotIdentifiable(String reason) implements Fit {}

    default Optional<Fitted> fitted() {
        return this instanceof Fitted fitted ? Optional.of(fitted) : Optional.empty();
    }
}
