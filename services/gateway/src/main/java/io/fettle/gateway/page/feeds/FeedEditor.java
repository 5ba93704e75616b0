package io.fettle.gateway.page.feeds;

import io.fettle.common.text.OwnHeader;
import io.fettle.domain.feed.MeterUnit;
import io.fettle.feeds.intake.Feed;
import io.fettle.feeds.intake.Feeds;
import io.fettle.feeds.read.Batch;
import io.fettle.feeds.read.Report;
import io.fettle.feeds.spec.FeedSpec;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.page.editor.RecordForms;
import io.fettle.model.InvalidField;
import io.fettle.platform.paging.Paging;
import io.fettle.store.feed.Refusals;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Path("/feed/edit")
public class FeedEditor {
    /** @param tried what the sample gave, if it was tried */
    public record Draft(
            PageForm form,
            FeedKind kind,
            boolean isNew,
            List<String> meters,
            List<String> signals,
            @Nullable Batch tried) {
        public List<String> fullLoads() {
            return new FeedForm(form).rows(FeedForm.FULL_LOADS);
        }

        public List<String> headers() {
            return new FeedForm(form).rows(FeedForm.HEADERS);
        }

        public boolean hasSecret() {
            return new FeedForm(form).hasSecret();
        }

        public String uniqueHint() {
            return OwnHeader.UNIQUE;
        }

        public List<Choice> signIns() {
            return List.of(
                    new Choice("client-credentials", "OAuth 2 client credentials"),
                    new Choice("password", "OAuth 2 password grant"),
                    new Choice("refresh-token", "OAuth 2 refresh token"),
                    new Choice("bare-token", "Token as plain text"),
                    new Choice("basic", "User and password"),
                    new Choice("bearer", "API token"),
                    new Choice("", "None"));
        }

        public List<Choice> clientPlaces() {
            return List.of(new Choice("", "In a Basic header"), new Choice("true", "In the request's form"));
        }

        public List<Choice> odometers() {
            return List.of(
                    new Choice("odometer", "odometer: the tracker's own"),
                    new Choice("obd-odometer", "obdOdometer: the vehicle's"),
                    new Choice("total-distance", "totalDistance: Traccar's sum"));
        }

        public List<Choice> mechanisms() {
            return Stream.of(io.fettle.feeds.spec.Kafka.Mechanism.values())
                    .map(it -> new Choice(Shown.key(it), Shown.key(it).toUpperCase(Locale.ROOT)))
                    .toList();
        }

        public List<Choice> units() {
            return Choice.after("As the message says", Choice.of(MeterUnit.values()));
        }

        public List<Choice> noOrYes() {
            return List.of(new Choice("", "No"), new Choice("true", "Yes"));
        }

        public String faultsHint() {
            return "Blank for none. Such as https://api.example.com/Fleet/Equipment/ID/{pin}/Faults/{start}/{end}/1; {make}, {model}, {serial} and {equipmentId} do too";
        }

        public String secretHint() {
            return isNew ? "It is never shown again" : "Blank to keep it";
        }

        public List<Report> reports() {
            return tried == null
                    ? List.of()
                    : tried.reports().stream().limit(SHOWN).toList();
        }

        public List<String> faults() {
            return tried == null
                    ? List.of()
                    : tried.faults().stream().limit(SHOWN).toList();
        }
    }

    public record View(Frame frame, Draft draft) implements TemplateInstance {}

    private static final int SHOWN = 20;

    private final Pages pages;
    private final Feeds feeds;
    private final Refusals refusals;

    FeedEditor(Pages pages, Feeds feeds, Refusals refusals) {
        this.pages = pages;
        this.feeds = feeds;
        this.refusals = refusals;
    }

    @GET
    @Needs(Right.ADMINISTER)
    public Response show() {
        PageForm query = pages.query();
        FeedKind kind = query.as("kind", FeedKind.class).orElse(FeedKind.AEMP);
        return pages.show(view(
                query.text("id")
                        .map(this::formOf)
                        .orElse(PageForm.EMPTY
                                .with("new", "yes")
                                .with("source.type", Shown.key(kind))
                                .with("source.mapping.signalsTogether", "true")
                                .with("source.auth.type", "client-credentials")),
                null));
    }

    @POST
    @Needs(Right.ADMINISTER)
    public Response save() {
        return pages.submit(this::save, form -> view(form, null));
    }

    private Response save(PageForm form) {
        String id = form.needText("id");
        Optional<Feed> old = feeds.find(id);
        if (old.isPresent() && form.isTicked("new")) {
            throw new InvalidField("id", "belongs to another feed");
        }
        old.ifPresent(it -> form.confirmReplacing(sourceOf(it), "this feed"));
        feeds.define(
                id, new FeedForm(form).spec(old.map(it -> it.stored().enabled()).orElse(true)));
        return pages.goTo(FeedPage.address(id), "The feed is saved.");
    }

    @POST
    @Path("trial")
    @Needs(value = Right.ADMINISTER, audited = false)
    public Response trial() {
        return pages.submit(
                form -> pages.show(view(
                        form,
                        form.isTicked("more")
                                ? null
                                : new FeedForm(form).trial().run(pages.now()))),
                form -> view(form, null));
    }

    private static PageForm sourceOf(Feed feed) {
        return RecordForms.filledFrom(
                new FeedSpec(
                        feed.source(),
                        null,
                        null,
                        null,
                        feed.stored().more().headers().stream()
                                .map(it -> new OwnHeader(it.name(), null))
                                .toList()),
                PageForm.EMPTY);
    }

    /** The message that was refused last is the sample most worth trying. */
    private PageForm formOf(String id) {
        PageForm form = sourceOf(feeds.require(id)).opened().with("id", id);
        PageForm filled = form.with(
                "source.failureAlarms", form.value("source.failureAlarms").replace("\n", ", "));
        return refusals.list(id, new Paging(null, 1)).items().stream()
                .findFirst()
                .map(it -> filled.with("sample", it.body())
                        .orElse("sampleTopic", it.topic())
                        .orElse("sampleKey", it.key()))
                .orElse(filled);
    }

    private View view(PageForm given, @Nullable Batch tried) {
        PageForm form = given.with("form", "feed");
        var typed = new FeedForm(form);
        boolean isNew = form.isTicked("new");
        return new View(
                pages.frame(isNew ? "Add a feed: " + typed.kind().label() : "Edit " + form.value("id"), Section.FEEDS),
                new Draft(form, typed.kind(), isNew, typed.rows(FeedForm.METERS), typed.rows(typed.signals()), tried));
    }
}
