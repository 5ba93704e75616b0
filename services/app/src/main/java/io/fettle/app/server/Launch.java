package io.fettle.app.server;

import static java.util.Objects.requireNonNull;

import io.fettle.app.local.Ports;
import io.fettle.app.trouble.Trouble;
import io.fettle.gateway.access.Access;
import io.fettle.gateway.load.TrackerBacklog;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.DatabaseWatch;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.worker.Worker;
import io.fettle.store.secret.Secrets;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that the application needs to run, worked out before Quarkus starts.
 *
 * @param access who may use the API
 * @param kafka may still be starting, while Quarkus does
 * @param whenReady runs once the API answers, and gives any further workers to run beside the services
 */
public record Launch(
        Set<Role> roles,
        String host,
        int port,
        Access access,
        Settings settings,
        Secrets secrets,
        DatabaseAddress database,
        CompletableFuture<KafkaCluster> kafka,
        Supplier<List<Worker>> whenReady) {
    private static final AtomicReference<@Nullable Launch> CURRENT = new AtomicReference<>();

    private static final AtomicReference<@Nullable DatabaseWatch> WATCH = new AtomicReference<>();

    static DatabaseWatch watch() {
        return requireNonNull(WATCH.get());
    }

    /** The only way from {@code main} into the beans, which Quarkus makes itself. */
    static Launch current() {
        return requireNonNull(CURRENT.get());
    }

    /** Where users reach the dashboard, if that can be told without a request. */
    Optional<String> dashboard() {
        boolean isHere = roles.contains(Role.GATEWAY)
                && host.equals(Ports.LOOPBACK)
                && settings.site().proxies() == 0;
        return settings.site()
                .origin()
                .or(() -> Optional.of("http://" + host + ":" + port).filter(it -> isHere))
                .map(it -> it + settings.site().prefix());
    }

    /** Runs the services until the process is told to stop. */
    public int run() {
        System.setProperty("quarkus.log.console.json.enabled", Boolean.toString(settings.logsJson()));
        CURRENT.set(this);
        System.setProperty("quarkus.http.host", host);
        System.setProperty("quarkus.http.port", Integer.toString(port));
        // The configuration would expand a ${…}, and the driver decodes the escape.
        System.setProperty("quarkus.datasource.jdbc.url", database.url().replace("$", "%24"));
        System.setProperty(TrackerBacklog.MOST, Integer.toString(settings.mostUnread()));
        try (var watch =
                new DatabaseWatch(database.url(), database.user(), database.password(), settings.frozenAfter())) {
            WATCH.set(watch);
            watch.start()
                    .forEach((name, value) ->
                            System.setProperty("quarkus.datasource.jdbc.additional-jdbc-properties." + name, value));
            CompletableFuture<Integer> status = new CompletableFuture<>();
            Quarkus.run(Running.class, (code, failure) -> {
                // Given a handler, Quarkus does not show the failure itself.
                if (failure == null) {
                    status.complete(code);
                } else {
                    status.completeExceptionally(failure);
                }
            });
            return status.getNow(0);
        } catch (CompletionException failure) {
            throw new Trouble("cannot run", failure);
        } catch (DatabaseFailure failure) {
            throw new Trouble("cannot use the database at " + database, failure);
        }
    }

    /** What the main thread does while the application is up. */
    public static class Running implements QuarkusApplication {

        @Override
        public int run(String... arguments) {
            List<Worker> companions = current().whenReady().get();
            companions.forEach(Worker::start);
            Quarkus.waitForExit();
            companions.forEach(Worker::askToStop);
            return 0;
        }
    }
}
