package io.fettle.gateway.page.feeds;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.event.EventData;
import io.fettle.domain.feed.ClassMeters;
import io.fettle.domain.feed.Device;
import io.fettle.domain.feed.DevicePlacement;
import io.fettle.feeds.intake.Adoption;
import io.fettle.feeds.intake.OwnMeter;
import io.fettle.feeds.intake.Placing;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Doubts;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.asset.AssetSearch;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.feed.Devices;
import io.fettle.store.plan.PlanningSubjects;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out the forms that place a device, and asks first where its count does not suit the asset. */
@Singleton
public class PlacementForms {
    private static final int MOST_QUESTIONS = 10;

    private final Database database;
    private final Clock clock;
    private final Devices devices;
    private final Adoption adoption;
    private final Placing placing;
    private final CatalogCache classes = new CatalogCache();

    PlacementForms(Database database, Clock clock, Devices devices, Adoption adoption, Placing placing) {
        this.database = database;
        this.clock = clock;
        this.devices = devices;
        this.adoption = adoption;
        this.placing = placing;
    }

    /** Answers what to tell the person. */
    String place(String feedId, Device device, PageForm form) {
        var typed = new PlacementForm(form, device);
        String assetId = form.needText("assetId");
        Text.requireId("assetId", assetId);
        // The list offers a class for a new asset, whatever id is then typed beside it.
        String classId = form.id("classId")
                .filter(it -> placing.classOf(assetId).isEmpty())
                .orElse(null);
        Optional<AssetClass> home = classId == null
                ? placing.classOf(assetId)
                : database.transaction(classes::current).find(classId);
        Map<String, OwnMeter> stated =
                home.map(it -> typed.metersByField(ClassMeters.of(it.spec()))).orElse(Map.of());
        Instant from = typed.time("from").orElse(null);
        Instant readAt = typed.time("readAt").orElse(null);
        Instant shownAt = Objects.requireNonNullElse(readAt, Objects.requireNonNullElse(from, clock.instant()));
        Optional<PlanningSubject> machine = subjects(List.of(assetId)).stream().findFirst();
        var doubts = new Doubts(form, machine);
        stated.forEach((field, it) -> doubts.meter(field, it.meterId(), shownAt));
        if (classId != null) {
            database.transaction(sql -> new AssetSearch(sql).lookingLike(assetId))
                    .ifPresent(other -> doubts.also("This adds the asset " + Text.quoted(assetId) + " beside "
                            + Text.quoted(other) + ". If the device is on that one, type its id."));
        }
        if (!assetId.equals(device.assetId())) {
            machine.ifPresent(it -> disagreements(device, it, stated.keySet()).forEach(doubts::also));
        }
        doubts.confirm();
        PlacementForm.naming(
                stated,
                meters -> adoption.match(
                        feedId,
                        device.id(),
                        new Adoption.Match(assetId, classId, null, from, meters.isEmpty() ? null : meters, readAt)));
        return "The device belongs to " + assetId + ". Its readings count in a moment.";
    }

