package io.fettle.domain.condition;

import org.jspecify.annotations.Nullable;

/**
 * What a fit made of one signal.
 *
 * @param share its part in how the hazard differs between units, from 0 to 1
 * @param factor by which the hazard grows where it moves one standard deviation, {@code step}, in its {@code direction}
 * @param sameAs the signal that a doubled one repeats
 */
public record SignalFinding(
        String signal,
        Role role,
        @Nullable Double share,
        @Nullable Direction direction,
        @Nullable Double step,
        @Nullable Double factor,
        @Nullable String sameAs) {
    public enum Role {
        /** Plans rest on it, and go back to age without it. */
        MATTERS,
        /** It has an effect, which plans can do without. */
        SLIGHT,
        NO_EFFECT,
        CONSTANT,
        MISSING,
        DOUBLED
    }

    /** Which values mean trouble. */
    public enum Direction {
        HIGHER,
        LOWER,
        EITHER
    }

    static SignalFinding passedOver(String signal, Role role, @Nullable String sameAs) {
        return new SignalFinding(signal, role, null, null, null, null, sameAs);
    }
}
