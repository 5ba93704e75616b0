package io.fettle.domain.advice;

import io.fettle.domain.asset.MeterLimit;
import java.time.Instant;
import java.util.Optional;

/**
 * When a limit on another meter passes.
 *
 * @param passed whether a reading has shown that
 * @param perDay that meter's usual usage
 */
public record MeterDeadline(MeterLimit limit, Instant at, boolean passed, Optional<Double> perDay) {
    /** How long the whole limit usually lasts. */
    public Optional<Double> days() {
        return perDay.map(rate -> limit.most() / rate);
    }
}
