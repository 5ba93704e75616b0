package io.fettle.feeds.intake;

import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.feed.ClassMeters;
import io.fettle.domain.feed.PlacedDevice;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.store.asset.AssetSearch;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.feed.DeviceEvents;
import io.fettle.store.feed.Moves;
import io.fettle.store.history.EventTopic;
import io.fettle.store.progress.InputMark;
import io.fettle.store.progress.Progress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Brings the events of a device into line with its placements, after those have changed. It retracts an event that is on the wrong asset
 * or has the wrong offset, and sends or restores the right one. Doing that twice changes nothing.
 */
public final class Mover {
    private static final int EVENTS_A_STEP = 5000;

    /** @param after the time on the database's clock before the mark was taken */
    private record Look(Instant after, InputMark mark) {}

    private final Database database;
    private final KafkaCluster kafka;
    private final CatalogCache classes = new CatalogCache();
    private @Nullable Look look;

    public Mover(Database database, KafkaCluster kafka) {
        this.database = database;
        this.kafka = kafka;
    }

    /** Answers whether there was anything. It reads a history only once that holds all that was sent before the move became due. */
    public boolean work() {
        if (look == null) {
            if (!database.transaction(sql -> new Moves(sql).anyDue())) {
                return false;
            }
            look = new Look(database.transaction(Sql::startedAt), InputMark.now(database, kafka));
        }
        Look current = look;
        if (database.transaction(sql -> Progress.unreadAt(sql, current.mark())) > 0) {
            return false;
        }
        return database.transaction(sql -> {
            Optional<Moves.Move> move = new Moves(sql).claim(current.after());
            if (move.isEmpty()) {
                look = null;
            }
            move.ifPresent(it -> step(sql, it));
            return move.isPresent();
        });
    }

    private void step(Sql sql, Moves.Move move) {
        PlacedDevice device = move.device();
        var history = new DeviceEvents(sql, device);
        var readings = new DeviceReadings(sql, classes.current(sql), device);
        List<DeviceEvents.Given> page =
                history.after(move.after().orElse(new DeviceEvents.Place(move.since(), "")), EVENTS_A_STEP);
        Map<String, Optional<ClassMeters>> meters = new HashMap<>();
        Map<DeviceEvents.Given, Optional<Event>> wanted = new LinkedHashMap<>();
        if (move.after().isEmpty()) {
            history.registrations(EVENTS_A_STEP).stream()
                    .filter(DeviceEvents.Given::stands)
                    .forEach(given -> registrationFor(given.event(), readings, move.since())
                            .ifPresent(it -> wanted.put(given, Optional.of(it))));
        }
        for (DeviceEvents.Given given : page) {
            readings.readingOf(given)
                    .ifPresent(reading -> wanted.put(
                            given,
                            meters.computeIfAbsent(
                                            device.assetAt(reading.time()),
                                            id -> readings.metersOf(new AssetSearch(sql).classOf(id)))
                                    .flatMap(it -> device.eventOf(reading, it))));
        }
        EventTopic.publish(kafka, corrections(history, wanted));
        if (page.size() < EVENTS_A_STEP) {
            new Moves(sql).endPass(device);
        } else {
            Event last = page.get(page.size() - 1).event();
            new Moves(sql).reached(device, new DeviceEvents.Place(last.time(), last.id()));
        }
    }

    /** An asset that was registered from the device starts where its first placement there does. Without one, it stays as it is. */
    private static Optional<Event> registrationFor(Event old, DeviceReadings readings, Instant since) {
        var data = (EventData.AssetRegistered) old.data();
        return readings.device().placements().all().stream()
                .filter(it -> old.assetId().equals(it.assetId()))
                .findFirst()
                .filter(it -> !it.start().isBefore(since))
                .flatMap(placement -> readings.catalog()
                        .find(data.classId())
                        .map(it -> readings.registration(placement, it, data.name(), old.time())));
    }

    /** What is added comes first, so that an asset is never without a registration. */
    private static List<Event> corrections(DeviceEvents history, Map<DeviceEvents.Given, Optional<Event>> wanted) {
        List<Event> right =
                wanted.values().stream().flatMap(Optional::stream).distinct().toList();
        Map<String, Long> turns = history.turnsOf(right);
        List<Event> events = new ArrayList<>();
        for (Event event : right) {
            var stored = Optional.ofNullable(turns.get(event.id()))
                    .map(it -> new DeviceEvents.Given(event, it, Optional.empty()));
            if (stored.filter(DeviceEvents.Given::stands).isEmpty()) {
                events.add(stored.map(DeviceEvents.Given::nextTurn).orElse(event));
            }
        }
        wanted.forEach((given, event) -> {
            if (given.stands()
                    && event.filter(it -> it.id().equals(given.event().id())).isEmpty()) {
                events.add(given.nextTurn());
            }
        });
        return events;
    }
}
