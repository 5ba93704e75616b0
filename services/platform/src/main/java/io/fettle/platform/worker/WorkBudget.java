package io.fettle.platform.worker;

import java.time.Duration;

/** What one step of a worker may take, in time and in bytes, before it leaves the rest for the next. */
public final class WorkBudget {
    private static final long MOST_BYTES = 8 << 20;

    private final long began = System.nanoTime();
    private final Duration time;
    private long bytes;

    public WorkBudget(Duration time) {
        this.time = time;
    }

    /** Counts what the step holds on to until it ends. */
    public void spend(long more) {
        bytes += more;
    }

    public boolean isSpent() {
        return bytes > MOST_BYTES || System.nanoTime() - began > time.toNanos();
    }
}
