package io.fettle.feeds.intake;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.feed.ClassMeters;
import io.fettle.domain.feed.DevicePlacement;
import io.fettle.domain.feed.PlacedDevice;
import io.fettle.domain.feed.Reading;
import io.fettle.platform.database.Sql;
import io.fettle.store.feed.DeviceEvents;
import io.fettle.store.feed.HeldReadings;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one device has counted, whether that waits for an asset or is in one's history. */
record DeviceReadings(Sql sql, Catalog catalog, PlacedDevice device) {
    /** Enough to hold one of each of a feed's meters. */
    private static final int NEAREST = 200;

    /** @param value in the meter's unit, before any offset */
    record Count(Instant time, double value) {}

    Optional<Reading> readingOf(DeviceEvents.Given given) {
        return device.readingOf(given.event(), metersOf(given.classId()));
    }

    Optional<ClassMeters> metersOf(Optional<String> classId) {
        return classId.flatMap(catalog::find).map(it -> ClassMeters.of(it.spec()));
    }

    /** @param meterId absent for the main meter */
    Optional<Count> firstFrom(Instant time, ClassMeters meters, @Nullable String meterId) {
        return counts(
                        HeldReadings.from(sql, device, time, NEAREST),
                        new DeviceEvents(sql, device).metersFrom(time, NEAREST),
                        meters,
                        meterId)
                .min(Comparator.comparing(Count::time));
    }

    Optional<Count> lastUntil(Instant time, ClassMeters meters, @Nullable String meterId) {
        return counts(
                        HeldReadings.metersUntil(sql, device, time, NEAREST),
                        new DeviceEvents(sql, device).metersUntil(time, NEAREST),
                        meters,
                        meterId)
                .max(Comparator.comparing(Count::time));
    }

    /**
     * At the placement's first reading of the main meter, which is then the asset's age.
     *
     * @param otherwise the time for one that has no reading and no date
     */
    Event registration(DevicePlacement placement, AssetClass assetClass, @Nullable String name, Instant otherwise) {
        ClassMeters meters = ClassMeters.of(assetClass.spec());
        Instant start = placement.start();
        Optional<Count> first = firstFrom(start, meters, null)
                .filter(it -> device.placements().at(it.time()).equals(placement))
                .or(() -> lastUntil(start, meters, null)
                        .filter(it -> placement.offsetOf(null) != 0)
                        .map(it -> new Count(start, it.value())));
        Instant time = first.map(Count::time)
                .or(() -> HeldReadings.from(sql, device, start, 1).stream()
                        .map(Reading::time)
                        .findFirst())
                .orElse(Objects.requireNonNullElse(placement.from(), otherwise));
        Double meter = first.flatMap(it -> placement.shift(new EventData.MeterRead(it.value())))
                .map(EventData::meter)
                .orElse(null);
        return device.registration(
                Objects.requireNonNull(placement.assetId()),
                time,
                new EventData.AssetRegistered(assetClass.id(), name, null, meter, null, null, null, null));
    }

    static Stream<Count> countsIn(Stream<? extends Reading> readings, ClassMeters meters, @Nullable String meterId) {
        return readings.flatMap(reading -> reading.dataFor(meters).stream()
                .filter(it -> Objects.equals(it.meterId(), meterId))
                .flatMap(it -> Stream.ofNullable(it.meter()))
                .map(it -> new Count(reading.time(), it)));
    }

    private Stream<Count> counts(
            List<Reading> held, List<DeviceEvents.Given> given, ClassMeters meters, @Nullable String meterId) {
        return countsIn(
                Stream.concat(held.stream(), given.stream().flatMap(it -> readingOf(it).stream())), meters, meterId);
    }
}
