package io.fettle.domain.fit;

import io.fettle.model.fitting.Range;

/**
 * What a class's records say about its duty signal: a value x gives the severity exp(slope·(x − reference)).
 *
 * @param inUse false where they cannot tell the slope from 0, so that the fit leaves the signal out
 * @param range a 95% interval of the slope
 * @param spread the standard deviation of the signal's values
 */
public record DutyEffect(
        String signal,
        boolean inUse,
        double slope,
        double standardError,
        Range range,
        double reference,
        double spread) {}
