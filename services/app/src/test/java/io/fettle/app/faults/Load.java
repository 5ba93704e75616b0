package io.fettle.app.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.common.json.Json;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Two feeds that repeat, delay and reorder their events, and a workshop that completes orders. It notes what was acknowledged. */
final class Load implements AutoCloseable {
    private static final int FEEDS = 2;
    private static final int MACHINES_EACH = 12;
    private static final int BATCH = 12;
    private static final int PACE_MILLIS = 200;
    private static final int LONGEST_DELAY_BATCHES = 40;

    final Set<Event> acknowledged = ConcurrentHashMap.newKeySet();
    final Set<String> completedOrders = ConcurrentHashMap.newKeySet();
    final AtomicInteger repeated = new AtomicInteger();
    final AtomicInteger delayed = new AtomicInteger();

    private final Cluster cluster;
    private final List<CompletableFuture<Void>> running = new ArrayList<>();
    private volatile boolean stopping;

    Load(Cluster cluster) {
        this.cluster = cluster;
    }

    void start(long seed) {
        for (int n = 0; n < FEEDS; n++) {
            int feed = n;
            running.add(Together.begin(() -> feed(feed, new Random(seed * 31 + feed))));
        }
        running.add(Together.begin(() -> work(new Random(~seed))));
    }

    /** Returns once all that was made has been acknowledged. */
    void finish() {
        close();
        running.forEach(CompletableFuture::join);
    }

    @Override
    public void close() {
        stopping = true;
    }

    private void feed(int number, Random random) throws InterruptedException {
        var caller = new Caller(cluster, number);
        List<Machine> machines = IntStream.range(0, MACHINES_EACH)
                .mapToObj(n -> new Machine("m" + number + "-" + n, random))
                .toList();
        Map<Integer, List<Event>> batches = new HashMap<>();
        for (int now = 0; !stopping; now++) {
            for (int n = 0; n < BATCH; n++) {
                Event event = machines.get(random.nextInt(machines.size())).next();
                int copies = random.nextInt(10) == 0 ? 2 : 1;
                repeated.addAndGet(copies - 1);
                for (int copy = 0; copy < copies; copy++) {
                    int delay = random.nextInt(copy == 0 ? 10 : 2) == 0 ? 1 + random.nextInt(LONGEST_DELAY_BATCHES) : 0;
                    delayed.addAndGet(Integer.signum(delay));
                    batches.computeIfAbsent(now + delay, it -> new ArrayList<>())
                            .add(event);
                }
            }
            List<Event> due = requireNonNullElse(batches.remove(now), new ArrayList<>());
            Collections.shuffle(due, random);
            if (random.nextInt(10) == 0) {
                caller.changeServer();
            }
            send(caller, due);
            Thread.sleep(PACE_MILLIS);
        }
        send(caller, batches.values().stream().flatMap(List::stream).toList());
    }

    private void send(Caller caller, List<Event> events) {
        HttpResponse<byte[]> answer = caller.call(
                "POST",
                "events",
                CloudEvents.BATCH,
                events.stream().map(CloudEvents::write).collect(Collectors.joining(",", "[", "]")));
        assertThat(answer.statusCode())
                .as(() -> new String(answer.body(), UTF_8))
                .isEqualTo(202);
        acknowledged.addAll(events);
    }

    private void work(Random random) throws InterruptedException {
        var caller = new Caller(cluster, 0);
        while (!stopping) {
            HttpResponse<byte[]> list = caller.call("GET", "work-orders?status=open&limit=30", "application/json", "");
            assertThat(list.statusCode())
                    .as(() -> new String(list.body(), UTF_8))
                    .isEqualTo(200);
            JsonNode open = Json.parse(list.body()).get("items");
            if (!open.isEmpty()) {
                String id = open.get(random.nextInt(open.size())).get("id").asText();
                for (int copies = 1 + random.nextInt(2); copies > 0; copies--) {
                    int status = caller.call("POST", "work-orders/" + id + "/complete", "application/json", "{}")
                            .statusCode();
                    // Fettle may have closed it meanwhile.
                    assertThat(status).isIn(200, 409);
                    if (status == 200) {
                        completedOrders.add(id);
                    }
                    caller.changeServer();
                }
            }
            Thread.sleep(PACE_MILLIS);
        }
    }
}
