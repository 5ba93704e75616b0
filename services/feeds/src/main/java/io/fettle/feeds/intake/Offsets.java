package io.fettle.feeds.intake;

import io.fettle.common.refusal.Conflict;
import io.fettle.domain.feed.ClassMeters;
import io.fettle.domain.feed.DevicePlacement;
import io.fettle.domain.feed.PlacedDevice;
import io.fettle.domain.feed.Reading;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.progress.InputMark;
import io.fettle.store.progress.Progress;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Works out a placement's offsets from what the machine's own meters show. */
@Singleton
public class Offsets {
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration POLL = Duration.ofMillis(50);

    private final Database database;
    private final KafkaCluster kafka;
    private final CatalogCache classes = new CatalogCache();

    public Offsets(Database database, KafkaCluster kafka) {
        this.database = database;
        this.kafka = kafka;
    }

    /**
     * What the device counted at a time is its last reading until then, or else its first. So a move loses no usage between two readings.
     *
     * @param start that of the placement
     */
    List<DevicePlacement.Offset> of(
            PlacedDevice device,
            List<Reading> latest,
            ClassMeters meters,
            List<OwnMeter> stated,
            Instant start,
            Instant readAt) {
        List<DevicePlacement.Offset> offsets = new ArrayList<>();
        for (int i = 0; i < stated.size(); i++) {
            OwnMeter own = stated.get(i);
            String row = "meters[" + i + "].";
            String meterId = meters.unitOf(own.meterId()).isEmpty() && ClassMeters.MAIN.equals(own.meterId())
                    ? null
                    : own.meterId();
            if (meters.unitOf(meterId).isEmpty()
                    || offsets.stream().anyMatch(it -> Objects.equals(it.meterId(), meterId))) {
                throw new InvalidField(row + "meterId", "must be a meter of the asset's class, and come once");
            }
            Double shows = own.shows();
            DevicePlacement.Offset offset = shows == null
                    ? new DevicePlacement.Offset(meterId, Objects.requireNonNull(own.offset()))
                    : DeviceReadings.countsIn(latest.stream(), meters, meterId)
                            .filter(it -> !it.time().isAfter(readAt))
                            .findFirst()
                            .or(() -> countAt(device, meters, meterId, readAt))
                            .map(it -> DevicePlacement.Offset.between(meterId, it.value(), shows))
                            .orElseThrow(() -> new InvalidField(
                                    row + "shows",
                                    "cannot be used yet, since the device has given no reading of that meter"));
            if (read(device, it -> it.firstFrom(start, meters, meterId))
                    .filter(it -> it.value() + offset.offset() < 0)
                    .isPresent()) {
                throw new InvalidField(
                        row + (shows == null ? "offset" : "shows"),
                        "would put the meter below 0 at the device's earlier readings; give the time from which it was on this asset");
            }
            offsets.add(offset);
        }
        return offsets.stream().filter(it -> it.offset() != 0).toList();
    }

    private Optional<DeviceReadings.Count> countAt(
            PlacedDevice device, ClassMeters meters, @Nullable String meterId, Instant time) {
        awaitTracker();
        return read(device, it -> it.lastUntil(time, meters, meterId).or(() -> it.firstFrom(time, meters, meterId)));
    }

    private Optional<DeviceReadings.Count> read(
            PlacedDevice device, Function<DeviceReadings, Optional<DeviceReadings.Count>> question) {
        return database.transaction(sql -> question.apply(new DeviceReadings(sql, classes.current(sql), device)));
    }

    /** A reading that is still in Kafka would be missed, and the offset be wrong for good. */
    private void awaitTracker() {
        InputMark mark = InputMark.now(database, kafka);
        long until = System.nanoTime() + PATIENCE.toNanos();
        while (database.transaction(sql -> Progress.unreadAt(sql, mark)) > 0) {
            if (System.nanoTime() - until > 0) {
                throw new Conflict(
                        "Fettle is still taking readings in, and cannot yet tell what the device counted then. Try again in a moment.");
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }
}
