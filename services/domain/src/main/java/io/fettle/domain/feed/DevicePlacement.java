package io.fettle.domain.feed;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Where a device is, until its next placement.
 *
 * @param from absent for all its readings before that one
 * @param assetId absent for the asset that has the device's id, or else none
 * @param meters those that differ from what the device counts
 */
public record DevicePlacement(
        UUID id, @Nullable Instant from, @Nullable String assetId, List<Offset> meters) {
    /**
     * What the machine's own meter shows more than the device, in that meter's unit.
     *
     * @param meterId absent for the main meter
     */
    public record Offset(@Nullable String meterId, double offset) {
        /** In decimals, so that 1016.1 less 716.1 is 300. */
        public static Offset between(@Nullable String meterId, double counted, double shown) {
            return new Offset(meterId, sum(shown, -counted));
        }
    }

    public Instant start() {
        return requireNonNullElse(from, Event.EARLIEST);
    }

    public double offsetOf(@Nullable String meterId) {
        return meters.stream()
                .filter(it -> Objects.equals(it.meterId(), meterId))
                .mapToDouble(Offset::offset)
                .sum();
    }

    /** As the machine's own meter has it. Empty for a value below 0, as from a device that has started again. */
    public Optional<EventData> shift(EventData data) {
        if (!(data instanceof EventData.MeterRead read)) {
            return Optional.of(data);
        }
        double shown = sum(read.meter(), offsetOf(read.meterId()));
        return shown < 0 ? Optional.empty() : Optional.of(new EventData.MeterRead(shown, read.meterId()));
    }

    private static double sum(double one, double other) {
        return BigDecimal.valueOf(one).add(BigDecimal.valueOf(other)).doubleValue();
    }
}
