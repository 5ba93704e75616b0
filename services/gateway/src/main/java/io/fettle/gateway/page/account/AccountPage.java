package io.fettle.gateway.page.account;

import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.access.Sessions;
import io.fettle.gateway.access.Visitor;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.model.InvalidField;
import io.fettle.store.access.Users;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Optional;

/** A user's own password. */
@Path("/account")
@Needs(Right.OWN_ACCOUNT)
public class AccountPage {
    public record View(Frame frame, Visitor visitor, boolean hasPassword, boolean fromProvider, PageForm form)
            implements TemplateInstance {}

    private final Pages pages;
    private final Sessions sessions;
    private final Users users;

    AccountPage(Pages pages, Sessions sessions, Users users) {
        this.pages = pages;
        this.sessions = sessions;
        this.users = users;
    }

    @GET
    public Response show() {
        return pages.show(view(PageForm.EMPTY));
    }

    /** The old one is checked as at a sign-in, and so is throttled too. */
    @POST
    public Response changePassword() {
        Visitor visitor = pages.visitor();
        return pages.submit(
                form -> {
                    if (!(sessions.signIn(visitor.account(), form.value("oldPassword"), pages.clientAddress())
                            instanceof Sessions.SignedIn)) {
                        throw new InvalidField("oldPassword", "is wrong, or has been tried too often");
                    }
                    users.setPassword(visitor.account(), form.value("password"));
                    return pages.goTo("/sign-in", "Your password is changed. Sign in with the new one.");
                },
                this::view);
    }

    private View view(PageForm form) {
        Visitor visitor = pages.visitor();
        Optional<Users.User> user = users.find(visitor.account());
        return new View(
                pages.frame("Your account", null),
                visitor,
                user.filter(it -> !it.isFromProvider()).isPresent(),
                user.filter(Users.User::isFromProvider).isPresent(),
                form.named("password"));
    }
}
