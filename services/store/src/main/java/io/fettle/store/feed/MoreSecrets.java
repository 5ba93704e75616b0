package io.fettle.store.feed;

import io.fettle.platform.database.Row;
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

    static MoreSecrets read(Row row) {
        return row.optionalJson("more_secrets", MoreSecrets.class).orElse(NONE);
    }

    @Override
    public String toString() {
        return "a feed's secrets";
    }
}
