package io.fettle.gateway.page.admin;

import io.fettle.domain.access.UserRole;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.assets.Lessees;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Overview;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.page.Section;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Page;
import io.fettle.store.access.Tokens;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Objects;
import java.util.UUID;

@Path("/admin/tokens")
@Needs(Right.ADMINISTER)
public class TokensPage {
    /** @param made the token that this request made, which is shown once */
    public record View(
            Frame frame,
            Page<Tokens.Token> tokens,
            PageForm form,
            String made,
            List<Choice> roles,
            List<Choice> lessees)
            implements TemplateInstance {}

    private final Pages pages;
    private final Tokens tokens;
    private final Database database;
    private final Overview overview;

    TokensPage(Pages pages, Tokens tokens, Database database, Overview overview) {
        this.database = database;
        this.overview = overview;
        this.pages = pages;
        this.tokens = tokens;
    }

    @GET
    public Response show() {
        return pages.show(view(PageForm.EMPTY, ""));
    }

    @POST
    public Response change() {
        return pages.submit(this::change, form -> view(form, ""));
    }

    private Response change(PageForm form) {
        if (form.name().equals("revoke")) {
            tokens.revoke(form.need("id", UUID.class));
            return pages.goTo("/admin/tokens", "The token is revoked.");
        }
        Tokens.Token made = tokens.make(new Tokens.Request(
                form.needText("name"),
                form.need("role", UserRole.class),
                Lessees.in(form, database).orElse(null)));
        return pages.show(view(PageForm.EMPTY, Objects.requireNonNull(made.token())));
    }

    private View view(PageForm form, String made) {
        return new View(
                pages.frame("API tokens", Section.ADMINISTRATION),
                tokens.list(pages.paging()),
                form.with("form", "token"),
                made,
                Choice.of(
                        UserRole.FEED,
                        UserRole.VIEWER,
                        UserRole.MECHANIC,
                        UserRole.PLANNER,
                        UserRole.LESSEE,
                        UserRole.ADMIN),
                overview.lessees());
    }
}
