package io.fettle.feeds.spec;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import org.jspecify.annotations.Nullable;

/**
 * A feed as it is defined.
 *
 * @param secret the password, client secret or API token; absent to keep the present one
 */
public record FeedSpec(
        Source source, @Nullable String secret, @Nullable Boolean enabled) {
    private static final int LONGEST_SECRET = 8000;

    public FeedSpec {
        Text.requireAtMost("secret", secret, LONGEST_SECRET);
        if (secret != null && (secret.isEmpty() || secret.chars().anyMatch(Character::isISOControl))) {
            throw new InvalidField("secret", "must be one line of text");
        }
        if (secret != null && source.secretGoesTo().isEmpty()) {
            throw new InvalidField("secret", "has no use, since this feed signs in nowhere");
        }
    }

    public static FeedSpec read(JsonNode json) {
        // The usual complaint would quote the value.
        if (json.hasNonNull("secret") && !json.get("secret").isTextual()) {
            throw new InvalidField("secret", "must be text");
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

    @Override
    public String toString() {
        return "a feed from " + source.kind();
    }
}
