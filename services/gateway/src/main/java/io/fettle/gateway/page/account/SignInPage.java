package io.fettle.gateway.page.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Figures;
import io.fettle.gateway.access.Needs;
import io.fettle.gateway.access.Right;
import io.fettle.gateway.access.Sessions;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Frame;
import io.fettle.gateway.page.Pages;
import io.fettle.gateway.sso.ProviderFailure;
import io.fettle.gateway.sso.ProviderSettings;
import io.fettle.gateway.sso.SingleSignOn;
import io.fettle.store.access.ProviderAccounts;
import io.quarkus.qute.TemplateInstance;
import jakarta.enterprise.inject.Instance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

@Path("/")
public class SignInPage {
    /** A path on this site. Browsers take a second slash, or a backslash, to begin another's name. */
    private static final Pattern OWN_PAGE = Pattern.compile("/(?!/)[!-\\[\\]-~]*");

    /** Holds the page to go on to, while the browser is at the identity provider. */
    private static final String NEXT = "fettle_next";

    /** Else whoever came next to a shared computer would be let in as the one who has left. */
    private static final String SIGNED_OUT = "fettle_signed_out";

    /** @param provider where single sign-on begins; empty if there is none */
    public record View(Frame frame, PageForm form, String provider) implements TemplateInstance {}

    private final Pages pages;
    private final Sessions sessions;

    private final Optional<Instance<SingleSignOn>> provider;

    SignInPage(
            Pages pages, Sessions sessions, Optional<ProviderSettings> settings, Instance<SingleSignOn> singleSignOn) {
        provider = settings.map(it -> singleSignOn);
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

    @GET
    @Path("sign-in/provider")
    @Needs(Right.PUBLIC)
    public Response toProvider() {
        PageForm query = pages.query();
        return byProvider(query, singleSignOn -> {
            String address = singleSignOn.begin(pages.cookie(SIGNED_OUT).isPresent());
            pages.setCookie(
                    NEXT,
                    URLEncoder.encode(StringUtils.left(query.value("next"), 1000), UTF_8),
                    Duration.ofMinutes(15));
            return Response.status(Response.Status.SEE_OTHER)
                    .header(HttpHeaders.LOCATION, address)
                    .build();
        });
    }

    @GET
    @Path("sign-in/callback")
    @Needs(Right.PUBLIC)
    public Response fromProvider() {
        PageForm wanted = PageForm.parse("next=" + pages.cookie(NEXT).orElse(""));
        return byProvider(wanted, singleSignOn -> {
            Sessions.SignedIn in = sessions.signInConfirmed(singleSignOn.finish());
            Stream.of(NEXT, SIGNED_OUT).forEach(it -> pages.setCookie(it, "", Duration.ZERO));
            return enter(in, wanted, "");
        });
    }

    @POST
    @Path("sign-out")
    @Needs(value = Right.OWN_ACCOUNT, audited = false)
    public Response signOut() {
        sessions.signOut(pages.visitor());
        if (pages.visitor().account().startsWith(ProviderAccounts.PREFIX)) {
            askAfreshNextTime();
        }
        pages.setCookie(Sessions.COOKIE, "", Duration.ZERO);
        return pages.goTo("/sign-in", "You are signed out.");
    }

    private Response byProvider(PageForm form, Function<SingleSignOn, Response> step) {
        try {
            return step.apply(provider.orElseThrow(() -> new NotFound("Single sign-on is not set up."))
                    .get());
        } catch (ProviderFailure failure) {
            if (failure.kind() == ProviderFailure.Kind.NO_ROLE) {
                askAfreshNextTime();
            }
            return pages.show(
                    failure.kind() == ProviderFailure.Kind.UNAVAILABLE ? 503 : 400,
                    view(form.with("form", "sign-in").refused(failure.kind().words())));
        }
    }

    private void askAfreshNextTime() {
        pages.setCookie(SIGNED_OUT, "yes", Sessions.LIFE);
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
        return new View(
                pages.frame("Sign in", null),
                form,
                provider.map(it -> pages.address("/sign-in/provider"
                                + PageForm.EMPTY
                                        .with("next", form.value("next"))
                                        .query()))
                        .orElse(""));
    }
}
