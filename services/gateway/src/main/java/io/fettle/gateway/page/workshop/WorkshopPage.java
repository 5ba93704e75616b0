package io.fettle.gateway.page.workshop;

import io.fettle.domain.event.Event;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.schedule.BayAdvice;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.forecast.BayAdviser;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Leaf;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Paging;
import io.fettle.store.depot.CalendarLinks;
import io.fettle.store.depot.DepotView;
import io.fettle.store.depot.Depots;
import io.fettle.store.order.OrderQueries;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Path("/workshop")
public class WorkshopPage {
    private static final int MOST_JOBS = 600;

    /** @param later how many jobs have a slot after this week */
    public record Calendar(DepotView depot, LocalDate first, BayWeek week, long later, boolean cut) {
        public int oneMoreVan() {
            return depot.spec().vanCount() + 1;
        }
    }

    /** @param loose the live orders that have no slot */
    public record Board(
            PageForm query, List<Choice> depots, @Nullable Calendar calendar, List<JobCard> loose, Leaf leaf) {
        public String weeksOn(int weeks) {
            return query.with(
                            "from",
                            Objects.requireNonNull(calendar)
                                    .first()
                                    .plusWeeks(weeks)
                                    .toString())
                    .query();
        }
    }

    public record View(Frame frame, Board page) implements TemplateInstance {}

    public record Bays(Frame frame, BayAdvice advice) implements TemplateInstance {}

    public record Link(Frame frame, String depot, String address) implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final Depots depots;
    private final BayAdviser adviser;

    WorkshopPage(Pages pages, Database database, Depots depots, BayAdviser adviser) {
        this.pages = pages;
        this.database = database;
        this.depots = depots;
        this.adviser = adviser;
    }

    /** With no depot in the address it opens the first; with a blank one, it lists the loose orders of all. */
    @GET
    @Needs(Right.READ)
    public Response show() {
        List<String> ids =
                depots.list(Paging.of(null, "1000")).map(DepotView::id).items();
        PageForm query = pages.query().orElse("depot", ids.isEmpty() ? "" : ids.get(0));
        Optional<DepotView> depot = query.id("depot").map(depots::require);
        Frame frame = pages.frame("Workshop", Section.WORKSHOP).liveAt("/workshop" + query.wholeQuery());
        List<Choice> choices = Stream.concat(Choice.of(ids).stream(), Stream.of(new Choice("", "No depot")))
                .toList();
        return pages.show(database.<View>snapshot(sql -> {
            var orders = new OrderQueries(sql);
            var loose = new OrderQueries.Unslotted(depot.map(DepotView::id), ids);
            Leaf leaf = Leaf.of(query, orders.count(loose));
            return new View(
                    frame,
                    new Board(
                            query,
                            choices,
                            depot.map(it -> calendar(orders, it, query, frame.now()))
                                    .orElse(null),
                            JobCard.of(orders.list(loose, Leaf.SIZE, leaf.skipped())),
                            leaf));
        }));
    }

    @GET
    @Path("bays")
    @Needs(Right.READ)
    public Response bays() {
        return pages.show(new Bays(
                pages.frame(
                        "What would one more " + (pages.query().text("vans").isPresent() ? "van" : "bay") + " save?",
                        Section.WORKSHOP),
                adviser.advise(
                        pages.query().needId("depot"),
                        Optional.empty(),
                        pages.query().whole("vans"))));
    }

    @POST
    @Path("calendar-link")
    @Needs(Right.PLAN)
    public Response link() {
        String id = depots.require(pages.form().value("depot")).id();
        return pages.show(new Link(
                pages.frame("Subscribe to the calendar", Section.WORKSHOP),
                id,
                pages.address(new CalendarLinks(database).renew(id))));
    }

    private static Calendar calendar(OrderQueries queries, DepotView depot, PageForm query, Instant now) {
        ZoneId zone = depot.spec().zone();
        LocalDate first = query.as("from", LocalDate.class).orElse(LocalDate.ofInstant(now, zone));
        Instant from = first.atStartOfDay(zone).toInstant();
        Event.requireCredible("from", from);
        Instant to = first.plusDays(7).atStartOfDay(zone).toInstant();
        List<WorkOrder> orders = queries.slottedBetween(depot.id(), from, to, now, MOST_JOBS);
        long later = queries.countSlottedFrom(depot.id(), to);
        return new Calendar(
                depot, first, BayWeek.of(depot.spec(), first, orders, now), later, orders.size() == MOST_JOBS);
    }
}
