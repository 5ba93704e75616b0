package io.fettle.app.stories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fettle.app.embedded.EmbeddedKafka;
import io.fettle.app.local.Ports;
import io.fettle.app.server.Role;
import io.fettle.app.server.Services;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Program;
import io.fettle.app.support.Receiver;
import io.fettle.app.support.Rig;
import io.fettle.app.support.Topics;
import io.fettle.dispatcher.message.LetterSender;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.kafka.Outlet;
import io.fettle.platform.kafka.Topic;
import io.fettle.store.history.EventTopic;
import io.fettle.store.outbox.Outbox;
import io.fettle.store.outbox.Relay;
import io.fettle.store.progress.InputMark;
import io.fettle.store.progress.LostEvents;
import io.fettle.store.progress.Progress;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.Stage;
import io.fettle.tracker.intake.EventConsumer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways in and out, on a real broker. */
class KafkaStoriesIT {
    @TempDir
    static Path folder;

    private static EmbeddedKafka broker;
    private static KafkaCluster kafka;
    private static KafkaCluster fenced;
    private static int port;

    @BeforeAll
    static void start() throws IOException {
        List<Integer> ports = Ports.free(2, Set.of());
        port = ports.get(0);
        broker = new EmbeddedKafka(folder, port, ports.get(1));
        kafka = KafkaCluster.connect(Map.of("bootstrap.servers", "127.0.0.1:" + port), 2);
        fenced = KafkaCluster.connect(
                Map.of("bootstrap.servers", "127.0.0.1:" + port, KafkaCluster.RELAY_ID, "relay"), 2);
    }

    @AfterAll
    static void stop() {
        kafka.close();
        fenced.close();
        broker.close();
    }

    @Test
    void anOversizedRowIsParkedAndTheRelayGoesOn() {
        var rig = new Rig();
        rig.database.run(sql ->
                Outbox.add(sql, List.of(new Outbox.Message(Topic.PLANS, "huge", "x".repeat(9 << 20), Rig.START))));
        rig.define("pump", "");
        rig.send(Rig.on(0, "asset.registered", "'classId': 'pump'"));
        try (var relay = new Relay(rig.database, kafka)) {
            await().until(() -> !relay.relay());
        }
        assertThat(rig.texts("select key from outbox where parked is not null")).containsExactly("huge");
        assertThat(rig.count("outbox")).isEqualTo(1);
        assertThat(Topics.about("a", port, "fettle.plans")).hasSize(1);
    }

    @Test
    void aLiveMessageOvertakesBulkOnesButNoneOfItsOwnKey() {
        var rig = new Rig();
        rig.database.run(sql -> Outbox.add(
                sql,
                Stream.concat(
                                IntStream.range(0, 3000)
                                        .mapToObj(n -> Outbox.message(
                                                        Documents.event("k" + n, Rig.START, "meter.read", "'meter': 1"),
                                                        Rig.START)
                                                .in(Lane.BULK)),
                                Stream.of(Outbox.message(
                                        Documents.event("k2900", Rig.START, "meter.read", "'meter': 2"), Rig.START)))
                        .toList()));
        try (var relay = new Relay(rig.database, kafka)) {
            assertThat(relay.relay()).isTrue();
        }
        assertThat(rig.count("outbox")).isEqualTo(2001);
        assertThat(Topics.about("k2900", port, "fettle.events"))
                .map(it -> it.at("/data/meter").asInt())
                .containsExactly(1, 2);
    }

    @Test
    void onlyEventsThatAreBothOldAndStoredAreDroppedFromTheTopic() throws IOException {
        List<Integer> ports = Ports.free(2, Set.of());
        try (var own = new EmbeddedKafka(Files.createDirectory(folder.resolve("own")), ports.get(0), ports.get(1));
                var client = KafkaCluster.connect(Map.of("bootstrap.servers", "127.0.0.1:" + ports.get(0)), 1)) {
            EventTopic.publish(
                    client,
                    IntStream.range(0, 5)
                            .mapToObj(n -> Rig.on(-n, "meter.read", "'meter': 1"))
                            .toList());
            client.dropEvents(Instant.now().minusSeconds(3600), Map.of(0, 3L));
            assertThat(Topics.read(ports.get(0), "fettle.events")).hasSize(5);
            client.dropEvents(Instant.now().plusSeconds(3600), Map.of(0, 3L));
            assertThat(Topics.read(ports.get(0), "fettle.events")).hasSize(2);
        }
    }

