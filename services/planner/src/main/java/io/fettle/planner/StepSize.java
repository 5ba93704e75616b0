package io.fettle.planner;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * How many assets the next step takes. A step reads all of them and plans only those that it has time for, so where machines have many
 * items, a full step would spend its time on reading those that it then leaves.
 */
final class StepSize {
    private static final int MOST = 250;
    private static final int FEWEST = 10;

    private final AtomicInteger assets = new AtomicInteger(MOST);

    int assets() {
        return assets.get();
    }

    void ranOutAfter(int planned) {
        assets.set(Math.max(FEWEST, planned));
    }

    void finished() {
        assets.updateAndGet(it -> Math.min(MOST, it + it / 4));
    }
}
