package io.fettle.gateway.page.leases;

import io.fettle.common.time.Days;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.event.Event;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Subjects;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Leaf;
import io.fettle.gateway.page.Overview;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.platform.database.Database;
import io.fettle.store.fleet.FleetQuery;
import io.fettle.store.fleet.Scope;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;

@Path("/leases")
public class LeasesPage {
    private static final int DAYS_BACK = 14;
    private static final int DAYS_SHOWN = 120;

    public record View(
            Frame frame,
            PageForm query,
            Overview.Filters filters,
            LeaseTimeline timeline,
            List<LeaseTimeline.Lane> lanes,
            Leaf leaf)
            implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final Subjects subjects;
    private final Overview overview;

    LeasesPage(Pages pages, Database database, Subjects subjects, Overview overview) {
        this.pages = pages;
        this.database = database;
        this.subjects = subjects;
        this.overview = overview;
    }

    @GET
    @Needs(Right.READ)
    public Response show() {
        PageForm query = pages.query();
        Scope scope = overview.scope(query);
        Instant from = query.as("from", LocalDate.class)
                .orElse(LocalDate.ofInstant(pages.now(), ZoneOffset.UTC).minusDays(DAYS_BACK))
                .atStartOfDay(ZoneOffset.UTC)
                .toInstant();
        Event.requireCredible("from", from);
        var timeline = new LeaseTimeline(from, Days.after(from, DAYS_SHOWN));
        Leaf leaf = Leaf.of(query, database.transaction(sql -> new FleetQuery(sql, scope, pages.now()).countBooked()));
        List<String> ids =
                database.transaction(sql -> new FleetQuery(sql, scope, pages.now()).booked(Leaf.SIZE, leaf.skipped()));
        List<PlanningSubject> assets = subjects.of(ids);
        return pages.show(new View(
                pages.frame("Leases", Section.LEASES).liveAt("/leases" + query.query()),
                query,
                overview.filters(),
                timeline,
                assets.stream().map(timeline::lane).toList(),
                leaf));
    }
}
