package io.fettle.domain.asset;

import io.fettle.domain.catalog.ClassSpec;

/**
 * One of an asset's meters.
 *
 * @param spec the class, as this meter counts it
 * @param counted the asset with this meter's usage and pace, and with its missions in this unit
 */
public record TrackedMeter(String id, ClassSpec spec, TrackedAsset counted) {}
