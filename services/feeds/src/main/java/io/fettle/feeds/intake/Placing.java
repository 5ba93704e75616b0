package io.fettle.feeds.intake;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.Event;
import io.fettle.domain.feed.ClassMeters;
import io.fettle.domain.feed.Device;
import io.fettle.domain.feed.DevicePlacement;
import io.fettle.domain.feed.PlacedDevice;
import io.fettle.domain.feed.Placements;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.store.asset.AssetSearch;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.feed.DeviceEvents;
import io.fettle.store.feed.Devices;
import io.fettle.store.feed.PlacementTable;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes, changes and takes back the placements of devices. The {@link Mover} then has their past readings follow. */
@Singleton
public class Placing {
    /** For clocks that differ. */
    private static final Duration SLACK = Duration.ofMinutes(5);

    private static final int MOST_METERS = 20;

    /**
     * A placement, as a person states it.
     *
     * @param readAt when the meters showed that; absent for {@code from}, or else now
     */
    public record Stated(
            @Nullable String assetId,
            @Nullable Instant from,
            @Nullable List<OwnMeter> meters,
            @Nullable Instant readAt) {
        public Stated {
            Text.requireId("assetId", assetId);
            from = from == null ? null : from.truncatedTo(ChronoUnit.MICROS);
            if (meters != null && meters.size() > MOST_METERS) {
                throw new InvalidField("meters", "must be at most " + MOST_METERS);
            }
        }
    }

    private final Database database;
    private final Clock clock;
    private final Devices devices;
    private final Offsets offsets;
    private final CatalogCache classes = new CatalogCache();

    public Placing(Database database, Clock clock, Devices devices, Offsets offsets) {
        this.database = database;
        this.clock = clock;
        this.devices = devices;
        this.offsets = offsets;
    }

    public Device require(String feedId, String deviceId) {
        Text.requireId("device", deviceId);
        return devices.find(feedId, deviceId)
                .orElseThrow(() -> new NotFound("The feed has no device " + Text.quoted(deviceId) + "."));
    }

    public Device change(String feedId, String deviceId, String id, Stated stated) {
        Device device = require(feedId, deviceId);
        DevicePlacement old = placementOf(device, id);
        if (!Objects.equals(stated.from(), old.from())) {
            requirePast("from", stated.from());
        }
        if (device.placements().stream().anyMatch(it -> !it.equals(old) && Objects.equals(it.from(), stated.from()))) {
            throw new InvalidField("from", "is that of another placement of this device");
        }
        DevicePlacement changed = resolve(
                feedId,
                device,
                new DevicePlacement(old.id(), stated.from(), stated.assetId(), List.of()),
                stated,
                existingClass(device, stated.assetId()));
        edit(feedId, device, all -> all.with(changed));
        return require(feedId, deviceId);
    }

    public Device takeBack(String feedId, String deviceId, String id) {
        Device device = require(feedId, deviceId);
        UUID found = placementOf(device, id).id();
        edit(feedId, device, all -> all.without(found));
        return require(feedId, deviceId);
    }

    public Optional<AssetClass> classOf(String assetId) {
        return database.transaction(sql -> new AssetSearch(sql).classOf(assetId).flatMap(classes.current(sql)::find));
    }

    /**
     * The placement that a match makes, not yet stored. Without a date, the readings that have counted stay where they are, and those that
     * wait come along. A match to the asset that the device is on changes that placement.
     */
    DevicePlacement draft(String feedId, Device device, Stated stated, Optional<AssetClass> assetClass) {
        requirePast("from", stated.from());
        var all = new Placements(device.placements());
        DevicePlacement last = all.last();
        boolean hasCounted = device.assetId() != null
                || (device.state() == Device.State.IGNORED
                        && classOf(device.id()).isPresent());
        boolean stays =
                Objects.equals(stated.assetId(), last.assetId()) || Objects.equals(stated.assetId(), device.assetId());
        Instant from = stated.from() != null
                ? stated.from()
                : device.latest().stream()
                        .map(it -> it.time().plus(1, ChronoUnit.MICROS))
                        .max(Comparator.naturalOrder())
                        .filter(it -> hasCounted && !stays && it.isAfter(last.start()))
                        .orElse(last.from());
        Optional<DevicePlacement> same = all.all().stream()
                .filter(it -> Objects.equals(it.from(), from) && Objects.equals(it.assetId(), stated.assetId()))
                .findFirst();
        return same.filter(it -> stated.meters() == null)
                .orElseGet(() -> resolve(
                        feedId,
                        device,
                        new DevicePlacement(
                                same.map(DevicePlacement::id).orElseGet(UUID::randomUUID),
                                from,
                                stated.assetId(),
                                List.of()),
                        stated,
                        assetClass));
    }

