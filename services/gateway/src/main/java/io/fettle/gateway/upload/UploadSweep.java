package io.fettle.gateway.upload;

import io.fettle.gateway.access.Access;
import io.fettle.platform.worker.Worker;
import io.fettle.store.imports.Uploads;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Clears away the uploads that nobody has come back to, in each process that runs the gateway. */
@Singleton
class UploadSweep {
    private final Worker worker;

    UploadSweep(Uploads uploads) {
        worker = Worker.every("sweep of uploads", Duration.ofHours(1), uploads::deleteExpired);
    }

    void start(@Observes StartupEvent startup, Access access) {
        if (access.servesApi()) {
            worker.start();
        }
    }

    void stop(@Observes ShutdownEvent shutdown) {
        worker.askToStop();
    }
}
