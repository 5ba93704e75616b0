package io.fettle.domain.feed;

import io.fettle.common.text.Figures;
import io.fettle.model.InvalidField;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The assets that one device has been on.
 *
 * @param all the oldest first, no two from the same time
 */
public record Placements(List<DevicePlacement> all) {
    public static final Placements NONE = new Placements(List.of());

    private static final int MOST = 1000;
    private static final DevicePlacement UNPLACED = new DevicePlacement(new UUID(0, 0), null, null, List.of());

    /** Before the first, that is one without an asset. */
    public DevicePlacement at(Instant time) {
        for (int i = all.size() - 1; i >= 0; i--) {
            if (!all.get(i).start().isAfter(time)) {
                return all.get(i);
            }
        }
        return UNPLACED;
    }

    public DevicePlacement last() {
        return at(Instant.MAX);
    }

    /** It replaces the one with its id, and the one from its time. */
    public Placements with(DevicePlacement placement) {
        List<DevicePlacement> more = Stream.concat(
                        without(placement.id()).all.stream()
                                .filter(it -> !it.start().equals(placement.start())),
                        Stream.of(placement))
                .filter(it -> it.from() != null || it.assetId() != null)
                .sorted(Comparator.comparing(DevicePlacement::start))
                .toList();
        if (more.size() > MOST) {
            throw new InvalidField("", "a device may have at most " + Figures.count(MOST, "placement"));
        }
        return new Placements(more);
    }

    /** The one before it then goes on. */
    public Placements without(UUID id) {
        return new Placements(all.stream().filter(it -> !it.id().equals(id)).toList());
    }

    /** The earliest time at which a reading counts differently under the other. */
    public Optional<Instant> firstDifference(Placements other) {
        return Stream.concat(all.stream(), other.all.stream())
                .map(DevicePlacement::start)
                .filter(time ->
                        !Objects.equals(at(time).assetId(), other.at(time).assetId())
                                || !at(time).meters().equals(other.at(time).meters()))
                .min(Comparator.naturalOrder());
    }
}
