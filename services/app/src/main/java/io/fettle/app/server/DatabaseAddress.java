package io.fettle.app.server;

import io.fettle.app.trouble.Trouble;
import io.fettle.platform.database.Database;
import org.jspecify.annotations.Nullable;

/** Where PostgreSQL is. The user and password may also be in the URL. */
public record DatabaseAddress(
        String url, @Nullable String user, @Nullable String password) {
    public void migrate() {
        try {
            Database.migrate(url, user, password);
        } catch (RuntimeException failure) {
            throw new Trouble("cannot prepare the database at " + this, failure);
        }
    }

    /** Without any secret. */
    @Override
    public String toString() {
        return url.replaceFirst("\\?.*", "").replaceFirst("//.*@", "//");
    }
}
