package io.fettle.store.feed;

import io.fettle.common.text.Text;
import io.fettle.platform.database.Row;
import java.time.Instant;
import java.util.UUID;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A feed with all that running it takes. It is never shown.
 *
 * @param uid stays the same through edits
 * @param revision rises with each edit
 * @param source as JSON
 * @param notBefore when its next poll is due, if not at once
 */
public record StoredFeed(
        String id,
        UUID uid,
        long revision,
        String source,
        @Nullable String secret,
        boolean enabled,
        @Nullable Instant notBefore) {

    static final String COLUMNS =
            "id, uid, revision, source, secret, enabled, greatest(next_poll_at, quiet_until) as not_before";

    private static final int LONGEST_ERROR = 600;

    static StoredFeed read(Row row) {
        return new StoredFeed(
                row.text("id"),
                row.uuid("uid"),
                row.number("revision"),
                row.text("source"),
                row.optionalText("secret").orElse(null),
                row.truth("enabled"),
                row.optionalInstant("not_before").orElse(null));
    }

    /** The text as it may be shown and logged, even if a server has quoted the secret in it. */
    public String safe(String error) {
        return Text.printable(
                StringUtils.abbreviate(secret == null ? error : error.replace(secret, "(hidden)"), LONGEST_ERROR));
    }

    @Override
    public String toString() {
        return "the feed " + id;
    }
}
