package io.fettle.feeds.intake;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.event.Event;
import io.fettle.domain.feed.ClassMeters;
import io.fettle.domain.feed.Device;
import io.fettle.domain.feed.DevicePlacement;
import io.fettle.domain.feed.PlacedDevice;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.asset.AssetSearch;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.feed.Devices;
import io.fettle.store.feed.PlacementTable;
import io.fettle.store.history.EventTopic;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives devices their assets. The {@link FeedBacklog} then lets in the readings that have waited. */
@Singleton
public class Adoption {
    /**
     * What becomes of one device. With no field, it is unmatched again. The last three are those of {@link Placing.Stated}.
     *
     * @param classId to register a new asset in; without it, the asset must exist
     * @param ignored true to drop its readings, those that wait included
     */
    public record Match(
            @Nullable String assetId,
            @Nullable String classId,
            @Nullable Boolean ignored,
            @Nullable Instant from,
            @Nullable List<OwnMeter> meters,
            @Nullable Instant readAt) {
        public Match {
            Text.requireId("assetId", assetId);
            Text.requireId("classId", classId);
            if (Boolean.TRUE.equals(ignored) && (assetId != null || classId != null)) {
                throw new InvalidField("ignored", "must not be true beside an asset or a class");
            }
        }

        public static Match none(boolean ignored) {
            return new Match(null, null, ignored, null, null, null);
        }

        Placing.Stated on(@Nullable String asset) {
            return new Placing.Stated(asset, from, meters, readAt);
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

    private record Pair(Device device, DevicePlacement placement) {}

    private final Database database;
    private final KafkaCluster kafka;
    private final Clock clock;
    private final Devices devices;
    private final Placing placing;
    private final CatalogCache classes = new CatalogCache();

    public Adoption(Database database, KafkaCluster kafka, Clock clock, Devices devices, Placing placing) {
        this.database = database;
        this.kafka = kafka;
        this.clock = clock;
        this.devices = devices;
        this.placing = placing;
    }

    /** The device need not have been heard yet. */
    public Device match(String feedId, String deviceId, Match match) {
        Text.requireId("device", deviceId);
        Device device = devices.find(feedId, deviceId)
                .orElse(new Device(
                        deviceId,
                        null,
                        Device.State.UNMATCHED,
                        null,
                        null,
                        deviceId,
                        null,
                        List.of(),
                        0,
                        null,
                        List.of()));
        DevicePlacement placement = match.classId() == null
                ? placing.draft(
                        feedId, device, match.on(match.assetId()), placing.existingClass(device, match.assetId()))
                : registerOne(feedId, device, match, requireClass(match.classId()));
        placing.edit(feedId, device, all -> all.with(placement));
        if (Boolean.TRUE.equals(match.ignored())) {
            database.run(sql -> new PlacementTable(sql, feedId).ignore(deviceId));
        }
        return placing.require(feedId, deviceId);
    }

    /** A device is left as it is if its readings would not count, or its name only looks like an asset's. */
    public Adopted adoptAll(String feedId, All all) {
        Optional<AssetClass> home = Optional.ofNullable(all.classId()).map(this::requireClass);
        var total = new Adopted(0, 0, 0);
        String cursor = null;
        do {
            Page<Device> page = devices.list(feedId, Optional.of(Device.State.UNMATCHED), Paging.of(cursor, "500"));
            List<Pair> known = new ArrayList<>();
            List<Pair> fresh = new ArrayList<>();
            List<String> names = page.items().stream()
                    .filter(it -> it.suggestion() == null)
                    .map(it -> requireNonNull(it.proposal()))
                    .toList();
            Set<String> doubtful = database.transaction(sql -> new AssetSearch(sql).lookingLike(names))
                    .keySet();
            for (Device device : page.items()) {
                String suggestion = device.suggestion();
                if ((suggestion == null
                                ? home.filter(it -> !doubtful.contains(device.proposal()))
                                : placing.classOf(suggestion))
                        .filter(it -> device.suits(ClassMeters.of(it.spec())))
                        .isPresent()) {
                    Placing.Stated stated =
                            Match.none(false).on(requireNonNullElse(suggestion, requireNonNull(device.proposal())));
                    (suggestion == null ? fresh : known)
                            .add(new Pair(device, placing.draft(feedId, device, stated, Optional.empty())));
                }
            }
            place(feedId, known);
            home.ifPresent(it -> register(feedId, fresh, it));
            place(feedId, fresh);
            total = new Adopted(
                    total.matched() + known.size(),
                    total.registered() + fresh.size(),
                    total.left() + page.items().size() - known.size() - fresh.size());
            cursor = page.next();
        } while (cursor != null);
        return total;
    }

    private DevicePlacement registerOne(String feedId, Device device, Match match, AssetClass assetClass) {
        String assetId = Stream.of(match.assetId(), device.assetId(), device.proposal(), device.id())
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        Optional<AssetClass> present = placing.classOf(assetId);
        boolean repeated = assetId.equals(device.assetId())
                && present.filter(it -> it.id().equals(assetClass.id())).isPresent();
        if (present.isPresent() && !repeated) {
            throw new InvalidField("assetId", "is that of an asset; leave the class out to match the device to it");
        }
        Placing.requireSuited(device, "classId", "", assetClass);
        DevicePlacement placement = placing.draft(feedId, device, match.on(assetId), Optional.of(assetClass));
        if (!repeated) {
            register(feedId, List.of(new Pair(device, placement)), assetClass);
        }
        return placement;
    }

    private void register(String feedId, List<Pair> pairs, AssetClass assetClass) {
        EventTopic.publish(
                kafka,
                database.transaction(sql -> pairs.stream()
                        .map(it -> registration(sql, feedId, it, assetClass))
                        .toList()));
    }

    private Event registration(Sql sql, String feedId, Pair pair, AssetClass assetClass) {
        PlacedDevice device = new PlacementTable(sql, feedId).find(pair.device().id());
        String name = pair.device().name();
        return new DeviceReadings(
                        sql,
                        classes.current(sql),
                        device.with(device.placements().with(pair.placement())))
                .registration(
                        pair.placement(),
                        assetClass,
                        Objects.equals(pair.placement().assetId(), name) ? null : name,
                        clock.instant().truncatedTo(ChronoUnit.SECONDS));
    }

    /** They are in the order of their ids, which is that of their locks. */
    private void place(String feedId, List<Pair> pairs) {
        database.run(sql -> pairs.forEach(
                it -> new PlacementTable(sql, feedId).edit(it.device().id(), all -> all.with(it.placement()))));
    }

    private AssetClass requireClass(String classId) {
        return database.transaction(classes::current)
                .find(classId)
                .orElseThrow(() -> new InvalidField("classId", "is not a class"));
    }
}
