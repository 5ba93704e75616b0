package io.fettle.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fettle.app.support.Api;
import io.fettle.app.support.Program;
import io.fettle.domain.event.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * Fettle loses nothing. Takes {@code -Dfaults=N}, {@code -Dfaults.seed=S} and {@code -Dfaults.break=outbox} or
 * {@code deduplication}. The tests share one cluster, which is slow to start, and the last ones ruin it.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("long")
class FaultsIT {
    private static final int FAULTS = Integer.getInteger("faults", Havoc.KINDS);
    private static final long SEED = Long.getLong("faults.seed", 1);

    @TempDir
    static Path folder;

    private static Cluster cluster;
    private static Load load;

    @BeforeAll
    static void start() throws IOException {
        cluster = new Cluster(folder);
        cluster.start();
        load = new Load(cluster);
    }

    @AfterAll
    static void stop() throws IOException {
        cluster.close();
        try (Stream<Path> logs = Files.walk(folder, 2)) {
            // The folder goes with the test, so what the servers made of an unexpected failure is shown now.
            logs.filter(it -> it.getFileName().toString().startsWith("err"))
                    .flatMap(it -> Pattern.compile("A request failed(.*\\R){1,40}")
                            .matcher(Program.text(it))
                            .results())
                    .forEach(it -> System.out.println(it.group()));
        }
    }

    @Test
    @Order(1)
    void nothingIsLostOrDoubled() {
        Optional.ofNullable(System.getProperty("faults.break"))
                .ifPresent(
                        name -> Sabotage.valueOf(name.toUpperCase(Locale.ROOT)).commit(cluster));
        System.out.printf("%d faults, from the seed %d%n", FAULTS, SEED);
        Instant start = Instant.now();
        Map<String, Integer> faults;
        try (Load running = load) {
            running.start(SEED);
            await().atMost(Program.PATIENCE).until(() -> !running.completedOrders.isEmpty());
            faults = new Havoc(cluster, SEED).wreak(FAULTS);
            running.finish();
        }
        cluster.api().settle();
        new Audit(cluster, load).all();
        System.out.printf(
                """
            Nothing was lost or doubled in %d faults, from the seed %d, in %d s.
              Faults  %s
              Events  %d acknowledged; %d sent twice, %d delayed, and every batch shuffled
              Plans   %s revisions
              Orders  %d planned and %d repairs; %d completed
            """,
                FAULTS,
                SEED,
                Duration.between(start, Instant.now()).toSeconds(),
                faults,
                load.acknowledged.size(),
                load.repeated.get(),
                load.delayed.get(),
                cluster.tables
                        .texts("select sum((document ->> 'revision')::bigint) from plan")
                        .get(0),
                cluster.tables.count("work_order where document ->> 'kind' <> 'repair'"),
                cluster.tables.count("work_order where document ->> 'kind' = 'repair'"),
                load.completedOrders.size());
    }

    @Test
    @Order(2)
    void anOutageIsAnsweredPromptlyAndNamed() throws IOException {
        var outages = new Outages(cluster);
        outages.databaseHangs();
        outages.databaseRefuses();
        outages.kafkaHangs();
    }

    @Test
    @Order(3)
    void overloadIsPushedBack() throws IOException {
        ServePart server = cluster.servers.get(0);
        int logged = server.log().length();
        var overload = new Overload(cluster);
        overload.tooManyRequests();
        overload.tooManyBytes();
        overload.aFloodOfLargeBodies();
        overload.aTrackerFarBehind();
        assertThat(server.log().substring(logged)).as("no stack trace").doesNotContain("\tat ");
    }

    @Test
    @Order(4)
    void theAuditNoticesABrokenOutbox() {
        Sabotage.OUTBOX.commit(cluster);
        cluster.api().send(Api.event("new", 0, "asset.registered", "'classId': 'pump', 'meter': 0"));
        cluster.api().send(Api.event("new", 0, "asset.retired", ""));
        assertThatThrownBy(new Audit(cluster, load)::plans)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(Audit.LAST_PLAN);
    }

    @Test
    @Order(5)
    void theAuditNoticesBrokenDeduplication() {
        Sabotage.DEDUPLICATION.commit(cluster);
        Event failure = Api.event("new", 0, "failure.occurred", "");
        cluster.api().send(failure);
        cluster.api().send(failure);
        assertThatThrownBy(new Audit(cluster, load)::history)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(Audit.HISTORY + ", but these are repeated");
    }

    @Test
    @Order(6)
    void aDeadKafkaIsAnsweredPromptlyAndNamed() throws IOException {
        new Outages(cluster).kafkaRefuses();
    }
}
