package io.fettle.domain.asset;

import java.util.List;

/** Steps on one of an asset's further meters. Each meter has its own, as its usage is known at other moments. */
public record MeterSteps(String meterId, List<Step> steps) {}
