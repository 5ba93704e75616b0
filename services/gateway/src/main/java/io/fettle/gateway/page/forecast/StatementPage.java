package io.fettle.gateway.page.forecast;

import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.view.Statement;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.fleet.Recharges;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;

/** What each lessee is to be recharged, and one lessee's statement to print. */
@Path("/statement")
public class StatementPage {
    /**
     * @param lessee empty for all
     * @param lines that lessee's, or else those that fall to none
     */
    public record View(Frame frame, PageForm query, String lessee, Statement statement, List<Recharges.Line> lines)
            implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final CatalogCache classes = new CatalogCache();

    StatementPage(Pages pages, Database database) {
        this.pages = pages;
        this.database = database;
    }

    @GET
    @Needs(Right.READ)
    public Response show() {
        PageForm query = pages.query();
        Statement statement = database.snapshot(sql -> Statement.of(sql, classes.current(sql), query, pages.now()));
        return pages.show(new View(
                pages.frame(query.id("lessee").map(it -> "Statement for " + it).orElse("To recharge"), Section.LEASES),
                query.with("from", statement.from().toString())
                        .with("to", statement.to().toString()),
                query.value("lessee"),
                statement,
                statement.items().stream()
                        .filter(it -> query.id("lessee").isPresent() || it.lessee() == null)
                        .toList()));
    }
}
