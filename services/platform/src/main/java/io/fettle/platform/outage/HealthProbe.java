package io.fettle.platform.outage;

import io.fettle.common.text.Text;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps asking a server whether it is there, so that nothing else has to find out by waiting. The server is down from a
 * probe that fails, or meets silence, until one that succeeds.
 */
public final class HealthProbe implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HealthProbe.class);
    private static final long REST_MILLIS = 250;

    /** Silence is counted in ticks and not by the clock, so that a pause of this process is not blamed on the server. */
    private static final long TICK_MILLIS = 100;

    private static final int SILENT_TICKS = 15;

    /** How many beats an idle pulse leaves out between two probes. */
    private static final int IDLE_BEATS = 15;

    private final String server;
    private final Runnable probe;
    private final Runnable whenLost;
    private final ScheduledExecutorService threads;
    private final AtomicInteger silence = new AtomicInteger();
    private final boolean mayIdle;
    private int leftOut;
    private volatile boolean asked = true;
    private volatile boolean probing;
    private volatile @Nullable String trouble;

    /**
     * @param probe throws if the server fails it, and must time out by itself in the end
     * @param whenLost runs at the start of each outage
     * @param mayIdle whether all who wait on the server keep asking for its {@link #outage}, so that it needs few probes while nobody does
     */
    public HealthProbe(String server, Runnable probe, Runnable whenLost, boolean mayIdle) {
        this.mayIdle = mayIdle;
        this.server = server;
        this.probe = probe;
        this.whenLost = whenLost;
        threads = Executors.newScheduledThreadPool(2, task -> {
            var thread = new Thread(task, "pulse of " + server);
            thread.setDaemon(true);
            return thread;
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Neither task throws, and closing ends both.
    public void start() {
        threads.scheduleWithFixedDelay(this::beat, 0, REST_MILLIS, TimeUnit.MILLISECONDS);
        threads.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    public Optional<Outage> outage() {
        asked = true;
        return Optional.ofNullable(trouble).map(Outage::new);
    }

    /** The server has answered something else: if the probe is slow, it is only busy. */
    public void heard() {
        silence.set(0);
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private void beat() {
        if (mayIdle && !asked && trouble == null && leftOut++ < IDLE_BEATS) {
            return;
        }
        asked = false;
        leftOut = 0;
        heard();
        probing = true;
        try {
            probe.run();
            found();
        } catch (RuntimeException | Error failure) {
            lost(Text.why(failure));
        } finally {
            probing = false;
        }
    }

    private synchronized void tick() {
        if (probing && silence.incrementAndGet() >= SILENT_TICKS) {
            lost("no answer in " + SILENT_TICKS * TICK_MILLIS + " ms");
        }
    }

    private synchronized void found() {
        probing = false;
        if (trouble != null) {
            trouble = null;
            LOG.info("{} is back", server);
        }
    }

    private synchronized void lost(String why) {
        if (trouble == null && !threads.isShutdown()) {
            trouble = server + " is down: " + why;
            LOG.warn("{}", trouble);
            whenLost.run();
        }
    }
}
