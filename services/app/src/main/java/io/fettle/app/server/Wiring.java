package io.fettle.app.server;

import io.agroal.api.AgroalPoolInterceptor;
import io.fettle.feeds.spec.AllowedHosts;
import io.fettle.gateway.access.Access;
import io.fettle.gateway.http.Site;
import io.fettle.gateway.sso.ProviderSettings;
import io.fettle.platform.database.Database;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.outbound.Targets;
import io.fettle.store.secret.Secrets;
import io.quarkus.arc.Unremovable;
import io.quarkus.credentials.CredentialsProvider;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;

/** The beans that come from the {@link Launch}. */
@Singleton
@Unremovable
class Wiring {
    @Produces
    @Singleton
    Clock clock() {
        return Clock.systemUTC();
    }

    @Produces
    @Singleton
    Database database(DataSource connections) {
        return new Database(connections, Launch.watch()::outage);
    }

    @Produces
    @Singleton
    KafkaCluster kafka() {
        return Launch.current().kafka().join();
    }

    @Produces
    @Singleton
    Access access() {
        return Launch.current().access();
    }

    @Produces
    @Singleton
    Targets targets() {
        return Launch.current().settings().webhooks();
    }

    @Produces
    @Singleton
    AllowedHosts reach() {
        return Launch.current().settings().feeds();
    }

    @Produces
    @Singleton
    Secrets secrets() {
        return Launch.current().secrets();
    }

    @Produces
    @Singleton
    Site site() {
        return Launch.current().settings().site();
    }

    @Produces
    @Singleton
    Optional<ProviderSettings> identityProvider() {
        return Launch.current().settings().identityProvider();
    }

    @Produces
    @Singleton
    @Unremovable
    AgroalPoolInterceptor enlisting() {
        return new AgroalPoolInterceptor() {
            @Override
            public void onConnectionCreate(Connection connection) {
                try {
                    Launch.watch().enlist(connection);
                } catch (SQLException broken) {
                    // Whoever gets the connection finds that out.
                }
            }
        };
    }

    /** Not through the configuration, which would expand a {@code ${…}} in a password. */
    @Produces
    @Singleton
    @Unremovable
    CredentialsProvider credentials() {
        return new CredentialsProvider() {
            @Override
            public Map<String, String> getCredentials(String name) {
                DatabaseAddress database = Launch.current().database();
                Map<String, String> credentials = new HashMap<>();
                Optional.ofNullable(database.user()).ifPresent(user -> credentials.put(USER_PROPERTY_NAME, user));
                Optional.ofNullable(database.password())
                        .ifPresent(password -> credentials.put(PASSWORD_PROPERTY_NAME, password));
                return credentials;
            }
        };
    }
}
