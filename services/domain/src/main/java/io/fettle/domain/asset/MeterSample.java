package io.fettle.domain.asset;

import io.fettle.domain.condition.SignalSample;

/** A sample, with the meter that its usage is on. */
public record MeterSample(String meterId, SignalSample sample) {}
