package io.fettle.store.feed;

import io.fettle.common.text.Text;
import io.fettle.platform.database.Row;
import io.fettle.store.secret.Secrets;
import java.time.Instant;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A feed with all that running it takes. It is never shown.
 *
 * @param uid stays the same through edits
 * @param revision rises with each edit
 * @param source as JSON
 * @param lockedBecause why its secrets cannot be opened, if so; it then has none here
 * @param notBefore when its next poll is due, if not at once
 */
public record StoredFeed(
        String id,
        UUID uid,
        long revision,
        String source,
        @Nullable String secret,
        MoreSecrets more,
        @Nullable String lockedBecause,
        boolean enabled,
        @Nullable Instant notBefore) {

    static final String COLUMNS =
            "id, uid, revision, source, secret, more_secrets, refresh_token, enabled, greatest(next_poll_at, quiet_until) as not_before";

    private static final int LONGEST_ERROR = 600;

    /** Hiding a header's value such as "1" would only garble an error. */
    private static final int SHORTEST_KEY = 6;

    static StoredFeed read(Row row, Secrets secrets) {
        try {
            row.optionalText("refresh_token").ifPresent(secrets::open);
            return read(
                    row,
                    row.optionalText("secret").map(secrets::open).orElse(null),
                    MoreSecrets.read(row, secrets),
                    null);
        } catch (Secrets.Locked locked) {
            return read(row, null, MoreSecrets.NONE, Text.why(locked));
        }
    }

    private static StoredFeed read(Row row, @Nullable String secret, MoreSecrets more, @Nullable String lockedBecause) {
        return new StoredFeed(
                row.text("id"),
                row.uuid("uid"),
                row.number("revision"),
                row.text("source"),
                secret,
                more,
                lockedBecause,
                row.truth("enabled"),
                row.optionalInstant("not_before").orElse(null));
    }

    /** The text as it may be shown and logged, even if a server has quoted the secret in it. */
    public String safe(String error) {
        String hidden = Stream.concat(
                        Stream.of(secret, more.clientSecret()).filter(Objects::nonNull),
                        more.headers().stream()
                                .map(MoreSecrets.Header::value)
                                .filter(it -> it.length() >= SHORTEST_KEY))
                .reduce(error, (text, it) -> text.replace(it, "(hidden)"));
        return Text.printable(StringUtils.abbreviate(hidden, LONGEST_ERROR));
    }

    @Override
    public String toString() {
        return "the feed " + id;
    }
}
