package io.fettle.gateway.page.feeds;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.feed.ClassMeters;
import io.fettle.domain.feed.Device;
import io.fettle.domain.feed.DevicePlacement;
import io.fettle.domain.feed.Reading;
import io.fettle.feeds.intake.Feeds;
import io.fettle.feeds.intake.Placing;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.store.catalog.Classes;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One device: the assets that it has been on, and the forms that move it and correct that. */
@Path("/feed/device")
public class DevicePage {
    /** The fields for one of the meters that a device reports. */
    public record MeterFields(String shows, String offset, String kind, String counts) {
        static List<MeterFields> of(Device device) {
            return device.meters().stream()
                    .map(it -> new MeterFields(
                            PlacementForm.showsField(it), PlacementForm.offsetField(it), kindOf(it), it.words()))
                    .toList();
        }
    }

    /** @param assetId also for the asset that has the device's id */
    public record Stay(String id, String from, @Nullable String assetId, String offsets) {}

    /** @param changing whether the form changes a placement, and does not add one */
    public record Sheet(
            String feedId,
            Device device,
            String here,
            ZoneId zone,
            List<Stay> stays,
            List<MeterFields> meters,
            List<Choice> homes,
            boolean changing) {}

    public record View(Frame frame, Sheet page, PageForm form) implements TemplateInstance {}

    private final Pages pages;
    private final Feeds feeds;
    private final Placing placing;
    private final PlacementForms forms;
    private final Classes classes;

    DevicePage(Pages pages, Feeds feeds, Placing placing, PlacementForms forms, Classes classes) {
        this.pages = pages;
        this.feeds = feeds;
        this.placing = placing;
        this.forms = forms;
        this.classes = classes;
    }

    static String address(String feedId, String deviceId) {
        return "/feed/device?id=" + Shown.url(feedId) + "&device=" + Shown.url(deviceId);
    }

    static String kindOf(Reading.Meter meter) {
        String kind = switch (meter.unit().measure()) {
            case TIME -> "hour meter";
            case DISTANCE -> "odometer";
            case COUNT -> "counter";
        };
        return meter.meterId() == null ? kind : kind + " " + meter.meterId();
    }

    /** The classes that a device could be registered in. */
    static List<Choice> homesOf(Device device, Catalog catalog) {
        return Choice.of(catalog.classes().values().stream()
                .filter(it -> device.suits(ClassMeters.of(it.spec())))
                .map(AssetClass::id)
                .sorted()
                .toList());
    }

    @GET
    @Needs(Right.READ)
    public Response show() {
        return pages.show(view(PageForm.EMPTY));
    }

    @POST
    @Needs(Right.PLAN)
    public Response save() {
        String feedId = feedId();
        Device device = device(feedId);
        return pages.submit(
                form -> pages.goTo(
                        address(feedId, device.id()),
                        switch (form.name()) {
                            case "change" -> forms.change(feedId, device, form);
                            case "back" -> takeBack(feedId, device, form.value("placement"));
                            default -> forms.place(feedId, device, form);
                        }),
                this::view);
    }

    /** The form may come twice. */
    private String takeBack(String feedId, Device device, String placement) {
        if (device.placements().stream().anyMatch(it -> it.id().toString().equals(placement))) {
            placing.takeBack(feedId, device.id(), placement);
        }
        return "The placement is taken back. Its readings follow in a moment.";
    }

    private String feedId() {
        return feeds.require(pages.query().needText("id")).id();
    }

    private Device device(String feedId) {
        return placing.require(feedId, pages.query().needId("device"));
    }

    private View view(PageForm sent) {
        String feedId = feedId();
        Device device = device(feedId);
        Catalog catalog = classes.catalog();
        ZoneId zone = zoneOf(device, catalog);
        Optional<DevicePlacement> changed = pages.query().text("placement").map(it -> Placing.placementOf(device, it));
        PageForm form = changed.map(
                        it -> sent.orOpened(forms.formOf(it, device, zone).with("form", "change")))
                .orElse(sent.with("form", "place"));
        return new View(
                pages.frame("Device " + Objects.requireNonNullElse(device.name(), device.id()), Section.FEEDS),
                new Sheet(
                        feedId,
                        device,
                        address(feedId, device.id()),
                        zone,
                        device.placements().stream()
                                .map(it -> stay(it, device, zone))
                                .toList(),
                        MeterFields.of(device),
                        Choice.after("None: the asset exists", homesOf(device, catalog)),
                        changed.isPresent()),
                form);
    }

    /** That of its asset's class, or else of any class. The page names it. */
    private ZoneId zoneOf(Device device, Catalog catalog) {
        return Optional.ofNullable(device.assetId())
                .flatMap(placing::classOf)
                .or(() -> catalog.classes().values().stream().min(Comparator.comparing(AssetClass::id)))
                .map(it -> it.spec().zone())
                .orElse(ZoneId.of("UTC"));
    }

    private Stay stay(DevicePlacement placement, Device device, ZoneId zone) {
        Optional<ClassMeters> meters = forms.metersOf(placement.assetId());
        return new Stay(
                placement.id().toString(),
                "From " + (placement.from() == null ? "its first reading" : Shown.moment(placement.from(), zone)),
                placement.assetId() == null && placing.classOf(device.id()).isPresent()
                        ? device.id()
                        : placement.assetId(),
                placement.meters().stream()
                        .map(it -> (it.meterId() == null ? "" : it.meterId() + " ")
                                + meters.flatMap(own -> own.unitOf(it.meterId()))
                                        .map(unit -> Shown.usage(it.offset(), unit))
                                        .orElse(Shown.number(it.offset())))
                        .collect(Collectors.joining(", ")));
    }
}
