package io.fettle.app.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fettle.app.support.Program;
import io.fettle.platform.worker.Worker;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WorkerTest {
    @Test
    void itComesBackFromAnError() {
        var steps = new AtomicInteger();
        try (var worker = new Worker("tested", Duration.ofMillis(1), () -> {
            if (steps.incrementAndGet() == 1) {
                throw new StackOverflowError();
            }
            return false;
        })) {
            worker.start();
            await().atMost(Program.PATIENCE).until(() -> steps.get() > 2);
            assertThat(worker.trouble()).isEmpty();
            assertThat(worker.isLost()).isFalse();
        }
    }

    @Test
    void oneThatOnlyEverFailsWithErrorsIsLost() {
        try (var worker = new Worker("tested", Duration.ZERO, () -> {
            throw new NoClassDefFoundError("gone");
        })) {
            worker.start();
            await().atMost(Program.PATIENCE).until(() -> {
                worker.wake();
                return worker.isLost();
            });
            assertThat(worker.trouble().orElseThrow()).contains("gone");
        }
    }
}
