package io.fettle.gateway.page.admin;

import io.fettle.domain.event.Rejection;
import io.fettle.store.access.AuditLog;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.gateway.store.RejectionRow;
import io.fettle.gateway.store.Select;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.quarkus.qute.TemplateInstance;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;

/** What was refused, and who changed what. */
@Path("/admin")
public class LogPages {
    public record Rejections(Frame frame, Page<Rejection> rejections) implements TemplateInstance {}

    public record Audit(Frame frame, Page<AuditLog.Entry> entries) implements TemplateInstance {}

    private final Pages pages;
    private final EntityManager entities;
    private final AuditLog audit;

    LogPages(Pages pages, EntityManager entities, AuditLog audit) {
        this.pages = pages;
        this.entities = entities;
        this.audit = audit;
    }

    @GET
    @Path("rejections")
    @Needs(Right.ADMINISTER)
    @Transactional
    public Response rejections() {
        Paging paging = pages.paging();
        List<RejectionRow> rows = new Select<>(RejectionRow.class, "from RejectionRow it")
                .where("it.seq < ?", paging.beforeSeq())
                .first(entities, "it.seq desc", paging);
        return pages.show(new Rejections(
                pages.frame("Rejected events", Section.ADMINISTRATION)
                        .liveAt("/admin/rejections" + pages.query().query()),
                paging.page(rows, RejectionRow::cursor, RejectionRow::rejection)));
    }

    @GET
    @Path("audit")
    @Needs(Right.ADMINISTER)
    public Response audit() {
        return pages.show(new Audit(pages.frame("Audit log", Section.ADMINISTRATION), audit.list(pages.paging())));
    }
}
