package io.fettle.feeds.intake;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.feed.ClassMeters;
import io.fettle.domain.feed.Device;
import io.fettle.domain.feed.Reading;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.asset.AssetSearch;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.feed.Devices;
import io.fettle.store.feed.HeldReadings;
import io.fettle.store.history.EventTopic;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives devices their assets. The {@link FeedBacklog} then lets in the readings that have waited. */
@Singleton
public class Adoption {
    private static final int EARLIEST_READINGS = 200;

    /**
     * What becomes of one device. With no field, it is unmatched again.
     *
     * @param classId to register a new asset in; without it, the asset must exist
     * @param ignored true to drop its readings, those that wait included
     */
    public record Match(
            @Nullable String assetId,
            @Nullable String classId,
            @Nullable Boolean ignored) {
        public Match {
            Text.requireId("assetId", assetId);
            Text.requireId("classId", classId);
            if (Boolean.TRUE.equals(ignored) && (assetId != null || classId != null)) {
                throw new InvalidField("ignored", "must not be true beside an asset or a class");
            }
        }
    }

    /** @param classId to register in it the devices that have no suggestion; without it they stay unmatched */
    public record All(@Nullable String classId) {
        public All {
            Text.requireId("classId", classId);
        }
    }

    /** @param left the devices that are still unmatched */
    public record Adopted(int matched, int registered, int left) {}

    private record Pair(Device device, String assetId) {}

    private final Database database;
    private final KafkaCluster kafka;
    private final Clock clock;
    private final Devices devices;
    private final CatalogCache classes = new CatalogCache();

    public Adoption(Database database, KafkaCluster kafka, Clock clock, Devices devices) {
        this.database = database;
        this.kafka = kafka;
        this.clock = clock;
        this.devices = devices;
    }

    /** The device need not have been heard yet. */
    public Device match(String feedId, String deviceId, Match match) {
        Text.requireId("device", deviceId);
        Device device = devices.find(feedId, deviceId)
                .orElse(new Device(
                        deviceId, null, Device.State.UNMATCHED, null, null, deviceId, null, List.of(), 0, null));
        if (match.classId() != null) {
            String assetId = Stream.of(match.assetId(), device.assetId(), device.proposal(), deviceId)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow();
            registerOne(feedId, new Pair(device, assetId), requireClass(match.classId()));
        } else if (match.assetId() != null) {
            AssetClass assetClass = classOf(match.assetId())
                    .orElseThrow(
                            () -> new InvalidField("assetId", "is not an asset; choose a class to register it in"));
            requireSuited(device, "assetId", "is in a class that ", assetClass);
            devices.match(feedId, Map.of(deviceId, match.assetId()));
        } else {
            devices.unmatch(feedId, deviceId, Boolean.TRUE.equals(match.ignored()));
        }
        return devices.find(feedId, deviceId).orElseThrow();
    }

    /** A device whose readings would not count is left as it is. */
    public Adopted adoptAll(String feedId, All all) {
        Optional<AssetClass> home = Optional.ofNullable(all.classId()).map(this::requireClass);
        var total = new Adopted(0, 0, 0);
        String cursor = null;
        do {
            Page<Device> page = devices.list(feedId, Optional.of(Device.State.UNMATCHED), Paging.of(cursor, "500"));
            List<Pair> known = new ArrayList<>();
            List<Pair> fresh = new ArrayList<>();
            for (Device device : page.items()) {
                String suggestion = device.suggestion();
                if ((suggestion == null ? home : classOf(suggestion))
                        .filter(it -> device.suits(ClassMeters.of(it.spec())))
                        .isPresent()) {
                    (suggestion == null ? fresh : known)
                            .add(new Pair(device, requireNonNullElse(suggestion, requireNonNull(device.proposal()))));
                }
            }
            pair(feedId, known);
            home.ifPresent(it -> register(feedId, fresh, it));
            total = new Adopted(
                    total.matched() + known.size(),
                    total.registered() + fresh.size(),
                    total.left() + page.items().size() - known.size() - fresh.size());
            cursor = page.next();
        } while (cursor != null);
        return total;
    }

    private void registerOne(String feedId, Pair pair, AssetClass assetClass) {
        Optional<AssetClass> present = classOf(pair.assetId());
        boolean repeated = pair.assetId().equals(pair.device().assetId())
                && present.filter(it -> it.id().equals(assetClass.id())).isPresent();
        if (repeated) {
            return;
        }
        if (present.isPresent()) {
            throw new InvalidField("assetId", "is that of an asset; leave the class out to match the device to it");
        }
        requireSuited(pair.device(), "classId", "", assetClass);
        register(feedId, List.of(pair), assetClass);
    }

    private void register(String feedId, List<Pair> pairs, AssetClass assetClass) {
        EventTopic.publish(
                kafka,
                database.transaction(sql -> pairs.stream()
                        .map(it -> registration(sql, feedId, it, assetClass))
                        .toList()));
        pair(feedId, pairs);
    }

    /** At the device's first reading of the main meter, which is then the asset's age. */
    private Event registration(Sql sql, String feedId, Pair pair, AssetClass assetClass) {
        ClassMeters meters = ClassMeters.of(assetClass.spec());
        List<Reading> earliest =
                HeldReadings.earliest(sql, feedId, pair.device().id(), EARLIEST_READINGS);
        Function<Reading, Optional<Double>> meter =
                it -> it.dataFor(meters).filter(data -> data.meterId() == null).map(EventData::meter);
        Optional<Reading> first = earliest.stream()
                .filter(it -> meter.apply(it).isPresent())
                .findFirst()
                .or(() -> earliest.stream().findFirst());
        String name = pair.device().name();
        return FeedEvents.of(
                feedId,
                pair.assetId(),
                first.map(Reading::time).orElse(clock.instant().truncatedTo(ChronoUnit.SECONDS)),
                new EventData.AssetRegistered(
                        assetClass.id(),
                        pair.assetId().equals(name) ? null : name,
                        null,
                        first.flatMap(meter).orElse(null),
                        null,
                        null,
                        null,
                        null));
    }

    private void pair(String feedId, List<Pair> pairs) {
        devices.match(
                feedId,
                pairs.stream().collect(Collectors.toMap(it -> it.device().id(), Pair::assetId)));
    }

    private static void requireSuited(Device device, String field, String lead, AssetClass assetClass) {
        ClassMeters meters = ClassMeters.of(assetClass.spec());
        if (!device.suits(meters)) {
            throw new InvalidField(
                    field,
                    lead + Device.mismatch(device.latest(), meters).orElse("has no meter for what the device reports"));
        }
    }

    private AssetClass requireClass(String classId) {
        return database.transaction(classes::current)
                .find(classId)
                .orElseThrow(() -> new InvalidField("classId", "is not a class"));
    }

    private Optional<AssetClass> classOf(String assetId) {
        return database.transaction(sql -> new AssetSearch(sql).classOf(assetId).flatMap(classes.current(sql)::find));
    }
}
