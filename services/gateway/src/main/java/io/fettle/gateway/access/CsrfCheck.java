package io.fettle.gateway.access;

import io.fettle.domain.access.RandomSecrets;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.http.Problem;
import io.fettle.gateway.http.Site;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.HttpHeaders;
import java.util.Optional;

/** Takes in what is posted to a page, unless another site has forged it. */
@Singleton
public record CsrfCheck(Caller caller, Site site) {

    public static void require(Visitor visitor, String csrf) {
        if (!RandomSecrets.same(visitor.csrf(), csrf)) {
            throw forged();
        }
    }

    void receive(ContainerRequestContext request, Needs needs) {
        if (needs.upload()) {
            Body.requireUploadSize(request.getHeaderString(HttpHeaders.CONTENT_LENGTH));
        } else {
            caller.post(PageForm.posted(Body.bytes(request.getEntityStream(), Body.LARGEST_DOCUMENT)));
        }
        if (isForeign(request)) {
            throw forged();
        }
        if (needs.value() != Right.PUBLIC && !needs.upload()) {
            require(caller.visitor(), caller.form().value("csrf"));
        }
    }

    /** The sign-in form has no session to be tied to, so the browser's word on where it came from must do. */
    private boolean isForeign(ContainerRequestContext request) {
        String from = request.getHeaderString("Sec-Fetch-Site");
        String origin = request.getHeaderString("Origin");
        return from != null
                ? !from.equals("same-origin") && !from.equals("none")
                : origin != null
                        && !origin.endsWith("://" + request.getHeaderString(HttpHeaders.HOST))
                        && !site.origin().equals(Optional.of(origin));
    }

    private static WebApplicationException forged() {
        return Problem.of(
                        403,
                        "This form has expired, or came from another site. Go back, load the page again, and retry.")
                .exception();
    }
}
