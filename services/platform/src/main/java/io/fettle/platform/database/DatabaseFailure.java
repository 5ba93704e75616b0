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
        return state().startsWith("22") || state().startsWith("54");
    }

    /** Whether a constraint was broken (class 23), as it can be by a race too. */
    public boolean breaksConstraint() {
        return state().startsWith("23");
    }

    private String state() {
        return getCause() instanceof SQLException cause ? requireNonNullElse(cause.getSQLState(), "") : "";
    }
}
