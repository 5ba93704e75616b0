package io.fettle.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;

/**
 * An RFC 9457 problem document.
 *
 * @param field the path of the field at fault
 * @param position which event of a batch is at fault, from 0
 */
public record Problem(
        String type,
        String title,
        int status,
        String detail,
        @Nullable String field,
        @Nullable Integer position) {
    public static final String MEDIA_TYPE = "application/problem+json";

    public static Problem of(int status, String detail) {
        Response.Status known = Response.Status.fromStatusCode(status);
        return new Problem(
                "about:blank", known == null ? "Error" : known.getReasonPhrase(), status, detail, null, null);
    }

    public static Problem of(int status, InvalidField invalid) {
        Problem plain = of(status, Text.why(invalid));
        String field = invalid.field().isEmpty() ? null : invalid.field();
        return new Problem(plain.type, plain.title, status, plain.detail, field, null);
    }

    public Problem at(int index) {
        return new Problem(
                type, title, status, "event " + index + " of the batch (counting from 0): " + detail, field, index);
    }

    public Response.ResponseBuilder response() {
        return Response.status(status).type(MEDIA_TYPE).entity(Json.write(this).getBytes(UTF_8));
    }

    public Response retryAfter(int seconds) {
        return response().header("Retry-After", seconds).build();
    }

    public WebApplicationException exception() {
        return new WebApplicationException(detail, response().build());
    }

    /** A 429 that says when to come back. */
    public static WebApplicationException tooMany(String detail, int retryAfterSeconds) {
        return new WebApplicationException(of(429, detail).retryAfter(retryAfterSeconds));
    }
}
