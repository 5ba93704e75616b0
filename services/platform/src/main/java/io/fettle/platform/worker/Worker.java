package io.fettle.platform.worker;

import io.fettle.common.text.Text;
import io.fettle.platform.database.DatabaseFailure;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that repeats one step for as long as there is work, and survives its failures, errors included. */
public final class Worker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private static final Duration DOZE_AFTER = Duration.ofSeconds(5);
    private static final Duration DOZE = Duration.ofSeconds(3);

    /** An error that comes back this often in a row is no passing want of memory. */
    private static final int HOPELESS_ERRORS = 10;

    private final Semaphore bell = new Semaphore(0);
    private final Thread thread;
    private final Duration rest;
    private final BooleanSupplier step;
    private final AtomicLong busySteps = new AtomicLong();
    private final AtomicLong busyNanos = new AtomicLong();
    private volatile boolean mayDoze;
    private volatile long stirredAt = System.nanoTime();
    private volatile boolean stopping;
    private volatile @Nullable String trouble;
    private final AtomicInteger errorsInARow = new AtomicInteger();

    /**
     * @param rest how long to wait, unless woken, after a step that found nothing to do
     * @param step answers whether it found work
     */
    public Worker(String name, Duration rest, BooleanSupplier step) {
        this.rest = rest;
        this.step = step;
        this.thread = new Thread(this::work, name);
        thread.setDaemon(true);
    }

    /** A worker that does a chore at its start, and then at every interval. */
    public static Worker every(String name, Duration interval, Runnable chore) {
        return new Worker(name, interval, () -> {
            chore.run();
            return false;
        });
    }

    public void start() {
        thread.start();
    }

    public void wake() {
        stirredAt = System.nanoTime();
        bell.release();
    }

    /** Lets it rest longer while nothing happens, so that an idle Fettle costs little. It must then be {@link #stir}red. */
    public Worker dozing() {
        mayDoze = true;
        return this;
    }

    /** Something has happened that may bring it work. */
    public void stir() {
        if (isDozing()) {
            bell.release();
        }
        stirredAt = System.nanoTime();
    }

    private boolean isDozing() {
        return mayDoze && System.nanoTime() - stirredAt > DOZE_AFTER.toNanos();
    }

    public String name() {
        return thread.getName();
    }

    /** Why the last step failed, if it did. */
    public Optional<String> trouble() {
        return Optional.ofNullable(trouble);
    }

    /** Whether only a restart of the process is likely to bring it back. */
    public boolean isLost() {
        return !stopping && (thread.getState() == Thread.State.TERMINATED || errorsInARow.get() >= HOPELESS_ERRORS);
    }

    /** How many of its steps have found work. */
    public long busySteps() {
        return busySteps.get();
    }

    /** The time that those steps took. */
    public long busyNanos() {
        return busyNanos.get();
    }

    /** Lets the step under way finish, and takes no other. */
    public void askToStop() {
        stopping = true;
        wake();
    }

    @Override
    public void close() {
        askToStop();
        try {
            thread.join(PATIENCE.toMillis());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        thread.interrupt();
    }

    private void work() {
        try {
            while (!stopping) {
                if (!attempt() && bell.tryAcquire(nextRest().toMillis(), TimeUnit.MILLISECONDS)) {
                    bell.drainPermits();
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            trouble = "it has stopped";
        }
    }

    private Duration nextRest() {
        if (trouble != null) {
            return RETRY;
        }
        return isDozing() ? DOZE : rest;
    }

    private boolean attempt() {
        try {
            long start = System.nanoTime();
            boolean worked = step.getAsBoolean();
            if (worked) {
                stirredAt = System.nanoTime();
                busySteps.incrementAndGet();
                busyNanos.addAndGet(System.nanoTime() - start);
            }
            if (trouble != null) {
                LOG.info("The {} is working again", name());
                trouble = null;
            }
            errorsInARow.set(0);
            return worked;
        } catch (RuntimeException | Error failure) {
            errorsInARow.updateAndGet(before -> failure instanceof Error ? before + 1 : 0);
            if (trouble == null && !stopping) {
                boolean outage = failure instanceof DatabaseFailure || failure instanceof KafkaException;
                LOG.warn("The {} failed, and keeps trying: {}", name(), Text.why(failure), outage ? null : failure);
            }
            trouble = Text.why(failure);
            return false;
        }
    }
}
