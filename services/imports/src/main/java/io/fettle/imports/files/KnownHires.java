package io.fettle.imports.files;

import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.RunningMission;
import io.fettle.domain.hire.KnownLessees;
import io.fettle.domain.hire.OpenHires;
import io.fettle.domain.hire.Rental;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lessees and the open hires that the server has, which a file of bookings is read against. */
public final class KnownHires {
    public record Lessee(String id) {}

    /** As the API has an asset. One that waits has neither. */
    public record OfAsset(
            String id,
            @Nullable RunningMission mission,
            @Nullable List<Booking> bookings) {}

    private final KnownLessees lessees;
    private final Map<String, List<Rental>> open = new HashMap<>();

    public KnownHires(KnownLessees lessees, Stream<OfAsset> assets) {
        this.lessees = lessees;
        assets.forEach(asset -> {
            List<Rental> all = OpenHires.of(
                            asset.mission(), Objects.requireNonNullElse(asset.bookings(), List.of()), Instant.EPOCH)
                    .all();
            if (!all.isEmpty()) {
                open.put(asset.id(), all);
            }
        });
    }

    public static KnownHires none() {
        return new KnownHires(new KnownLessees(List.of()), Stream.empty());
    }

    KnownLessees lessees() {
        return lessees;
    }

    Optional<Rental> open(String assetId, String missionId) {
        return open.getOrDefault(assetId, List.of()).stream()
                .filter(it -> it.missionId().equals(missionId))
                .findFirst();
    }
}
