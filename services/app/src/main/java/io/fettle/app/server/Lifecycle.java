package io.fettle.app.server;

import io.fettle.dispatcher.message.LetterSender;
import io.fettle.dispatcher.webhook.Sender;
import io.fettle.feeds.pull.FeedRunner;
import io.fettle.gateway.sso.GroupWatch;
import io.fettle.platform.database.Database;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.worker.Worker;
import io.fettle.store.secret.Secrets;
import io.fettle.tracker.derive.Thinning;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;
import org.jspecify.annotations.Nullable;

/** Starts and stops the services with the application, and says whether they can work. */
@Singleton
@Startup
@Readiness
class Lifecycle implements HealthCheck {
    private static final Duration SWEEP = Duration.ofMinutes(1);

    private final Database database;
    private final KafkaCluster kafka;
    private final Services services;
    private final Optional<FeedRunner> feeds;
    private @Nullable Metrics metrics;

    Lifecycle(Database database, KafkaCluster kafka, Clock clock, Secrets secrets) {
        this.database = database;
        this.kafka = kafka;
        Set<Role> roles = Launch.current().roles();
        Settings settings = Launch.current().settings();
        var letters = new LetterSender(
                secrets, settings.webhooks(), settings.mail(), Launch.current().dashboard(), Sender.PATIENCE);
        services = new Services(roles, database, secrets, kafka, clock, SWEEP, settings.webhooks(), letters);
        settings.readingsKept()
                .filter(kept -> roles.contains(Role.TRACKER))
                .ifPresent(kept -> services.thin(new Thinning(database, clock, kept), kafka));
        settings.identityProvider().ifPresent(it -> services.start(GroupWatch.worker(it, database, secrets, clock)));
        feeds = roles.contains(Role.GATEWAY)
                ? Optional.of(new FeedRunner(database, secrets, kafka, clock, settings.feeds()))
                : Optional.empty();
        feeds.ifPresent(FeedRunner::start);
    }

    Stream<Worker> workers() {
        return Stream.concat(services.workers().stream(), feeds.stream().flatMap(it -> it.workers().stream()));
    }

    void stop(@Observes ShutdownEvent shutdown) {

        feeds.ifPresent(FeedRunner::close);
        services.close();
    }

    /** Made at the first scrape, so that a start does not wait for it. */
    synchronized Metrics metrics() {
        if (metrics == null) {
            metrics = new Metrics(database, kafka, services.workers());
        }
        return metrics;
    }

    @Override
    public HealthCheckResponse call() {
        HealthCheckResponseBuilder health = HealthCheckResponse.named("fettle").up();
        for (Probe probe : Probe.of(database, kafka)) {
            probe.trouble().ifPresent(trouble -> health.down().withData(probe.server(), trouble));
        }
        workers()
                .forEach(worker ->
                        worker.trouble().ifPresent(trouble -> health.down().withData(worker.name(), trouble)));
        return health.build();
    }
}
