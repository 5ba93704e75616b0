package io.fettle.feeds.pull;

import io.fettle.common.text.Text;
import io.fettle.feeds.intake.Feed;
import io.fettle.feeds.intake.Intake;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.store.feed.FeedHealth;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One feed on a thread of its own, so that it holds up no other. It outlives any failure, and tries again ever more slowly. */
abstract class FeedThread {
    private static final Logger LOG = LoggerFactory.getLogger(FeedThread.class);
    private static final long LONGEST_RETRY_SECONDS = 60;

    final Feed feed;
    final Intake intake;
    final FeedHealth health;
    private final Thread thread;
    private final CountDownLatch stop = new CountDownLatch(1);
    private int failures;

    FeedThread(Feed feed, Intake intake) {
        this.feed = feed;
        this.intake = intake;
        health = intake.healthOf(feed);
        thread = new Thread(this::run, "feed " + feed.id());
        thread.setDaemon(true);
    }

    /** Connects if it must, takes what has come, and answers how long to rest. What a failure leaves unfinished comes again. */
    abstract Duration step();

    /** From another thread: cuts short any wait for the server. */
    abstract void abort();

    abstract void disconnect();

    void start() {
        thread.start();
    }

    long revision() {
        return feed.stored().revision();
    }

    void askToStop() {
        stop.countDown();
        abort();
    }

    boolean isStopping() {
        return stop.getCount() == 0;
    }

    boolean hasEnded() {
        return !thread.isAlive();
    }

    void awaitEnd(Duration patience) throws InterruptedException {
        thread.join(Math.max(1, patience.toMillis()));
    }

    private void run() {
        try {
            Duration rest = Duration.ZERO;
            while (!stop.await(rest.toMillis(), TimeUnit.MILLISECONDS)) {
                rest = attempt();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            disconnect();
        }
    }

    private Duration attempt() {
        try {
            Duration rest = step();
            failures = 0;
            return rest;
        } catch (RuntimeException | Error failure) {
            if (!isStopping()) {
                report(failure);
            }

            return Duration.ofSeconds(Math.min(LONGEST_RETRY_SECONDS, 1L << Math.min(failures++, 10)));
        }
    }

    private void report(Throwable failure) {
        boolean own = failure instanceof DatabaseFailure || failure instanceof KafkaException;
        String why = feed.stored()
                .safe((own ? "Fettle could not store the readings, and will try again: " : "") + Text.why(failure));
        if (failures == 0) {
            LOG.warn("The feed {} failed, and keeps trying: {}", feed.id(), why);
        }
        try {
            health.failed(why);
        } catch (DatabaseFailure down) {
            LOG.debug("The failure of the feed {} was not stored", feed.id());
        }
    }
}
