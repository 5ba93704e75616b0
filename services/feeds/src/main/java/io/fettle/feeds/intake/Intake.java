package io.fettle.feeds.intake;

import static java.util.Objects.requireNonNull;

import io.fettle.common.list.Parts;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.event.Event;
import io.fettle.domain.feed.ClassMeters;
import io.fettle.domain.feed.DeviceMemory;
import io.fettle.domain.feed.MachineIdentities;
import io.fettle.domain.feed.Message;
import io.fettle.domain.feed.PlacedDevice;
import io.fettle.domain.feed.Reading;
import io.fettle.feeds.read.Batch;
import io.fettle.feeds.read.Report;
import io.fettle.feeds.read.Snapshot;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.store.asset.AssetSearch;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.feed.Devices;
import io.fettle.store.feed.FeedHealth;
import io.fettle.store.feed.HeldReadings;
import io.fettle.store.feed.Refusals;
import io.fettle.store.history.EventTopic;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes readings in. When a call returns, each is in Kafka, in the {@link HeldReadings}, or named in a fault. */
@Singleton
public class Intake {
    /** Reports and their readings. */
    private static final int REPORTED_A_STATEMENT = 5000;

    private final Database database;
    private final KafkaCluster kafka;
    private final Clock clock;

    private final CatalogCache classes = new CatalogCache();
    private final HeldReadings waiting = new HeldReadings();

    private record Sorted(List<Event> events, Set<String> turnedAway, Set<String> meterless) {}

    public Intake(Database database, KafkaCluster kafka, Clock clock) {
        this.database = database;
        this.kafka = kafka;
        this.clock = clock;
    }

    public FeedHealth healthOf(Feed feed) {
        return new FeedHealth(database, clock, feed.stored());
    }

    /** For one walk through a maker's snapshot. */
    public MachineIdentities identitiesOf(Feed feed) {
        return new MachineIdentities(database.transaction(sql -> Devices.known(sql, feed.id())));
    }

    /** The page with the ids of the devices that its machines are. */
    public Snapshot identify(Feed feed, Snapshot page, MachineIdentities identities) {
        List<String> ids = identities.of(
                page.machines().stream().map(Snapshot.Machine::heard).toList());
        identities.save(headers -> database.run(sql -> Devices.keepHeaders(sql, feed.id(), headers)));
        return page.as(ids);
    }

    /** Reads the messages, and keeps those that could not be read whole. */
    public Batch receive(Feed feed, List<Message> messages) {
        Batch batch = readAndTake(feed, messages);
        healthOf(feed).took(batch.readings() > 0, batch.complaint());
        return batch;
    }

    /** As {@link #receive}, for old messages, whose faults say nothing of how the feed is doing now. */
    void reread(Feed feed, List<Message> messages) {
        if (readAndTake(feed, messages).readings() > 0) {
            healthOf(feed).recovered();
        }
    }

    private Batch readAndTake(Feed feed, List<Message> messages) {
        Instant now = clock.instant();
        List<Batch> parts = take(
                feed,
                messages.stream().map(it -> feed.source().readOrRefuse(it, now)).toList());
        List<Refusals.Refused> refused = IntStream.range(0, messages.size())
                .boxed()
                .flatMap(i -> parts.get(i).complaint().map(why -> new Refusals.Refused(messages.get(i), why)).stream())
                .toList();
        if (!refused.isEmpty()) {
            database.run(sql -> Refusals.keep(sql, feed.stored(), refused, now));
        }
        return Batch.of(parts);
    }

    /** Answers each part as it was taken: a device whose readings found no room to wait has a fault instead of its reports. */
    public List<Batch> take(Feed feed, List<Batch> parts) {
        List<Report> reports = Batch.of(parts).reports();
        if (reports.isEmpty()) {
            return parts;
        }
        Sorted sorted = database.transaction(sql -> sort(sql, feed, reports));
        // Kafka comes after the commit, so that waiting for it holds no connection and no lock.
        EventTopic.publish(kafka, sorted.events());
        return parts.stream()
                .map(it -> it.without(sorted.turnedAway(), HeldReadings.FULL).withLacksOf(sorted.meterless()))
                .toList();
    }

    /** Holds the readings of devices without an asset, and answers the events of the others. */
    private Sorted sort(Sql sql, Feed feed, List<Report> reports) {
        Map<String, List<Report>> byDevice =
                reports.stream().collect(Collectors.groupingBy(Report::device, TreeMap::new, Collectors.toList()));
        List<Devices.Owner> owners = new ArrayList<>();
        for (List<List<Report>> some : Parts.of(List.copyOf(byDevice.values()), REPORTED_A_STATEMENT, Intake::weight)) {
            owners.addAll(
                    Devices.see(sql, feed.id(), some.stream().map(Intake::seen).toList(), clock.instant()));
        }
        Catalog catalog = classes.current(sql);
        List<Event> events = new ArrayList<>();
        List<HeldReadings.Held> held = new ArrayList<>();
        Map<String, DeviceMemory> memories = new HashMap<>();
        Map<String, Optional<String>> earlierClasses = new HashMap<>();
        for (Devices.Owner owner : owners.stream().filter(it -> !it.ignored()).toList()) {
            PlacedDevice device = owner.device();
            List<Reading> readings =
                    readingsIn(requireNonNull(byDevice.get(device.id()))).toList();
            if (readings.stream().anyMatch(DeviceMemory::needs)) {
                DeviceMemory.Recalled recalled = owner.memory().take(readings);
                readings = recalled.readings();
                if (!recalled.memory().equals(owner.memory())) {
                    memories.put(device.id(), recalled.memory());
                }
            }
            for (Reading reading : readings) {
                Optional<String> classId = reading.time()
                                .isBefore(device.placements().last().start())
                        ? earlierClasses.computeIfAbsent(device.assetAt(reading.time()), new AssetSearch(sql)::classOf)
                        : owner.classId();
                classId.ifPresentOrElse(
                        it -> device.eventOf(
                                        reading, ClassMeters.of(catalog.get(it).spec()))
                                .ifPresent(events::add),
                        () -> held.add(new HeldReadings.Held(device.id(), reading)));
            }
        }
        Set<String> turnedAway = held.isEmpty() || waiting.hold(sql, feed.id(), held)
                ? Set.of()
                : held.stream().map(HeldReadings.Held::device).collect(Collectors.toSet());
        memories.keySet().removeAll(turnedAway);
        Devices.remember(sql, feed.id(), memories);
        return new Sorted(
                events,
                turnedAway,
                owners.stream()
                        .filter(it -> !it.ignored() && !it.hasMeter())
                        .map(it -> it.device().id())
                        .collect(Collectors.toSet()));
    }

    private static long weight(List<Report> reports) {
        return reports.stream().mapToLong(it -> 1L + it.readings().size()).sum();
    }

    private static Devices.Seen seen(List<Report> reports) {
        Report last = reports.get(reports.size() - 1);
        return new Devices.Seen(last.device(), last.name(), readingsIn(reports).toList());
    }

    private static Stream<Reading> readingsIn(List<Report> reports) {
        return reports.stream()
                .flatMap(it -> it.readings().stream())
                .distinct()
                .sorted(Comparator.comparing(Reading::time));
    }
}
