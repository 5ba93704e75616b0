package io.fettle.app.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fettle.gateway.page.BackgroundCache;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class RecentTest {
    @Test
    void aSlowAnswerIsAnnouncedKeptUntilAChangeAndThenRenewed() {
        var round = new AtomicLong();
        var runs = new AtomicLong();
        var announcements = new AtomicLong();
        var gate = new Semaphore(0);
        var recent = new BackgroundCache<String, Long>(
                key -> {
                    gate.acquireUninterruptibly();
                    return runs.incrementAndGet();
                },
                round::get,
                announcements::incrementAndGet);

        assertThat(recent.get("a")).isEmpty();
        gate.release(2);
        await().until(() -> announcements.get() == 1);
        assertThat(List.of(recent.get("a"), recent.get("a"))).containsOnly(Optional.of(1L));

        round.incrementAndGet();
        await().until(() -> recent.get("a").equals(Optional.of(2L)));
    }
}
