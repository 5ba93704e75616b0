package io.fettle.store.feed;

import io.fettle.common.json.Json;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.UnreadableRow;
import io.fettle.store.secret.Secrets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A feed's secrets beside its main one.
 *
 * @param headers in the order in which they were given
 */
public record MoreSecrets(@Nullable String clientSecret, List<Header> headers) {
    public static final MoreSecrets NONE = new MoreSecrets(null, List.of());

    public record Header(String name, String value) {
        @Override
        public String toString() {
            return "the header " + name;
        }
    }

    static MoreSecrets read(Row row, Secrets secrets) {
        return row.optionalText("more_secrets")
                .map(it -> UnreadableRow.parse(secrets.open(it), MoreSecrets.class))
                .orElse(NONE);
    }

    @Nullable
    String sealedBy(Secrets secrets) {
        return equals(NONE) ? null : secrets.seal(Json.write(this));
    }

    @Override
    public String toString() {
        return "a feed's secrets";
    }
}