    @Test
    void anOversizedRowAmongOthersFailsNoneOfThemInATransaction() {
        var rig = new Rig();
        rig.define("pump", "");
        rig.send(Documents.event("before", Rig.START, "asset.registered", "'classId': 'pump'"));
        rig.database.run(sql ->
                Outbox.add(sql, List.of(new Outbox.Message(Topic.PLANS, "huge", "x".repeat(2 << 20), Rig.START))));
        rig.send(Documents.event("after", Rig.START, "asset.registered", "'classId': 'pump'"));
        try (var relay = new Relay(rig.database, fenced)) {
            await().atMost(Program.PATIENCE).until(() -> !relay.relay());
        }
        assertThat(rig.texts("select key from outbox")).containsExactly("huge");
        assertThat(Topics.read(port, "fettle.plans"))
                .map(it -> it.get("subject").asText())
                .contains("before", "after");
    }

    @Test
    void aRelayThatHasLostTheLeadCannotSendWhatItHadInHand() {
        var rig = new Rig();
        rig.define("pump", "");
        rig.send(Documents.event("z", Rig.START, "asset.registered", "'classId': 'pump'"));
        var stale = new Outlet.Letter(
                "fettle.plans",
                "z",
                rig.texts("select payload from outbox where topic = 'fettle.plans'")
                        .get(0));
        try (Outlet frozen = fenced.outlet();
                var successor = new Relay(rig.database, fenced);
                var rival = new Relay(rig.database, fenced)) {
            frozen.deliver(List.of(stale));
            assertThat(successor.relay()).isTrue();
            rig.send(Documents.event("z", Rig.day(0.5), "asset.retired", ""));
            assertThat(rival.relay()).isFalse();
            assertThat(successor.relay()).isTrue();
            assertThatThrownBy(() -> frozen.deliver(List.of(stale))).isInstanceOf(KafkaException.class);
        }
        assertThat(Topics.about("z", port, "fettle.plans"))
                .map(it -> it.at("/data/revision").asInt())
                .containsExactly(1, 1, 2);
    }

    @Test
    void aRowStaysInTheOutboxUntilKafkaHasIt() {
        var rig = new Rig();
        rig.database.run(sql -> sql.update(
                "insert into outbox (topic, key, payload, since) values ('no such topic', 'k', '{}', now())"));
        assertThatThrownBy(new Relay(rig.database, kafka)::relay).isInstanceOf(KafkaException.class);
        assertThat(rig.count("outbox where parked is null")).isEqualTo(1);
    }

    @Test
    void aDatabaseThatIsBehindKafkaCatchesUpWhateverTheGroupHasCommitted() {
        EventTopic.publish(
                kafka,
                IntStream.range(0, 20)
                        .mapToObj(n -> Documents.event("b" + n, Rig.START, "meter.read", "'meter': 1"))
                        .toList());
        for (int database = 0; database < 2; database++) {
            var rig = new Rig();
            InputMark mark = InputMark.now(rig.database, kafka);
            try (var unused = new Services(
                    Set.of(Role.TRACKER),
                    rig.database,
                    Rig.SECRETS,
                    kafka,
                    rig.clock,
                    Duration.ofMinutes(1),
                    Receiver.LOOPBACK,
                    new LetterSender(
                            Rig.SECRETS,
                            Receiver.LOOPBACK,
                            Optional.empty(),
                            Optional.empty(),
                            Duration.ofMinutes(1)))) {
                await().atMost(Program.PATIENCE)
                        .until(() -> rig.database
                                .transaction(sql -> Progress.of(sql, mark))
                                .isPast(Stage.TRACKER));
            }
            assertThat(rig.count("event")).isEqualTo(20);
        }
    }

    @Test
    void eventsThatKafkaDeletedUnreadAreCountedAndTheTopicIgnoresTheBrokersDefaults() throws IOException {
        List<Integer> ports = Ports.free(2, Set.of());
        Map<String, String> address = Map.of("bootstrap.servers", "127.0.0.1:" + ports.get(0));
        try (var unused = new EmbeddedKafka(
                Files.createDirectory(folder.resolve("compacting")),
                ports.get(0),
                ports.get(1),
                Map.of("log.cleanup.policy", "compact", "log.retention.bytes", "1"))) {
            KafkaCluster.connect(address, 1).close();
            try (var client = KafkaCluster.connect(address, 1)) {
                EventTopic.publish(
                        client,
                        IntStream.range(0, 5)
                                .mapToObj(n -> Rig.on(-n, "meter.read", "'meter': 1"))
                                .toList());
                client.dropEvents(Instant.now().plusSeconds(3600), Map.of(0, 3L));
                var rig = new Rig();

                try (var consumer = new EventConsumer(rig.database, client, rig.tracker)) {
                    await().atMost(Program.PATIENCE)
                            .pollInSameThread()
                            .until(() -> consumer.poll() && rig.count("event") == 2);
                }

                assertThat(rig.database.<Long>transaction(LostEvents::count)).isEqualTo(3);
                rig.database.run(LostEvents::dismiss);
                assertThat(rig.database.<Long>transaction(LostEvents::count)).isZero();
            }
        }
    }
}