    /** Refuses a change of the past whose readings cannot be told from another device's. */
    void edit(String feedId, Device device, UnaryOperator<Placements> edit) {
        database.run(sql -> {
            var table = new PlacementTable(sql, feedId);
            table.edit(device.id(), before -> {
                Placements after = edit.apply(before);
                PlacedDevice placed = table.find(device.id());
                before.firstDifference(after)
                        .filter(since -> placed.assetAt(since).equals(placed.firstAsset())
                                && device.latest().stream()
                                        .anyMatch(it -> !it.time().isBefore(since)))
                        .flatMap(since ->
                                new DeviceEvents(sql, placed).sharedUntil().filter(since::isBefore))
                        .ifPresent(until -> {
                            throw new Conflict(
                                    "Another device of this feed has reported for " + placed.firstAsset()
                                            + " since then, and their past readings cannot be told apart. Leave the time out, and retract the wrong ones on the asset's page.");
                        });
                return after;
            });
        });
    }

    /** Empty for no asset. */
    Optional<AssetClass> existingClass(Device device, @Nullable String assetId) {
        return Optional.ofNullable(assetId).map(id -> {
            AssetClass assetClass = classOf(id)
                    .orElseThrow(
                            () -> new InvalidField("assetId", "is not an asset; choose a class to register it in"));
            requireSuited(device, "assetId", "is in a class that ", assetClass);
            return assetClass;
        });
    }

    static void requireSuited(Device device, String field, String lead, AssetClass assetClass) {
        ClassMeters meters = ClassMeters.of(assetClass.spec());
        if (!device.suits(meters)) {
            throw new InvalidField(
                    field,
                    lead + Device.mismatch(device.latest(), meters).orElse("has no meter for what the device reports"));
        }
    }

    /** Gives the placement its offsets. */
    private DevicePlacement resolve(
            String feedId, Device device, DevicePlacement bare, Stated stated, Optional<AssetClass> assetClass) {
        List<OwnMeter> meters = Objects.requireNonNullElse(stated.meters(), List.of());
        if (meters.isEmpty()) {
            return bare;
        }
        ClassSpec spec = assetClass
                .orElseThrow(() -> new InvalidField("assetId", "is needed beside a meter"))
                .spec();
        requirePast("readAt", stated.readAt());
        Instant readAt = Stream.of(stated.readAt(), stated.from())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Days.latest(clock.instant(), bare.start()));
        if (meters.stream().anyMatch(it -> it.shows() != null)
                && !new Placements(device.placements()).with(bare).at(readAt).equals(bare)) {
            throw new InvalidField("readAt", "must be a time at which the device was on this asset");
        }
        PlacedDevice placed = database.transaction(sql -> new PlacementTable(sql, feedId).find(device.id()));
        return new DevicePlacement(
                bare.id(),
                bare.from(),
                bare.assetId(),
                offsets.of(placed, device.latest(), ClassMeters.of(spec), meters, bare.start(), readAt));
    }

    private void requirePast(String field, @Nullable Instant time) {
        if (time != null
                && (!time.isAfter(Event.EARLIEST)
                        || time.isAfter(clock.instant().plus(SLACK)))) {
            throw new InvalidField(field, "must be after 1900, and not in the future");
        }
    }

    public static DevicePlacement placementOf(Device device, String id) {
        return device.placements().stream()
                .filter(it -> it.id().toString().equals(id))
                .findFirst()
                .orElseThrow(() -> new NotFound("The device has no such placement."));
    }
}
