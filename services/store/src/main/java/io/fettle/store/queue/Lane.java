package io.fettle.store.queue;

import java.util.stream.Stream;

/** Where in its stage's queue a mark waits.  */
public enum Lane {
    LIVE(0),
    /** Behind every live change. */
    BULK(1),
    /** For a worker that takes one asset at a time, since this one is too large to share a step with others. */
    SLOW(2),
    /** The asset failed. It is tried again with its next mark, and every so often. */
    PARKED(3);

    private final int number;

    Lane(int number) {
        this.number = number;
    }

    static Lane numbered(long number) {
        return Stream.of(values()).filter(it -> it.number == number).findFirst().orElseThrow();
    }

    /** As the table holds it. */
    int number() {
        return number;
    }
}