    /** Offsets of meters that the form has no field for stay, and so does a time that it shows only to the minute. */
    String change(String feedId, Device device, PageForm sent) {
        DevicePlacement old = Placing.placementOf(device, sent.value("placement"));
        ZoneId zone = new PlacementForm(sent, device).zone();
        PageForm stored = formOf(old, device, zone);
        PageForm form = sent.onto(stored);
        var typed = new PlacementForm(form.with("zone", zone.getId()), device);
        String assetId = form.text("assetId").orElse(null);
        Text.requireId("assetId", assetId);
        Optional<ClassMeters> meters = metersOf(assetId);
        Map<String, OwnMeter> stated = meters.map(typed::metersByField).orElse(Map.of());
        var doubts = new Doubts(sent, Optional.empty());
        stated.keySet().stream().filter(it -> !form.agreesWith(stored, it)).forEach(doubts::number);
        if (old.assetId() != null
                && !old.assetId().equals(assetId)
                && stated.values().stream().anyMatch(it -> it.offset() != null)) {
            doubts.also("The amount to add was that for " + old.assetId()
                    + ". If it does not hold for this asset, type what its own meter shows.");
        }
        doubts.confirm();
        List<OwnMeter> unseen = old.meters().stream()
                .filter(it -> Objects.equals(assetId, old.assetId())
                        && meters.flatMap(own -> own.unitOf(it.meterId())).isPresent())
                .filter(it -> device.meters().stream()
                        .flatMap(meter -> meters.flatMap(meter::dataFor).stream())
                        .noneMatch(data -> Objects.equals(data.meterId(), it.meterId())))
                .map(it -> new OwnMeter(it.meterId(), null, it.offset()))
                .toList();
        Instant from = form.agreesWith(stored, "from")
                ? old.from()
                : typed.time("from").orElse(null);
        PlacementForm.naming(
                stated,
                own -> placing.change(
                        feedId,
                        device.id(),
                        old.id().toString(),
                        new Placing.Stated(
                                assetId,
                                from,
                                Stream.concat(own.stream(), unseen.stream()).toList(),
                                typed.time("readAt").orElse(null))));
        return "The placement is changed. Its readings follow in a moment.";
    }

    PageForm formOf(DevicePlacement placement, Device device, ZoneId zone) {
        return PlacementForm.of(placement, device, metersOf(placement.assetId()), zone);
    }

    Optional<ClassMeters> metersOf(@Nullable String assetId) {
        return Optional.ofNullable(assetId).flatMap(placing::classOf).map(it -> ClassMeters.of(it.spec()));
    }

    /** Adopting all at once gives no device an offset. */
    void confirmSuggestions(String feedId, PageForm form) {
        List<String> doubts = new ArrayList<>();
        String cursor = null;
        do {
            Page<Device> page = devices.list(feedId, Optional.of(Device.State.UNMATCHED), Paging.of(cursor, "500"));
            Map<String, Device> byAsset = new TreeMap<>();
            page.items().forEach(it -> Optional.ofNullable(it.suggestion()).ifPresent(asset -> byAsset.put(asset, it)));
            subjects(List.copyOf(byAsset.keySet()))
                    .forEach(it -> doubts.addAll(disagreements(
                            Objects.requireNonNull(byAsset.get(it.asset().id())), it, Set.of())));
            cursor = page.next();
        } while (cursor != null && doubts.size() < MOST_QUESTIONS);
        form.confirm(doubts.stream().limit(MOST_QUESTIONS).toList());
    }

    /** For each meter that the form leaves blank, if the asset could not show what the device counts. The words hold while the device runs on. */
    private static List<String> disagreements(Device device, PlanningSubject machine, Set<String> filled) {
        ClassMeters meters = ClassMeters.of(machine.spec());
        return device.meters().stream()
                .filter(it -> !filled.contains(PlacementForm.showsField(it)))
                .filter(reading -> reading.dataFor(meters)
                        .filter(it -> isDoubtful(it, reading.time(), machine))
                        .isPresent())
                .map(it ->
                        "The %s of device %s is far from the last on %s. Unless the device is right, type what the machine's own meter shows."
                                .formatted(
                                        DevicePage.kindOf(it),
                                        device.id(),
                                        machine.asset().id()))
                .toList();
    }

    private static boolean isDoubtful(EventData data, Instant time, PlanningSubject machine) {
        PageForm counted = PageForm.EMPTY.with("meter", Figures.plain(Math.ceil(Objects.requireNonNull(data.meter()))));
        return !new Doubts(counted, Optional.of(machine))
                .meter("meter", data.meterId(), time)
                .list()
                .isEmpty();
    }

    private List<PlanningSubject> subjects(List<String> assetIds) {
        return database.snapshot(sql -> new PlanningSubjects(sql, classes, clock.instant()).read(assetIds));
    }
}
