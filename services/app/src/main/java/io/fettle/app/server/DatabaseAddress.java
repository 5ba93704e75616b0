package io.fettle.app.server;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.agroal.api.security.NamePrincipal;
import io.agroal.api.security.SimplePassword;
import io.fettle.app.trouble.Trouble;
import io.fettle.platform.database.Database;
import java.sql.SQLException;
import java.util.Optional;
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

    /** A small pool, for work outside the application. */
    public AgroalDataSource pool(int size) throws SQLException {
        return AgroalDataSource.from(new AgroalDataSourceConfigurationSupplier()
                .connectionPoolConfiguration(pool -> pool.maxSize(size).connectionFactoryConfiguration(factory -> {
                    Optional.ofNullable(user).map(NamePrincipal::new).ifPresent(factory::principal);
                    Optional.ofNullable(password).map(SimplePassword::new).ifPresent(factory::credential);
                    return factory.jdbcUrl(url);
                })));
    }

    /** Without any secret. */
    @Override
    public String toString() {
        return url.replaceFirst("\\?.*", "").replaceFirst("//.*@", "//");
    }
}
