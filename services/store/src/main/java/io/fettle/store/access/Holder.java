package io.fettle.store.access;

import io.fettle.domain.access.Grant;
import io.fettle.domain.access.UserRole;

import io.fettle.platform.database.Row;

/**
 * Whose token or session something is.
 *
 * @param account a user's name, or a token's after "token:"
 */
public record Holder(String account, Grant grant) {
    public static Holder read(String account, Row row) {
        return new Holder(account, new Grant(row.constant("role", UserRole.class), row.optionalText("lessee").orElse(null)));
    }
}
