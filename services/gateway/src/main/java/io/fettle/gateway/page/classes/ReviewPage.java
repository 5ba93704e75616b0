package io.fettle.gateway.page.classes;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.review.Reviews;
import io.fettle.store.catalog.Classes;
import io.fettle.store.review.ReviewState;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A class's latest review, made to be printed, and the progress of the next. */
@Path("/class/review")
public class ReviewPage {
    public record Reviewed(AssetClass owner, ReviewState state, List<ReviewedItem> items) {
        public boolean isRunning() {
            return state.status() == ReviewState.Status.RUNNING;
        }

        public long percent() {
            return Math.round(100 * Objects.requireNonNullElse(state.progress(), 0.0));
        }
    }

    public record View(Frame frame, Reviewed page) implements TemplateInstance {}

    private final Pages pages;
    private final Classes classes;
    private final Reviews reviews;

    ReviewPage(Pages pages, Classes classes, Reviews reviews) {
        this.pages = pages;
        this.classes = classes;
        this.reviews = reviews;
    }

    @GET
    @Needs(Right.READ)
    public Response show() {
        AssetClass owner = classes.require(pages.query().needId("id"));
        ReviewState state = reviews.of(owner.id());
        return pages.show(new View(
                pages.frame("Review of " + classes.catalog().nameOf(owner.id()), Section.CLASSES)
                        .liveAt(address()),
                new Reviewed(
                        owner,
                        state,
                        Stream.ofNullable(state.review())
                                .flatMap(it -> it.items().stream())
                                .map(ReviewedItem::new)
                                .toList())));
    }

    @POST
    @Needs(value = Right.READ, audited = false)
    public Response start() {
        reviews.start(pages.query().needId("id"));
        return pages.goTo(address(), "");
    }

    @POST
    @Path("stop")
    @Needs(value = Right.PLAN, audited = false)
    public Response stop() {
        reviews.stop(pages.query().needId("id"));
        return pages.goTo(address(), "");
    }

    private String address() {
        return "/class/review?id=" + Shown.url(pages.query().needId("id"));
    }
}
