package io.fettle.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.client.FettleClient;
import io.fettle.app.support.Api;
import io.fettle.app.support.Browsing;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Program;
import io.fettle.app.support.Server;
import io.fettle.app.support.Squeezed;
import io.fettle.app.support.UnevenHistories;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Simulated fleets that are lopsided in every way that the limits allow, in a heap of 512 MiB, beside a plain asset whose plan must
 * keep coming. {@code -Duneven.sizes=1,10} runs it at ten times the size too, and {@code -Duneven.seed} varies it.
 */
@Tag("long")
class UnevenFleetIT {
    private static final String LEASE = "'policy': {'type': 'lease-minimal'}";

    @TempDir
    Path home;

    private final Random random = new Random(Long.getLong("uneven.seed", 1));
    private final UnevenHistories histories = new UnevenHistories(Instant.now(), random);
    private final AtomicInteger services = new AtomicInteger();

    static IntStream sizes() {
        return Stream.of(System.getProperty("uneven.sizes", "1").split(",", -1)).mapToInt(Integer::parseInt);
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void thePlainAssetsPlanKeepsComingAndTheOthersComeOutRight(int size) throws Exception {
        try (Server server = Server.start(home, Map.of("FETTLE_JAVA_OPTS", "-Xmx512m"));
                var heap = new LiveHeap(server.up().process())) {
            Api api = server.api();
            api.define("pump", "");
            api.define("plain", "");
            api.send(Api.event("plain", -2000, "asset.registered", "'classId': 'plain', 'meter': 0"));
            beside(api, "the histories", () -> {
                load(server, size);
                settle(api);
            });
            beside(
                    api,
                    "two class edits",
                    () -> Stream.of(LEASE, "'lifetime': {'family': 'weibull', 'shape': 3, 'scale': 900}, " + LEASE)
                            .forEach(edit -> {
                                api.define("pump", edit);
                                settle(api);
                            }));
            beside(api, "the packed records", () -> {
                Squeezed.send(server.kafkaPort(), 220 * size, 990_000);
                settle(api);
            });

            Browsing browser = new Browsing(api.port()).as("admin", Server.TOKEN);
            assertThat(List.of("burst", "read", "wordy"))
                    .allMatch(id -> browser.get("/asset?id=" + id).statusCode() == 200);
            assertThat(api.get("status").get("setAside")).isEmpty();
            assertThat(api.get("assets/read").get("usage").asDouble()).isEqualTo(3000);
            assertThat(api.get("assets/burst").get("failures").asInt()).isEqualTo(3000 * size);
            assertThat(api.get("assets/chain").get("sincePm").asDouble()).isEqualTo(30);
            assertThat(List.of("hired-0", "booked-0", "wordy", "read", "burst", "chain"))
                    .allSatisfy(id -> {
                        JsonNode plan = api.get("assets/" + id + "/plan");
                        assertThat(plan.get("status").asText()).isEqualTo("planned");
                        assertThat(plan.get("classVersion").asInt()).isEqualTo(3);
                    });
            System.out.printf(Locale.ROOT, "Size %d: the live heap was at most %d MiB%n", size, heap.peak() >> 20);
        }
    }

    /** Does that while the plain asset is serviced, and says how long its plans took. */
    private void beside(Api api, String what, Runnable trouble) {
        var over = new AtomicBoolean();
        long began = System.nanoTime();
        CompletableFuture<DoubleSummaryStatistics> bystander =
                CompletableFuture.supplyAsync(() -> serviceUntil(api, over), task -> new Thread(task).start());
        try {
            trouble.run();
        } finally {
            over.set(true);
        }
        DoubleSummaryStatistics waits = bystander.join();
        System.out.printf(
                Locale.ROOT,
                "Beside %s, for %.0f s: %d plans, after %.1f s on average and %.1f s at most%n",
                what,
                (System.nanoTime() - began) / 1e9,
                waits.getCount(),
                waits.getAverage(),
                waits.getMax());
    }

    private void load(Server server, int size) {
        List<Supplier<List<Event>>> fleet = new ArrayList<>(List.of(
                () -> histories.longNotes("wordy", 450 * size),
                () -> histories.bookingsAmongReadings("read", 17_000 * size),
                () -> histories.burst("burst", 3000 * size),
                () -> histories.chainOfRetractions("chain", 1000 * size)));
        IntStream.range(0, 25 * size).forEach(n -> fleet.add(() -> histories.meterlessHires("hired-" + n, 700)));
        IntStream.range(0, 2 * size).forEach(n -> fleet.add(() -> histories.bookingsAmongReadings("booked-" + n, 10)));
        Collections.shuffle(fleet, random);
        var client = new FettleClient("http://127.0.0.1:" + server.api().port(), Server.TOKEN);

        for (Supplier<List<Event>> asset : fleet) {
            List<String> events = asset.get().stream().map(CloudEvents::write).toList();
            List<Integer> starts = IntStream.iterate(0, it -> it < events.size(), it -> it + 1000)
                    .boxed()
                    .collect(Collectors.toList());
            // One part in each history comes late.
            starts.add(starts.remove(random.nextInt(starts.size())));
            starts.forEach(from ->
                    client.postBatch("events", events.subList(from, Math.min(events.size(), from + 1000))));
        }
    }

    /** Answers the seconds from each PM to its plan. */
    private DoubleSummaryStatistics serviceUntil(Api api, AtomicBoolean over) {
        var waits = new DoubleSummaryStatistics();
        while (!over.get()) {
            int n = services.incrementAndGet();
            double meter = n;
            long began = System.nanoTime();
            api.offer(List.of(
                    Api.event("plain", -2000 + n / 10.0, "maintenance.done", "'kind': 'pm', 'meter': " + meter)));
            await().atMost(Program.PATIENCE)
                    .pollInterval(Duration.ofMillis(200))
                    .until(() -> Math.abs(api.get("assets/plain/plan")
                                            .at("/actions/0/dueUsage")
                                            .asDouble()
                                    - meter
                                    - Documents.PUMP_INTERVAL)
                            < 0.01);
            waits.accept((System.nanoTime() - began) / 1e9);
        }
        return waits;
    }

    private static void settle(Api api) {
        String mark = api.get("status").get("mark").asText();
        await().atMost(Duration.ofMinutes(20))
                .pollInterval(Duration.ofMillis(500))
                .until(() -> api.get("status?mark=" + mark).get("settled").asBoolean());
    }
}
