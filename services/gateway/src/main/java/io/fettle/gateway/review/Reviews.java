package io.fettle.gateway.review;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.review.Review;
import io.fettle.domain.review.Reviewer;
import io.fettle.gateway.http.Problem;
import io.fettle.gateway.page.live.LiveUpdates;
import io.fettle.platform.database.Database;
import io.fettle.platform.worker.Worker;
import io.fettle.store.catalog.Classes;
import io.fettle.store.review.ClassRecords;
import io.fettle.store.review.ReviewState;
import io.fettle.store.review.ReviewTable;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Reception;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes reviews in the background, one at a time, so that they hold one processor and one class's histories at most. */
@Singleton
public class Reviews {
    private static final Logger LOG = LoggerFactory.getLogger(Reviews.class);
    private static final Duration BEAT = Duration.ofMillis(500);
    private static final int MOST_WAITING = 100;

    /** The share of the progress that reading the histories stands for. */
    private static final double READING = 0.1;

    private final Database database;
    private final Classes classes;
    private final Clock clock;
    private final LiveUpdates pages;

    /** How far each run has come that this process has taken on. */
    private final Map<UUID, Double> runs = new ConcurrentHashMap<>();

    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> {
        var made = new Thread(work, "reviews");
        made.setDaemon(true);
        return made;
    });
    private final Worker heart = Worker.every("reviews' progress", BEAT, this::beat);

    Reviews(Database database, Classes classes, Clock clock, LiveUpdates pages) {
        this.database = database;
        this.classes = classes;
        this.clock = clock;
        this.pages = pages;
        heart.start();
    }

    /** @throws NotFound for an unknown class */
    public ReviewState of(String classId) {
        String id = classes.require(classId).id();
        return database.transaction(sql -> new ReviewTable(sql).of(id));
    }

    /** It joins one that is being made already. */
    public ReviewState start(String classId) {
        String id = classes.require(classId).id();
        if (runs.size() >= MOST_WAITING) {
            throw Problem.tooMany("Too many reviews are waiting. Ask again in a few minutes.", 60);
        }
        UUID run = UUID.randomUUID();
        if (database.transaction(sql -> new ReviewTable(sql).start(id, run))) {
            runs.put(run, 0.0);
            thread.execute(() -> make(id, run));
        }
        return of(id);
    }

    public ReviewState stop(String classId) {
        String id = classes.require(classId).id();
        database.run(sql -> new ReviewTable(sql).stop(id));
        return of(id);
    }

    void close(@Observes(notifyObserver = Reception.IF_EXISTS) ShutdownDelayInitiatedEvent shutdown) {
        heart.askToStop();
        thread.shutdownNow();
    }

    private void make(String classId, UUID run) {
        try {
            reached(run, 0.01);
            Catalog catalog = classes.catalog();
            AssetClass owner = catalog.get(classId);
            ClassRecords.Histories histories = database.snapshot(sql -> new ClassRecords(sql, owner).histories());
            Review review = new Reviewer(owner, catalog, histories.assets())
                    .review(
                            histories.ofAssets(),
                            clock.instant().truncatedTo(ChronoUnit.SECONDS),
                            share -> reached(run, READING + (1 - READING) * share));
            database.run(sql -> new ReviewTable(sql).finish(run, review));
        } catch (CancellationException stopped) {
            LOG.debug("The review of class {} was stopped", Text.quoted(classId));
        } catch (RuntimeException failure) {
            LOG.warn("Class {} cannot be reviewed", Text.quoted(classId), failure);
            database.run(sql -> new ReviewTable(sql).fail(run, "The review could not be made: " + Text.why(failure)));
        } finally {
            runs.remove(run);
            pages.announce();
        }
    }

    private void reached(UUID run, double share) {
        if (runs.replace(run, share) == null) {
            throw new CancellationException();
        }
    }

    private void beat() {
        runs.forEach((run, share) -> {
            if (!database.transaction(sql -> new ReviewTable(sql).beat(run, share))) {
                runs.remove(run);
            }
        });
        if (!runs.isEmpty()) {
            pages.announce();
        }
    }
}
