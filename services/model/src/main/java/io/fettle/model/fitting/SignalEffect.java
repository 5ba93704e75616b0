package io.fettle.model.fitting;

import org.jspecify.annotations.Nullable;

/**
 * What a fit found of one signal.
 *
 * @param effect what one unit of it adds to the log of the hazard; 0 where it is left out
 * @param reference the value at which the fit's law holds
 * @param spread its standard deviation in the history
 * @param leftOut why it has no effect of its own, if it has none
 */
public record SignalEffect(
        String signal,
        double effect,
        @Nullable Double standardError,
        @Nullable Range range,
        double reference,
        double mean,
        double spread,
        @Nullable String leftOut) {

    /** Whether its 95% interval leaves out 0. */
    public boolean matters() {
        return range != null && (range.low() > 0 || range.high() < 0);
    }
}
