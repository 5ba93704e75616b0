package io.fettle.store.access;

import io.fettle.domain.access.Grant;
import io.fettle.platform.database.Row;

/**
 * Whose token or session something is.
 *
 * @param account a user's name, or a token's after "token:"
 */
public record Holder(String account, Grant grant) {
    static Holder read(String account, Row row) {
        return new Holder(
                account, Grant.of(row.text("role"), row.optionalText("lessee").orElse(null)));
    }
}
