package io.fettle.domain.usage;

import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.usage.signal.SignalAccumulator;
import io.fettle.domain.usage.symptom.SampleTrack;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One meter's part of a {@link Track}.
 *
 * @param spec absent for the main meter
 * @param signalSum absent until the signal that the class maps to severity has had a value
 * @param samples likewise, for the symptoms of its clocks
 */
public record MeterTrack(
        @Nullable MeterSpec spec,
        AssetLife settled,
        Track.Meter meter,
        List<Track.Pending> pending,
        @Nullable SignalAccumulator signalSum,
        @Nullable SampleTrack samples) {
    public String meterId() {
        return spec == null ? MeterSpec.MAIN : spec.id();
    }

    /** The number of its steps that are final. */
    public int steps() {
        return settled.lastStep().count();
    }
}
