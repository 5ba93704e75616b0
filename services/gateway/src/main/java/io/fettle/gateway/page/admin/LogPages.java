package io.fettle.gateway.page.admin;

import io.fettle.domain.event.Rejection;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.access.AuditLog;
import io.fettle.store.history.RejectionTable;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;

/** What was refused, and who changed what. */
@Path("/admin")
@Needs(Right.ADMINISTER)
public class LogPages {
    public record Rejections(Frame frame, Page<Rejection> rejections) implements TemplateInstance {}

    public record Audit(Frame frame, Page<AuditLog.Entry> entries) implements TemplateInstance {}

    private final Pages pages;
    private final Database database;
    private final AuditLog audit;

    LogPages(Pages pages, Database database, AuditLog audit) {
        this.pages = pages;
        this.database = database;
        this.audit = audit;
    }

    @GET
    @Path("rejections")
    public Response rejections() {
        Paging paging = pages.paging();

        return pages.show(new Rejections(
                pages.frame("Rejected events", Section.ADMINISTRATION)
                        .liveAt("/admin/rejections" + pages.query().query()),
                database.transaction(sql -> new RejectionTable(sql).newestFirst(paging))));
    }

    @GET
    @Path("audit")
    public Response audit() {
        return pages.show(new Audit(pages.frame("Audit log", Section.ADMINISTRATION), audit.list(pages.paging())));
    }
}
