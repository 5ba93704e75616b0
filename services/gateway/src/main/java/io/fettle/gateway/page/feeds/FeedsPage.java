package io.fettle.gateway.page.feeds;

import io.fettle.feeds.intake.FeedView;
import io.fettle.feeds.intake.Feeds;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.platform.paging.Paging;
import io.fettle.store.feed.FeedTable;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;

@Path("/feeds")
public class FeedsPage {
    public record Entry(FeedView feed, FeedKind kind) {}

    public record View(Frame frame, List<Entry> entries, List<FeedKind> kinds) implements TemplateInstance {}

    private final Pages pages;
    private final Feeds feeds;

    FeedsPage(Pages pages, Feeds feeds) {
        this.pages = pages;
        this.feeds = feeds;
    }

    @GET
    @Needs(Right.READ)
    public Response show() {
        return pages.show(new View(
                pages.frame("Feeds", Section.FEEDS).liveAt("/feeds"),
                feeds.list(new Paging(null, FeedTable.MOST))
                        .map(it -> new Entry(it, FeedKind.of(it)))
                        .items(),
                List.of(FeedKind.values())));
    }
}
