package io.fettle.domain.asset;

import io.fettle.domain.event.StatedAges;
import org.jspecify.annotations.Nullable;

/**
 * What a step did to one item. To the machine's own clock, that step is only a stretch of usage.
 *
 * @param item as its event names it, whether or not the class has it
 * @param failed true for a job that was failed
 * @param stated for a registration
 * @param estimate what a major failure was said to cost
 */
public record ItemWork(
        String item,
        Step.Kind kind,
        @Nullable Double effectiveness,
        @Nullable Boolean failed,
        @Nullable StatedAges stated,
        @Nullable Double estimate) {}
