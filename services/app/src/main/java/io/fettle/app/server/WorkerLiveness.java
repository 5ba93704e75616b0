package io.fettle.app.server;

import io.fettle.platform.worker.Worker;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** Says that the process needs a restart: a worker has died, or keeps failing with errors of the JVM. An outage is no such reason. */
@Singleton
@Liveness
class WorkerLiveness implements HealthCheck {
    private final Lifecycle lifecycle;

    WorkerLiveness(@Readiness Lifecycle lifecycle) {
        this.lifecycle = lifecycle;
    }

    @Override
    public HealthCheckResponse call() {
        HealthCheckResponseBuilder health = HealthCheckResponse.named("workers").up();
        lifecycle
                .workers()
                .filter(Worker::isLost)
                .forEach(worker ->
                        health.down().withData(worker.name(), worker.trouble().orElse("")));
        return health.build();
    }
}
