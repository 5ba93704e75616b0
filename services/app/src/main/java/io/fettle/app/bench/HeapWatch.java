package io.fettle.app.bench;

import io.fettle.platform.worker.Worker;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** The most heap that has been in use just after a collection. That counts old garbage too, so it errs on the high side. */
final class HeapWatch implements AutoCloseable {
    private final AtomicLong most = new AtomicLong();
    private final Worker watch = Worker.every("watch on the heap", Duration.ofSeconds(1), this::look);

    HeapWatch() {
        watch.start();
    }

    long mostMib() {
        return most.get() >> 20;
    }

    @Override
    public void close() {
        watch.close();
    }

    private void look() {
        most.accumulateAndGet(
                ManagementFactory.getMemoryPoolMXBeans().stream()
                        .filter(pool -> pool.getType() == MemoryType.HEAP)
                        .flatMap(pool -> Stream.ofNullable(pool.getCollectionUsage()))
                        .mapToLong(MemoryUsage::getUsed)
                        .sum(),
                Math::max);
    }
}
