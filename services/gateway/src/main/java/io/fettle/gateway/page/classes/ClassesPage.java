package io.fettle.gateway.page.classes;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.page.Shown;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.Classes;
import io.fettle.store.fit.Fits;
import io.fettle.store.fleet.ListingQueries;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

@Path("/classes")
public class ClassesPage {
    public record Line(AssetClass assetClass, String policy, long assets, long overdue, boolean awaitsApproval) {}

    public record View(Frame frame, List<Line> lines) implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final Classes classes;
    private final Fits fits;

    ClassesPage(Pages pages, Database database, Classes classes, Fits fits) {
        this.fits = fits;
        this.pages = pages;
        this.database = database;
        this.classes = classes;
    }

    @GET
    @Needs(Right.READ)
    public Response show() {
        Catalog catalog = classes.catalog();
        List<Line> lines = new ArrayList<>();
        Set<String> awaiting = fits.awaitingApproval();
        for (var count : database.transaction(
                sql -> new ListingQueries(sql).countBy(catalog.classes().keySet()))) {
            AssetClass found = catalog.get(count.classId());
            int items = found.spec().allItems().size();
            String policy = items > 0
                    ? "Programme of " + Shown.count(items, "item")
                    : RuleInWords.of(found.spec(), found.spec());
            lines.add(new Line(found, policy, count.assets(), count.overdue(), awaiting.contains(found.id())));
        }
        return pages.show(new View(pages.frame("Classes", Section.CLASSES).liveAt("/classes"), lines));
    }
}
