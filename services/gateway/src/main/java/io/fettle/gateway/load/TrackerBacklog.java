package io.fettle.gateway.load;

import io.fettle.common.text.Figures;
import io.fettle.gateway.http.Problem;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.store.progress.InputMark;
import io.fettle.store.progress.Progress;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.common.KafkaException;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Refuses events while the tracker is hopelessly behind. It is measured aside, so that no request waits for that. */
@Singleton
public class TrackerBacklog {
    public static final String MOST = "fettle.backlog.most";
    private static final long FRESH_NANOS = Duration.ofSeconds(1).toNanos();

    private final Database database;
    private final KafkaCluster kafka;
    private final long most;
    private final AtomicBoolean measuring = new AtomicBoolean();
    private volatile long measuredAt = System.nanoTime() - FRESH_NANOS;
    private volatile long unread;

    TrackerBacklog(Database database, KafkaCluster kafka, @ConfigProperty(name = MOST) long most) {
        this.database = database;
        this.kafka = kafka;
        this.most = most;
    }

    /** @throws WebApplicationException with 429 if there is none */
    public void requireRoom() {
        if (System.nanoTime() - measuredAt >= FRESH_NANOS && measuring.compareAndSet(false, true)) {
            var measurer = new Thread(this::measure, "tracker's backlog");
            measurer.setDaemon(true);
            measurer.start();
        }
        long behind = unread;
        if (behind > most) {
            throw Problem.tooMany(
                    "The tracker is " + Figures.count(behind, "event") + " behind. Send these again later.", 2);
        }
    }

    private void measure() {
        try {
            InputMark mark = InputMark.now(database, kafka);
            unread = database.transaction(sql -> Progress.unreadAt(sql, mark));
        } catch (DatabaseFailure | KafkaException unknown) {
            // Events are taken while the database is down.
            unread = 0;
        } finally {
            measuredAt = System.nanoTime();
            measuring.set(false);
        }
    }
}
