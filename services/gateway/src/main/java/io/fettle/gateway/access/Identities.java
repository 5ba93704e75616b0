package io.fettle.gateway.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.domain.access.Grant;
import io.fettle.domain.access.UserRole;
import io.fettle.gateway.http.Problem;
import io.fettle.gateway.http.Site;
import io.fettle.store.access.Tokens;
import io.fettle.store.access.Users;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Optional;

/** Finds out who makes a request, by its token or its cookie. */
@Singleton
record Identities(Access access, Tokens tokens, Sessions sessions, Site site) {
    private static final String SCHEME = "Bearer ";

    /** A cookie opens pages, and the API only to read, as for a download: nothing there checks for forgery. */
    Optional<Visitor> identify(ContainerRequestContext request, boolean changes) {
        String authorization = request.getHeaderString(HttpHeaders.AUTHORIZATION);
        if (authorization != null && authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            String token = authorization.substring(SCHEME.length()).strip();
            return access.isAdminToken(token)
                    ? Optional.of(new Visitor(Users.ADMIN, new Grant(UserRole.ADMIN, null), null))
                    : tokens.holderOf(token).map(it -> new Visitor(it, null));
        }
        return Optional.ofNullable(request.getCookies().get(Sessions.COOKIE))
                .filter(cookie -> !(changes && AccessFilter.isApi(request)))
                .flatMap(cookie -> sessions.holderOf(cookie.getValue()));
    }

    /** The answer to a request that names nobody. */
    Response challenge(ContainerRequestContext request, boolean changes) {
        if (AccessFilter.isApi(request)) {
            return Problem.of(401, "Send a valid token, as the header \"Authorization: Bearer TOKEN\".")
                    .response()
                    .header(HttpHeaders.WWW_AUTHENTICATE, "Bearer realm=\"fettle\"")
                    .build();
        }
        URI wanted = request.getUriInfo().getRequestUri();
        String next = wanted.getRawPath() + (wanted.getRawQuery() == null ? "" : "?" + wanted.getRawQuery());
        return Response.status(Response.Status.SEE_OTHER)
                .header(
                        HttpHeaders.LOCATION,
                        site.prefix() + "/sign-in"
                                + (changes || next.equals("/") ? "" : "?next=" + URLEncoder.encode(next, UTF_8)))
                .build();
    }
}
