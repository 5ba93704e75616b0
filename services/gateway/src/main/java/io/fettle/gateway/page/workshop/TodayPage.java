package io.fettle.gateway.page.workshop;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.time.Days;
import io.fettle.domain.order.WorkOrder;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Paging;
import io.fettle.store.depot.Depots;
import io.fettle.store.order.OrderQueries;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A mechanic's jobs of the day, for a phone. */
@Path("/today")
public class TodayPage {
    private static final int MOST_ORDERS = 200;

    public record Job(JobCard card, ZoneId zone) {}

    /** @param free those that are given to nobody */
    public record View(Frame frame, PageForm query, List<Choice> depots, List<Job> mine, List<Job> free, boolean cut)
            implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final Depots depots;

    TodayPage(Pages pages, Database database, Depots depots) {
        this.pages = pages;
        this.database = database;
        this.depots = depots;
    }

    @GET
    @Needs(Right.WORK)
    public Response show() {
        PageForm query = pages.query();
        Map<String, ZoneId> zones = new TreeMap<>();
        depots.list(Paging.of(null, "1000"))
                .items()
                .forEach(it -> zones.put(it.id(), it.spec().zone()));
        Instant now = pages.now();
        Instant latest = zones.values().stream().map(zone -> dayEnd(now, zone)).reduce(now, Days::latest);
        List<WorkOrder> orders = database.transaction(sql ->
                new OrderQueries(sql).forMechanic(pages.visitor().account(), query.id("depot"), latest, MOST_ORDERS));
        Map<Boolean, List<Job>> given = JobCard.of(orders).stream()
                .map(it -> new Job(
                        it,
                        zones.getOrDefault(
                                requireNonNullElse(it.order().brief().depot(), ""),
                                it.order().brief().timeZone())))
                .filter(it -> it.card()
                        .order()
                        .shownStart()
                        .filter(start -> !start.isBefore(dayEnd(now, it.zone())))
                        .isEmpty())
                .collect(Collectors.partitioningBy(
                        it -> it.card().order().handling().mechanic() != null));
        return pages.show(new View(
                pages.frame("Today", Section.TODAY).liveAt("/today" + query.query()),
                query,
                Choice.after("All", Choice.of(zones.keySet())),
                given.getOrDefault(true, List.of()),
                given.getOrDefault(false, List.of()),
                orders.size() == MOST_ORDERS));
    }

    private static Instant dayEnd(Instant now, ZoneId zone) {
        return LocalDate.ofInstant(now, zone).plusDays(1).atStartOfDay(zone).toInstant();
    }
}
