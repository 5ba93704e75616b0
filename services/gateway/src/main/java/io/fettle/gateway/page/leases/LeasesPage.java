package io.fettle.gateway.page.leases;

import io.fettle.common.time.Days;
import io.fettle.domain.event.Event;
import io.fettle.domain.hire.Rental;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.SwapFinder;
import io.fettle.gateway.export.CsvTable;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Leaf;
import io.fettle.gateway.page.Overview;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.hires.Desk;
import io.fettle.gateway.page.hires.DeskMachine;
import io.fettle.gateway.page.hires.HireRow;
import io.fettle.gateway.page.hires.SwapOffers;
import io.fettle.platform.database.Database;
import io.fettle.store.fleet.FleetQuery;
import io.fettle.store.fleet.Scope;
import io.fettle.store.history.HireHistory;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

@Path("/leases")
public class LeasesPage {
    private static final int DAYS_BACK = 14;
    private static final int DAYS_SHOWN = 120;

    private static final int IN_DOUBT_SHOWN = 12;
    private static final int IN_DOUBT_A_MACHINE = 4;

    /**
     * A hire that cannot be kept as it is.
     *
     * @param offers absent while they are being worked out
     */
    public record InDoubt(DeskMachine machine, HireRow row, SwapFinder.@Nullable Offers offers) {}

    public record View(
            Frame frame,
            PageForm query,
            Overview.Filters filters,
            LeaseTimeline timeline,
            List<LeaseTimeline.Lane> lanes,
            Leaf leaf,
            List<InDoubt> inDoubt)
            implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final Desk desk;
    private final SwapOffers offers;
    private final Overview overview;
    private final Lists lists;

    LeasesPage(Pages pages, Database database, Desk desk, SwapOffers offers, Overview overview, Lists lists) {
        this.lists = lists;
        this.pages = pages;
        this.database = database;
        this.desk = desk;
        this.offers = offers;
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
        if (query.wantsCsv()) {
            HireList hires = query.id("asset")
                    .map(id ->
                            new HireList(database, desk, new Scope(id, null, null, null), Event.EARLIEST, pages.now()))
                    .orElseGet(() -> new HireList(database, desk, scope, from, pages.now()));
            return lists.download(CsvTable.of(HireList.HireLine.class), hires::page);
        }
        var timeline = new LeaseTimeline(from, Days.after(from, DAYS_SHOWN));
        Leaf leaf =
                Leaf.of(query, database.transaction(sql -> new FleetQuery(sql, scope, pages.now()).countHired(from)));
        List<String> ids = database.transaction(
                sql -> new FleetQuery(sql, scope, pages.now()).hired(from, Leaf.SIZE, leaf.skipped()));
        Map<String, List<Rental>> ended =
                database.transaction(sql -> new HireHistory(sql).ended(ids, from, timeline.to(), DAYS_SHOWN));
        return pages.show(new View(
                pages.frame("Leases", Section.LEASES).liveAt("/leases" + query.query()),
                query,
                overview.filters(),
                timeline,
                desk.machines(ids).stream()
                        .map(it -> timeline.lane(it, ended.getOrDefault(it.id(), List.of())))
                        .toList(),
                leaf,
                inDoubt(scope)));
    }

    private List<InDoubt> inDoubt(Scope scope) {
        List<String> ids =
                database.transaction(sql -> new FleetQuery(sql, scope, pages.now()).withHiresInDoubt(IN_DOUBT_SHOWN));
        List<InDoubt> found = desk.machines(ids).stream()
                .flatMap(machine -> machine.rows().stream()
                        .filter(HireRow::isInDoubt)
                        .limit(IN_DOUBT_A_MACHINE)
                        .map(it -> new InDoubt(machine, it, null)))
                .sorted(Comparator.comparing(it -> it.row().hire().from()))
                .limit(IN_DOUBT_SHOWN)
                .toList();
        return offers.of(found.stream().map(InDoubt::row).toList())
                .map(all -> IntStream.range(0, found.size())
                        .mapToObj(i ->
                                new InDoubt(found.get(i).machine(), found.get(i).row(), all.get(i)))
                        .toList())
                .orElse(found);
    }
}
