package io.fettle.gateway.page.account;

import io.fettle.common.text.Figures;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.access.Sessions;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.regex.Pattern;

@Path("/")
public class SignInPage {
    /** A path on this site. Browsers take a second slash, or a backslash, to begin another's name. */
    private static final Pattern OWN_PAGE = Pattern.compile("/(?!/)[!-\\[\\]-~]*");

    public record View(Frame frame, PageForm form) implements TemplateInstance {}

    private final Pages pages;
    private final Sessions sessions;

    SignInPage(Pages pages, Sessions sessions) {
        this.pages = pages;
        this.sessions = sessions;
    }

    @GET
    @Path("sign-in")
    @Needs(Right.PUBLIC)
    public Response show() {
        PageForm query = pages.query().with("form", "sign-in");
        return query.text("key")
                .map(key -> enter(
                        sessions.signInByLink(key),
                        query,
                        "That link has expired. Sign in as admin, with the admin token as the password."))
                .orElseGet(() -> pages.show(view(query)));
    }

    @POST
    @Path("sign-in")
    @Needs(value = Right.PUBLIC, audited = false)
    public Response signIn() {
        return pages.submit(
                form -> enter(
                        sessions.signIn(form.needText("name"), form.value("password"), pages.clientAddress()),
                        form,
                        "The name or the password is wrong."),
                this::view);
    }

    @POST
    @Path("sign-out")
    @Needs(value = Right.OWN_ACCOUNT, audited = false)
    public Response signOut() {
        sessions.signOut(pages.visitor());
        pages.setCookie(Sessions.COOKIE, "", Duration.ZERO);
        return pages.goTo("/sign-in", "You are signed out.");
    }

    private Response enter(Sessions.Attempt attempt, PageForm form, String ifWrong) {
        if (attempt instanceof Sessions.SignedIn in) {
            pages.setCookie(Sessions.COOKIE, in.session(), Sessions.LIFE);
            return pages.goTo(
                    form.text("next").filter(OWN_PAGE.asMatchPredicate()).orElse("/"), "");
        }
        return attempt instanceof Sessions.TooMany many
                ? pages.show(
                        429,
                        view(form.refused("There have been too many tries. Wait "
                                + Figures.count(many.pause().toMinutes() + 1, "minute") + ".")))
                : pages.show(400, view(form.refused(ifWrong)));
    }

    private View view(PageForm form) {
        return new View(pages.frame("Sign in", null), form);
    }
}
