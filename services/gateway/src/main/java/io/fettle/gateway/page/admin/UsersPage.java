package io.fettle.gateway.page.admin;

import io.fettle.domain.access.Grant;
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
import io.fettle.gateway.page.Shown;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Page;
import io.fettle.store.access.Users;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;

@Path("/admin/users")
@Needs(Right.ADMINISTER)
public class UsersPage {
    /** @param edited the name of the user in the form; empty for a new one */
    public record View(
            Frame frame, Page<Users.User> users, String edited, PageForm form, List<Choice> roles, List<Choice> lessees)
            implements TemplateInstance {}

    private final Pages pages;
    private final Users users;
    private final Database database;
    private final Overview overview;

    UsersPage(Pages pages, Users users, Database database, Overview overview) {
        this.database = database;
        this.overview = overview;
        this.pages = pages;
        this.users = users;
    }

    @GET
    public Response show() {
        return pages.show(
                view(pages.query().id("name").map(it -> formOf(it).opened()).orElse(PageForm.EMPTY)));
    }

    @POST
    public Response change() {
        return pages.submit(this::change, this::view);
    }

    private Response change(PageForm form) {
        if (form.name().equals("delete")) {
            String name = form.needText("name");
            users.delete(name);
            return pages.goTo("/admin/users", name + " is removed, and signed out.");
        }
        Users.User saved = pages.query()
                .id("name")
                .map(name -> users.put(name, changeIn(form.onto(formOf(name)))))
                .orElseGet(() -> users.add(form.needText("name"), changeIn(form)));
        return pages.goTo("/admin/users", saved.name() + " is saved.");
    }

    private Users.Change changeIn(PageForm form) {
        return new Users.Change(
                form.need("role", UserRole.class),
                Lessees.in(form, database).orElse(null),
                form.value("password").isEmpty() ? null : form.value("password"));
    }

    private PageForm formOf(String name) {
        Grant grant = users.require(name).grant();
        return PageForm.EMPTY.with("role", Shown.key(grant.role())).orElse("lessee", grant.lessee());
    }

    private View view(PageForm form) {
        return new View(
                pages.frame("Users", Section.ADMINISTRATION),
                users.list(pages.paging()),
                pages.query().value("name"),
                form.with("form", "user"),
                Choice.of(UserRole.VIEWER, UserRole.MECHANIC, UserRole.PLANNER, UserRole.LESSEE, UserRole.ADMIN),
                overview.lessees());
    }
}
