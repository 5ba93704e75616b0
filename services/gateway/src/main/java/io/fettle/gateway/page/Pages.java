package io.fettle.gateway.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.common.refusal.Conflict;
import io.fettle.gateway.access.Caller;
import io.fettle.gateway.access.Visitor;
import io.fettle.gateway.http.Doubtful;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.http.Site;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.paging.Paging;
import io.quarkus.qute.TemplateInstance;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** What every page does with its request: frames, filters, forms and where they lead. */
@RequestScoped
public class Pages {
    public static final String HTML = "text/html;charset=UTF-8";

    private static final String NOTICE = "fettle_notice";

    private final Caller caller;
    private final RoutingContext http;
    private final Clock clock;
    private final Site site;

    Pages(Caller caller, RoutingContext http, Clock clock, Site site) {
        this.site = site;
        this.caller = caller;
        this.http = http;
        this.clock = clock;
    }

    public Visitor visitor() {
        return caller.visitor();
    }

    public Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MICROS);
    }

    /** The URL's filters. */
    public PageForm query() {
        return PageForm.parse(http.request().query());
    }

    /** The posted form, which is empty on a GET. */
    public PageForm form() {
        return caller.form();
    }

    public Frame frame(String title, @Nullable Section section) {
        String notice = cookie(NOTICE).flatMap(Pages::noticeIn).orElse("");
        if (!notice.isEmpty()) {
            setCookie(NOTICE, "", Duration.ZERO);
        }
        return new Frame(
                title,
                section,
                caller.anyVisitor().orElse(null),
                "",
                notice,
                cookie("fettle_theme").filter(Set.of("light", "dark")::contains).orElse(""),
                now());
    }

    public Response show(TemplateInstance page) {
        return show(200, page);
    }

    /** Renders here and now, so that a template reads nothing on another thread. */
    public Response show(int status, TemplateInstance page) {
        return Response.status(status).type(HTML).entity(render(page)).build();
    }

    String render(TemplateInstance page) {
        return site.relink(page.render());
    }

    /** Carries a form out, or shows its page again with what was typed and what is wrong. */
    public Response submit(Function<PageForm, Response> attempt, Function<PageForm, TemplateInstance> again) {
        try {
            return attempt.apply(form());
        } catch (InvalidField invalid) {
            return show(400, again.apply(form().refused(invalid)));
        } catch (Doubtful doubt) {
            return show(409, again.apply(form().asking(doubt)));
        } catch (Conflict conflict) {
            return show(409, again.apply(form().refused(conflict.reason())));
        } catch (KafkaException | DatabaseFailure down) {
            return show(
                    503,
                    again.apply(form().refused("Fettle could not store this just now. Send it again in a moment.")));
        }
    }

    /** Sends the browser on, so that a reload repeats nothing. */
    public Response goTo(String address, String notice) {
        if (!notice.isEmpty()) {
            setCookie(
                    NOTICE,
                    "notice=" + URLEncoder.encode(StringUtils.abbreviate(notice, 300), UTF_8),
                    Duration.ofMinutes(1));
        }
        return Response.status(Response.Status.SEE_OTHER)
                .header(HttpHeaders.LOCATION, site.prefix() + address)
                .build();
    }

    public String clientAddress() {
        HttpServerRequest request = http.request();
        return site.client(
                request.remoteAddress().hostAddress(), request.headers().getAll("X-Forwarded-For"));
    }

    /** The whole address of one of Fettle's paths, for use in another program. */
    public String address(String path) {
        return site.address(http.request(), path);
    }

    public void setCookie(String name, String value, Duration life) {
        http.response()
                .addCookie(Cookie.cookie(name, value)
                        .setPath(site.prefix().isEmpty() ? "/" : site.prefix())
                        .setMaxAge(life.toSeconds())
                        .setHttpOnly(true)
                        .setSameSite(CookieSameSite.LAX)
                        .setSecure(site.origin(http.request()).startsWith("https:")));
    }

    public Optional<String> cookie(String name) {
        return Optional.ofNullable(http.request().getCookie(name)).map(Cookie::getValue);
    }

    private static Optional<String> noticeIn(String cookie) {
        try {
            return PageForm.parse(cookie).text("notice");
        } catch (InvalidField notOurs) {
            return Optional.empty();
        }
    }

    /** The part of a list that the address asks for. */
    public Paging paging() {
        return Paging.of(query().value("cursor"), Integer.toString(Leaf.SIZE));
    }
}
