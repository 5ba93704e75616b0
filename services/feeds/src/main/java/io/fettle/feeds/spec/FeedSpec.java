package io.fettle.feeds.spec;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.OwnHeader;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A feed as it is defined.
 *
 * @param secret the password, client secret, API token or refresh token; absent to keep the present one
 * @param clientSecret the client's, beside a password or a refresh token; absent to keep the present one
 * @param headers absent to keep the present ones
 */
public record FeedSpec(
        Source source,
        @Nullable String secret,
        @Nullable Boolean enabled,
        @Nullable String clientSecret,
        @Nullable List<OwnHeader> headers) {
    private static final int LONGEST_SECRET = 8000;

    public FeedSpec {
        requireLine("secret", secret);
        requireLine("clientSecret", clientSecret);
        if (clientSecret != null && !source.takesClientSecret()) {
            throw new InvalidField(
                    "clientSecret", "has no use without a client id, beside a password grant or a refresh token");
        }
        if (headers != null && !headers.isEmpty()) {
            requireUsable(headers, source);
        }
        if (secret != null && source.secretGoesTo().isEmpty()) {
            throw new InvalidField("secret", "has no use, since this feed signs in nowhere");
        }
    }

    /** It keeps every secret. */
    public static FeedSpec of(Source source, boolean enabled) {
        return new FeedSpec(source, null, enabled, null, null);
    }

    public static FeedSpec read(JsonNode json) {
        // The usual complaints would quote the values.
        requireText("secret", json.path("secret"));
        requireText("clientSecret", json.path("clientSecret"));
        JsonNode headers = json.path("headers");
        if (json.hasNonNull("headers")
                && !(headers.isArray() && headers.valueStream().allMatch(JsonNode::isObject))) {
            throw new InvalidField("headers", "must be a list, each with a name and a value");
        }
        for (int i = 0; i < headers.size(); i++) {
            requireText("headers[" + i + "].value", headers.path(i).path("value"));
        }
        return Json.read(json, FeedSpec.class);
    }

    /** A feed's id also names its events' source and its consumer group. */
    public static void requireId(String id) {
        if (!id.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,63}")) {
            throw new InvalidField(
                    "id", "must be 1 to 64 letters, digits, dots, hyphens or underscores, such as north-yard");
        }
    }

    private static void requireText(String field, JsonNode value) {
        if (!value.isMissingNode() && !value.isNull() && !value.isTextual()) {
            throw new InvalidField(field, "must be text");
        }
    }

    private static void requireLine(String field, @Nullable String secret) {
        Text.requireAtMost(field, secret, LONGEST_SECRET);
        if (secret != null && (secret.isEmpty() || secret.chars().anyMatch(Character::isISOControl))) {
            throw new InvalidField(field, "must be one line of text");
        }
    }

    private static void requireUsable(List<OwnHeader> headers, Source source) {
        if (!(source instanceof Aemp maker) || headers.size() > OwnHeader.MOST) {
            throw new InvalidField(
                    "headers", "must be at most " + OwnHeader.MOST + ", and are only for a maker's server");
        }
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        if (maker.auth() != null) {
            taken.add("Authorization");
        }
        for (int i = 0; i < headers.size(); i++) {
            if (!taken.add(headers.get(i).name())) {
                throw new InvalidField("headers[" + i + "].name", "is sent already, by another row or for signing in");
            }
        }
    }

    @Override
    public String toString() {
        return "a feed from " + source.kind();
    }
}
