package io.fettle.gateway.page.fleet;

import static java.util.Objects.requireNonNull;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.forecast.AssetForecast;
import io.fettle.domain.plan.YearAhead;
import io.fettle.domain.planning.Listing;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.export.CsvTable;
import io.fettle.gateway.export.Lists;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.BackgroundCache;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Leaf;
import io.fettle.gateway.page.Overview;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.view.Forecast;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.store.asset.AssetSearch;
import io.fettle.store.asset.AssetSearch.Waiting;
import io.fettle.store.catalog.Classes;
import io.fettle.store.fleet.FleetQuery;
import io.fettle.store.fleet.FleetQuery.Counts;
import io.fettle.store.fleet.ListingQueries;
import io.fettle.store.fleet.Scope;
import io.fettle.store.fleet.StoredForecasts;
import io.fettle.store.progress.LostEvents;
import io.fettle.store.progress.Warnings;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Path("/fleet")
public class FleetPage {
    /** @param saving in its year ahead, or in the part of it that the filters leave */
    public record Line(
            Listing asset,
            String className,
            ZoneId zone,
            @Nullable Double saving) {}

    /** @param costs absent while they are being worked out */
    public record Summary(Counts counts, @Nullable Forecast costs, List<Waiting> waiting, Warnings warnings) {}

    public record Fleet(PageForm query, Overview.Filters filters, Summary summary, List<Line> lines, Leaf leaf) {
        public List<Choice> shows() {
            return Choice.of(FleetQuery.Show.values());
        }

        public List<Choice> columns() {
            return List.of(
                    new Choice("name", "Asset"),
                    new Choice("due", "Next job"),
                    new Choice("class", "Class"),
                    new Choice("depot", "Depot"),
                    new Choice("lessee", "Lessee"),
                    new Choice("risk", "Failure rate"),
                    new Choice("saving", "Saving in 12 months"));
        }

        public String sort() {
            return query.text("sort").orElse("due");
        }

        public int soonDays() {
            return FleetQuery.SOON_DAYS;
        }

        /** This page with one parameter changed, from its first row. */
        public String link(String field, String value) {
            return "/fleet" + query.with("page", "").with(field, value).query();
        }
    }

    public record View(Frame frame, Fleet page) implements TemplateInstance {}

    public record Welcome(Frame frame, List<Choice> classes, List<Waiting> waiting, Warnings warnings)
            implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final Classes classes;
    private final Overview overview;
    private final BackgroundCache<Scope, Counts> counts;
    private final Lists lists;

    FleetPage(Pages pages, Database database, Classes classes, Overview overview, Clock clock, Lists lists) {
        this.lists = lists;
        this.pages = pages;
        this.database = database;
        this.classes = classes;
        this.overview = overview;
        counts = overview.recent(
                scope -> database.snapshot(sql -> new FleetQuery(sql, scope, clock.instant()).counts()));
    }

    @GET
    @Needs(Right.READ)
    public Response show() {
        PageForm query = pages.query();
        Frame frame = pages.frame("Fleet", Section.FLEET).liveAt("/fleet" + query.query());
        Scope scope = overview.scope(query);
        FleetQuery.Show show = query.as("show", FleetQuery.Show.class).orElse(FleetQuery.Show.ACTIVE);
        FleetQuery.Sort sort = query.as("sort", FleetQuery.Sort.class).orElse(FleetQuery.Sort.DUE);
        String search = query.id("q").orElse("").strip();
        if (query.wantsCsv()) {
            Catalog all = classes.catalog();
            return lists.download(
                    CsvTable.of(FleetRow.class),
                    paging -> database.snapshot(sql -> {
                        List<Listing> assets = new FleetQuery(sql, scope, frame.now())
                                .list(show, search, sort, paging.rowsWanted(), paging.afterSeq());
                        return paging.counted(lines(sql, assets, scope, all, frame.now()))
                                .map(it -> FleetRow.of(it.asset(), it.saving()));
                    }));
        }
        if (database.transaction(sql -> new ListingQueries(sql).isEmpty())) {
            return pages.show(new Welcome(
                    frame,
                    overview.classes(),
                    database.transaction(sql -> new AssetSearch(sql).waiting()),
                    database.transaction(Warnings::of)));
        }
        Forecast costs = overview.forecast(scope, AssetForecast.MONTHS).orElse(null);
        Overview.Filters filters = overview.filters();
        Optional<Counts> recent = counts.get(scope);
        Catalog catalog = classes.catalog();
        return pages.show(database.<View>snapshot(sql -> {
            var fleet = new FleetQuery(sql, scope, frame.now());

            Leaf leaf = Leaf.of(query, fleet.count(show, search));
            List<Line> lines =
                    lines(sql, fleet.list(show, search, sort, Leaf.SIZE, leaf.skipped()), scope, catalog, frame.now());
            return new View(
                    frame,
                    new Fleet(
                            query,
                            filters,
                            new Summary(
                                    recent.orElseGet(fleet::counts),
                                    costs,
                                    new AssetSearch(sql).waiting(),
                                    Warnings.of(sql)),
                            lines,
                            leaf));
        }));
    }

    private static List<Line> lines(Sql sql, List<Listing> assets, Scope scope, Catalog catalog, Instant now) {
        Map<String, StoredForecasts.Year> years = new StoredForecasts(sql)
                .years(assets.stream().map(Listing::assetId).toList(), scope.lessee(), catalog, now);
        return assets.stream()
                .map(it -> {
                    Optional<ClassSpec> spec = catalog.find(it.classId()).map(AssetClass::spec);
                    boolean ruled = spec.filter(ClassSpec::hasBaseline).isPresent();
                    Optional<YearAhead> year = ruled && years.containsKey(it.assetId())
                            ? requireNonNull(years.get(it.assetId())).figures()
                            : Optional.empty();
                    return new Line(
                            it,
                            catalog.nameOf(it.classId()),
                            spec.map(ClassSpec::zone).orElse(ZoneId.of("UTC")),
                            year.map(YearAhead::saving).orElse(null));
                })
                .toList();
    }

    @POST
    @Needs(Right.ADMINISTER)
    public Response dismissLostEvents() {
        database.run(LostEvents::dismiss);
        return pages.goTo("/fleet", "The loss is dismissed.");
    }
}
