package io.fettle.gateway.page.feeds;

import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.feed.Device;
import io.fettle.feeds.intake.Adoption;
import io.fettle.feeds.intake.Feed;
import io.fettle.feeds.intake.FeedView;
import io.fettle.feeds.intake.Feeds;
import io.fettle.feeds.intake.Placing;
import io.fettle.feeds.spec.FeedSpec;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.Classes;
import io.fettle.store.feed.Devices;
import io.fettle.store.feed.Refusals;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;

@Path("/feed")
public class FeedPage {
    private static final int REFUSALS_SHOWN = 5;

    /** @param homes the classes that it could be registered in */
    public record Line(Device device, String address, List<Choice> homes, List<DevicePage.MeterFields> meters) {}

    /**
     * @param address where its messages are posted
     * @param classes all of them
     */
    public record Detail(
            FeedView feed,
            FeedKind kind,
            String address,
            Device.State shown,
            Page<Line> lines,
            List<Choice> classes,
            List<Refusals.Refusal> refusals) {

        public List<Device.State> states() {
            return List.of(Device.State.values());
        }

        public String link(Device.State state) {
            return FeedPage.address(feed.id()) + "&show=" + Shown.key(state);
        }

        public String here() {
            return link(shown);
        }
    }

    public record View(Frame frame, Detail page, PageForm form) implements TemplateInstance {}

    private final Pages pages;
    private final Feeds feeds;
    private final Devices devices;
    private final Adoption adoption;
    private final Placing placing;
    private final PlacementForms forms;
    private final Refusals refusals;
    private final Classes classes;

    FeedPage(
            Pages pages,
            Feeds feeds,
            Devices devices,
            Adoption adoption,
            Placing placing,
            PlacementForms forms,
            Refusals refusals,
            Classes classes) {
        this.pages = pages;
        this.feeds = feeds;
        this.devices = devices;
        this.adoption = adoption;
        this.placing = placing;
        this.forms = forms;
        this.refusals = refusals;
        this.classes = classes;
    }

    static String address(String id) {
        return "/feed?id=" + Shown.url(id);
    }

    @GET
    @Needs(Right.READ)
    public Response show() {
        return pages.show(view(PageForm.EMPTY));
    }

    @POST
    @Needs(Right.PLAN)
    public Response adopt() {
        String id = feed().id();
        return pages.submit(form -> pages.goTo("/feed" + pages.query().query(), adopt(id, form)), this::view);
    }

    @POST
    @Path("manage")
    @Needs(Right.ADMINISTER)
    public Response manage() {
        Feed feed = feed();
        return pages.submit(
                form -> switch (form.name()) {
                    case "delete" -> {
                        feeds.delete(feed.id());
                        yield pages.goTo("/feeds", "The feed is removed. The readings that it brought stay.");
                    }
                    case "discard" -> {
                        refusals.discard(feed.id());
                        yield pages.goTo(address(feed.id()), "The refused messages are discarded.");
                    }
                    default -> {
                        boolean enabled = form.isTicked("enabled");
                        feeds.define(feed.id(), FeedSpec.of(feed.source(), enabled));
                        yield pages.goTo(
                                address(feed.id()), enabled ? "The feed is starting." : "The feed is disabled.");
                    }
                },
                this::view);
    }

    private String adopt(String id, PageForm form) {

        if (form.name().equals("all")) {
            forms.confirmSuggestions(id, form);
            Adoption.Adopted adopted =
                    adoption.adoptAll(id, new Adoption.All(form.id("classId").orElse(null)));
            return "Devices matched: %d. Registered as new assets: %d. Still unmatched: %d."
                    .formatted(adopted.matched(), adopted.registered(), adopted.left());
        }
        String device = form.needId("device");
        if (form.isTicked("ignored") || form.name().equals("unmatch")) {
            Device now = adoption.match(id, device, Adoption.Match.none(form.isTicked("ignored")));
            return now.state() == Device.State.MATCHED
                    ? "The device has the id of an asset, and so belongs to it. Ignore it to keep its readings out."
                    : "The device is " + Shown.key(now.state()) + ".";
        }
        return forms.place(id, placing.require(id, device), form);
    }

    private Feed feed() {
        return feeds.require(pages.query().needText("id"));
    }

    private View view(PageForm form) {
        PageForm query = pages.query();
        FeedView feed = feeds.view(query.needText("id")).seenBy(pages.visitor().administers());
        Device.State shown = query.as("show", Device.State.class)
                .orElse(feed.status().unmatched() > 0 ? Device.State.UNMATCHED : Device.State.MATCHED);
        Page<Device> found = devices.list(feed.id(), Optional.of(shown), pages.paging());
        Catalog catalog = classes.catalog();
        Page<Line> lines = found.map(device -> new Line(
                device,
                DevicePage.address(feed.id(), device.id()),
                DevicePage.homesOf(device, catalog),
                DevicePage.MeterFields.of(device)));
        return new View(
                pages.frame(feed.id(), Section.FEEDS).liveAt("/feed" + query.query()),
                new Detail(
                        feed,
                        FeedKind.of(feed),
                        pages.address("/api/v1/feeds/" + feed.id() + "/messages"),
                        shown,
                        lines,
                        Choice.ofClasses(catalog.classes().values()),
                        pages.visitor().administers()
                                ? refusals.list(feed.id(), new Paging(null, REFUSALS_SHOWN))
                                        .items()
                                : List.of()),
                form);
    }
}
