package io.fettle.feeds.pull;

import io.fettle.feeds.intake.Feed;
import io.fettle.feeds.intake.FeedBacklog;
import io.fettle.feeds.intake.Intake;
import io.fettle.feeds.intake.Mover;
import io.fettle.feeds.spec.AllowedHosts;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.worker.Worker;
import io.fettle.store.feed.FeedLeases;
import io.fettle.store.secret.Secrets;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the feeds that this process holds the leases of, and works off what has waited. */
public final class FeedRunner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FeedRunner.class);
    private static final Duration POLL = Duration.ofSeconds(1);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** A feed stops this long after its last renewal, which is before another process may take it. */
    private static final Duration UNSURE_AFTER = FeedLeases.TERM.dividedBy(3);

    private final FeedLeases leases;
    private final FeedServices services;
    private final List<Worker> workers;
    private final Map<String, FeedThread> threads = new ConcurrentHashMap<>();
    private long renewedAt = System.nanoTime();

    public FeedRunner(Database database, Secrets secrets, KafkaCluster kafka, Clock clock, AllowedHosts reach) {
        var intake = new Intake(database, kafka, clock);
        leases = new FeedLeases(database, secrets);
        services = new FeedServices(database, secrets, intake, clock, kafka, reach);
        workers = List.of(
                Worker.every("keeper of feeds", POLL, this::keep),
                new Worker("backlog of feeds", POLL, new FeedBacklog(database, secrets, kafka, intake)::work),
                new Worker("mover of devices", POLL, new Mover(database, kafka)::work));
    }

    public void start() {
        workers.forEach(Worker::start);
    }

    /** A feed's own trouble is none of theirs, and so never makes the process unready. */
    public List<Worker> workers() {
        return workers;
    }

    @Override
    public void close() {
        workers.forEach(Worker::askToStop);
        workers.forEach(Worker::close);
        threads.values().forEach(FeedThread::askToStop);
        long until = System.nanoTime() + PATIENCE.toNanos();
        try {
            for (FeedThread thread : threads.values()) {
                thread.awaitEnd(Duration.ofNanos(until - System.nanoTime()));
            }
            if (!threads.isEmpty()) {
                leases.giveUp();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } catch (DatabaseFailure down) {
            LOG.debug("The leases of feeds are left to run out");
        }
    }

    private void keep() {
        List<Feed> own;
        try {
            own = leases.renew().stream().map(Feed::of).toList();
            renewedAt = System.nanoTime();
        } catch (DatabaseFailure down) {
            if (System.nanoTime() - renewedAt > UNSURE_AFTER.toNanos()) {
                threads.values().forEach(FeedThread::askToStop);
            }
            throw down;
        }
        Set<Long> revisions = own.stream().map(it -> it.stored().revision()).collect(Collectors.toSet());
        threads.values().stream()
                .filter(it -> !revisions.contains(it.revision()))
                .forEach(FeedThread::askToStop);
        // An edited feed starts only once its old thread has ended.
        threads.values().removeIf(FeedThread::hasEnded);
        own.forEach(feed -> threads.computeIfAbsent(feed.id(), id -> {
            FeedThread thread = services.threadOf(feed);
            thread.start();
            return thread;
        }));
    }
}
