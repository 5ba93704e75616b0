package io.fettle.store.imports;

import io.fettle.common.json.Json;
import io.fettle.common.text.Digest;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.Payer;
import io.fettle.model.PublicName;
import java.util.HexFormat;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What an imported row says besides its asset and time, in the parts by which a changed row is known again.
 *
 * @param family what no correction changes, such as being work, or a reading of one meter
 * @param kind of the failure or the job
 * @param description a digest of it
 * @param rest a digest of whatever else it says
 */
public record RowGist(
        String family,
        String kind,
        @Nullable Double meter,
        @Nullable Double cost,
        @Nullable String description,
        @Nullable String rest,
        EventData.@Nullable FailureCause cause,
        @Nullable Payer payer) {
    private static final String WORK = "work";

    /** Empty for what is not corrected in this way. Of a booking, the latest counts anyway. */
    public static Optional<RowGist> of(EventData data) {
        if (data instanceof EventData.FailureOccurred it) {
            String kind = it.kind() == EventData.FailureKind.MAJOR ? "major failure" : "failure";
            return Optional.of(new RowGist(
                    WORK, kind, it.meter(), it.cost(), digest(it.description()), null, it.cause(), it.payer()));
        } else if (data instanceof EventData.MaintenanceDone it) {
            return Optional.of(new RowGist(
                    WORK,
                    PublicName.of(it.kind()),
                    it.meter(),
                    it.cost(),
                    digest(it.description()),
                    null,
                    null,
                    it.payer()));
        } else if (data instanceof EventData.MeterRead it) {
            return plain("reading " + it.meterId(), it, null);
        } else if (data instanceof EventData.MeterReplaced it) {
            return plain("swap " + it.meterId(), it, it.oldMeter());
        } else if (data instanceof EventData.SignalsMeasured it) {
            return plain("signals " + digest(new TreeSet<>(it.values().keySet())), it, new TreeMap<>(it.values()));
        } else if (data instanceof EventData.FaultReported it) {
            return plain("fault " + it.hasCleared() + " " + it.code(), it, it.description());
        } else if (data instanceof EventData.AssetRegistered it) {
            boolean bare = it.age() == null && it.sincePm() == null && it.lastServiceAt() == null;
            return plain("registration", it, bare ? null : it.ages());
        }
        return Optional.empty();
    }

    public boolean isWork() {
        return family.equals(WORK);
    }

    private static Optional<RowGist> plain(String family, EventData data, @Nullable Object rest) {
        return Optional.of(new RowGist(family, "", data.meter(), null, null, digest(rest), null, null));
    }

    private static @Nullable String digest(@Nullable Object value) {
        return value == null ? null : HexFormat.of().formatHex(Digest.of(Json.write(value)), 0, 8);
    }
}
