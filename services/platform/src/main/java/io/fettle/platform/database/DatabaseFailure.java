package io.fettle.platform.database;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;

/** A statement failed. The transaction is rolled back, and trying it again may succeed. */
public final class DatabaseFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public DatabaseFailure(SQLException cause) {
        super(cause.getMessage(), cause);
    }

    /** Whether PostgreSQL refused a value (SQLSTATE classes 22 and 54), so that trying again cannot help. */
    public boolean blamesData() {
        String state = getCause() instanceof SQLException cause ? requireNonNullElse(cause.getSQLState(), "") : "";
        return state.startsWith("22") || state.startsWith("54");
    }
}
