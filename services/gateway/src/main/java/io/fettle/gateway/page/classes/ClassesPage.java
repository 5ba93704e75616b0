package io.fettle.gateway.page.classes;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.store.Classes;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Database;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;

@Path("/classes")
public class ClassesPage {
    public record Line(AssetClass assetClass, String policy, long assets, long overdue) {}

    public record View(Frame frame, List<Line> lines) implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final Classes classes;

    ClassesPage(Pages pages, Database database, Classes classes) {
        this.pages = pages;
        this.database = database;
        this.classes = classes;
    }

    @GET
    @Needs(Right.READ)
    public Response show() {
        Catalog catalog = classes.catalog();
        List<Line> lines = database.transaction(sql -> sql.list(
                """
        select id, coalesce(assets, 0) as assets, coalesce(overdue, 0) as overdue from unnest(?) as id
        left join (select class_id, count(*) as assets, count(*) filter (where overdue) as overdue
            from listing where status <> 'retired' group by class_id) as counts on class_id = id
        order by id
        """,
                row -> {
                    AssetClass found = catalog.get(row.text("id"));
                    return new Line(
                            found,
                            PublicName.of(found.spec().policy().getClass()),
                            row.number("assets"),
                            row.number("overdue"));
                },
                List.copyOf(catalog.classes().keySet())));
        return pages.show(new View(pages.frame("Classes", Section.CLASSES).liveAt("/classes"), lines));
    }
}
