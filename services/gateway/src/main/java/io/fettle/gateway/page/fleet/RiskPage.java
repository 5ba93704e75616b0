package io.fettle.gateway.page.fleet;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Leaf;
import io.fettle.gateway.page.Overview;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.view.RankedAsset;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.Classes;
import io.fettle.store.fleet.RiskQueries;
import io.fettle.store.fleet.Scope;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.ZoneId;
import java.util.Optional;

/** The fleet, the likeliest to fail first. */
@Path("/risks")
public class RiskPage {
    /** @param part the name of the item that is likeliest to fail; empty for the machine's own clock */
    public record Line(RankedAsset asset, String part, ZoneId zone) {}

    public record View(Frame frame, PageForm query, Overview.Filters filters, Page<Line> lines)
            implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final Classes classes;
    private final Overview overview;

    RiskPage(Pages pages, Database database, Classes classes, Overview overview) {
        this.pages = pages;
        this.database = database;
        this.classes = classes;
        this.overview = overview;
    }

    @GET
    @Needs(Right.READ)
    public Response show() {
        PageForm query = pages.query();
        Scope scope = overview.scope(query);
        Paging paging = Paging.of(query.value("cursor"), Integer.toString(Leaf.SIZE));
        Catalog catalog = classes.catalog();
        return pages.show(new View(
                pages.frame("Risk", Section.RISK).liveAt("/risks" + query.wholeQuery()),
                query,
                overview.filters(),
                database.snapshot(sql -> new RiskQueries(sql).ranked(scope.classId(), scope.depot(), paging))
                        .map(RankedAsset::of)
                        .map(it -> line(it, catalog.get(it.classId())))));
    }

    private static Line line(RankedAsset asset, AssetClass assetClass) {
        return new Line(
                asset,
                Optional.ofNullable(asset.item())
                        .flatMap(assetClass.programme()::one)
                        .map(ItemClock::label)
                        .orElse(""),
                assetClass.spec().zone());
    }
}
