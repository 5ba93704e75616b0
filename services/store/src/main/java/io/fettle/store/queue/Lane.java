package io.fettle.store.queue;

import java.util.stream.Stream;

/** Where in its stage's queue a mark waits. */
public enum Lane {
    LIVE(0),
    /** Behind every live change. */
    BULK(1),
    /** The planner's alone: forecasts that follow bulk work, or that time has outdated. */
    FORECAST(2),
    /** For a worker that takes one asset at a time, since this one is too large to share a step with others. */
    SLOW(3),
    /** The asset failed. It is tried again with its next mark, and every so often. */
    PARKED(4);

    private final int number;

    Lane(int number) {
        this.number = number;
    }

    static Lane numbered(long number) {
        return Stream.of(values()).filter(it -> it.number == number).findFirst().orElseThrow();
    }

    public boolean isBulk() {
        return this == BULK || this == FORECAST;
    }

    /** As the table holds it. */
    public int number() {
        return number;
    }
}
