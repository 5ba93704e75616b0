package io.fettle.app.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Hibernate;
import io.fettle.app.support.Postgres;
import io.fettle.app.support.Receiver;
import io.fettle.app.support.Rig;
import io.fettle.common.json.Json;
import io.fettle.domain.feed.Message;
import io.fettle.feeds.intake.FeedBacklog;
import io.fettle.feeds.intake.Feeds;
import io.fettle.feeds.intake.Intake;
import io.fettle.feeds.pull.FeedRunner;
import io.fettle.feeds.read.Batch;
import io.fettle.feeds.read.Report;
import io.fettle.feeds.spec.AllowedHosts;
import io.fettle.feeds.spec.FeedSpec;
import io.fettle.platform.database.Database;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.store.feed.FeedStatus;
import io.fettle.store.feed.FeedTable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Feeds that read a Kafka topic or an MQTT broker. */
abstract class BrokerCases {
    private static final String SECRET = ", 'secret': '" + Site.SECRET + "'";

    private final Site site;
    private final String servers;

    BrokerCases(Site site) {
        this.site = site;
        servers = "127.0.0.1:" + site.kafkaPort();
    }

    private static String mqtt(String url, String more) {
        return "{'type': 'mqtt', 'url': '" + url + "', 'topic': 'fleet/+/hours', 'user': 'yard', 'mapping': "
                + Site.MAPPING.replace("'id'", "'@topic[1]'") + more + "}";
    }

    private static String topic(String topic, String more) {
        return "{'type': 'kafka', 'topic': '" + topic + "', 'mapping': " + Site.MAPPING.replace("'id'", "'@key'") + more
                + "}";
    }

    private static void createTopic(String servers, String topic) {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", servers))) {
            KafkaCluster.result(admin.createTopics(List.of(new NewTopic(topic, 2, (short) 1)))
                    .all());
        }
    }

    private static void produce(String servers, String topic, String key, String... values) {
        try (var producer = new KafkaProducer<>(
                Map.<String, Object>of("bootstrap.servers", servers), new StringSerializer(), new StringSerializer())) {
            for (int i = 0; i < values.length; i++) {
                KafkaCluster.result(producer.send(new ProducerRecord<>(topic, i % 2, key, values[i])));
            }
        }
    }

    @Test
    void aTopicIsReadOnceItExistsPastRubbishAndTombstonesAndThenFromWhereItStopped() {
        site.register("pump", "k1");
        String source = topic("hours", ", 'servers': '" + servers + "'");
        site.define("topic", source, "");
        assertThat(site.awaitFeed("topic", "state", "failing").get("lastError").asText())
                .contains("no topic");

        createTopic(servers, "hours");
        produce(servers, "hours", "k1", "rubbish", null, Site.reading("", 1, 5), Site.reading("", 2, 15));
        site.awaitMeters("k1", 5.0, 15.0);
        site.awaitFeed("topic", "refused", "1");

        site.define("topic", source, ", 'enabled': false");
        site.api().raw("DELETE", "/api/v1/feeds/topic/refusals", "");
        produce(servers, "hours", "k1", Site.reading("", 3, 25));
        site.define("topic", source, "");
        site.awaitMeters("k1", 5.0, 15.0, 25.0);
        assertThat(site.api().get("feeds/topic").get("refused").asInt()).isZero();
        site.api().raw("DELETE", "/api/v1/feeds/topic", "");
    }

    /** Nothing is matched, so each feed that got in holds the one reading. */
    @Test
    void anotherClusterIsReadOverTlsAndWithEachMechanismAndSaysWhatItRefuses(@TempDir Path folder) throws Exception {
        try (var cluster = new SecuredKafka(folder, site.certificate())) {
            createTopic(cluster.address("PLAINTEXT"), "guarded");
            produce(cluster.address("PLAINTEXT"), "guarded", "g1", Site.reading("", 1, 5));
            String tls = ", 'tls': true, " + site.certificate().field();
            String user = ", 'user': 'yard', 'mechanism': ";
            List<Way> ways = List.of(
                    new Way("tls", "SSL", tls, null),
                    new Way("plain", "SASL_SSL", tls + user + "'plain'", Site.SECRET),
                    new Way("scram-256", "SASL_PLAINTEXT", user + "'scram-sha-256'", SecuredKafka.AWKWARD_SECRET),
                    new Way("scram-512", "SASL_SSL", tls + user + "'scram-sha-512'", SecuredKafka.AWKWARD_SECRET),
                    new Way("wrong", "SASL_SSL", tls + user + "'plain'", Site.SECRET + "-wrong"),
                    new Way("untrusted", "SSL", ", 'tls': true", null));
            for (Way way : ways) {
                site.define(
                        way.feed(),
                        topic("guarded", ", 'servers': '" + cluster.address(way.listener()) + "'" + way.fields()),
                        way.secret() == null ? "" : ", 'secret': " + Json.write(way.secret()));
            }
            ways.subList(0, 4).forEach(way -> site.awaitFeed(way.feed(), "held", "1"));
            assertThat(site.awaitFeed("wrong", "state", "failing")
                            .get("lastError")
                            .asText())
                    .contains("password");
            assertThat(site.awaitFeed("untrusted", "state", "failing")
                            .get("lastError")
                            .asText())
                    .contains("certif");
            ways.forEach(way -> site.api().raw("DELETE", "/api/v1/feeds/" + way.feed(), ""));
        }
    }

    @Test
    void twoFeedsMayNotShareAnMqttSessionOrTheOffsetsOfATopic() {
        String own = "mqtt://" + servers;
        Map.of(
                        mqtt(own, ", 'clientId': 'yard'").replace(", 'user': 'yard'", ""), "source.clientId",
                        topic("twice", ", 'group': 'yard'"), "source.group")
                .forEach((source, field) -> {
                    site.define("twin-1", source, ", 'enabled': false");
                    site.define("twin-1", source, ", 'enabled': false");
                    assertThat(site.call(400, "PUT", "feeds/twin-2", "{'source': " + source + "}")
                                    .toString())
                            .contains(field, "twin-1");
                    site.define("twin-2", source.replace("'yard'", "'shed'"), ", 'enabled': false");
                });
    }

    private record Way(String feed, String listener, String fields, String secret) {}

    @Test
    void aGroupThatOthersAreInIsNamedAsTheTrouble() {
        createTopic(servers, "shared");
        produce(servers, "shared", "s1", Site.reading("", 1, 5));
        try (var other = new KafkaConsumer<>(
                Map.<String, Object>of(
                        "bootstrap.servers", servers, "group.id", "theirs", "enable.auto.commit", "false"),
                new StringDeserializer(),
                new StringDeserializer())) {
            other.subscribe(List.of("shared"));
            Site.soon()
                    .until(() -> other.poll(Duration.ofMillis(50)).isEmpty()
                            && !other.assignment().isEmpty());
            site.define("shared", topic("shared", ", 'group': 'theirs'"), "");
            assertThat(site.awaitFeed("shared", "state", "failing")
                            .get("lastError")
                            .asText())
                    .contains("Other consumers");
            site.api().raw("DELETE", "/api/v1/feeds/shared", "");
        }
    }

    @Test
    void aBrokerKeepsMessagesWhileFettleIsAwayAndIsFoundAgainAfterItsOwnOutage() throws IOException {
        site.register("pump", "m1");
        try (var broker = new Broker(site.certificate())) {
            String source = mqtt(broker.secureUrl(), ", " + site.certificate().field());
            site.define("mqtt", source, ", 'secret': '" + Site.SECRET + "-wrong'");
            assertThat(site.awaitFeed("mqtt", "state", "failing")
                            .get("lastError")
                            .asText())
                    .contains("password");
            site.define("mqtt", source, SECRET);
            site.awaitFeed("mqtt", "state", "working");
            broker.publish("fleet/m1/doors", Site.reading("", 1, 99));
            broker.publish("fleet/m1/hours", "rubbish", Site.reading("", 1, 5));
            site.awaitMeters("m1", 5.0);

            site.define("mqtt", source, ", 'enabled': false");
            Site.soon().until(() -> !broker.hasFettle());
            broker.publish("fleet/m1/hours", Site.reading("", 2, 15));
            site.define("mqtt", source, "");
            site.awaitMeters("m1", 5.0, 15.0);

            broker.close();
            site.awaitFeed("mqtt", "state", "failing");
            broker.start();
            site.awaitFeed("mqtt", "state", "working");
            broker.publish("fleet/m1/hours", Site.reading("", 3, 25));
            site.awaitMeters("m1", 5.0, 15.0, 25.0);
            site.api().raw("DELETE", "/api/v1/feeds/mqtt", "");
        }
    }

    /** Two gateways run in this process, on a database that the test can break. No device is matched, so readings stay there. */
    @Test
    void whatFettleCouldNotStoreComesAgainAndASecondGatewayTakesOver() throws IOException {
        Database database = Postgres.migratedDatabase();
        var reach = new AllowedHosts(Receiver.LOOPBACK);
        var feeds = new Feeds(new FeedTable(Hibernate.on(database), Rig.SECRETS), reach);
        List<String> all = List.of("by-mqtt", "by-kafka", "by-poll");
        createTopic(servers, "unstored");
        try (var broker = new Broker(site.certificate());
                var maker = new MakerServer();
                KafkaCluster kafka = KafkaCluster.connect(Map.of("bootstrap.servers", servers), 1);
                var second = new FeedRunner(database, Rig.SECRETS, kafka, Clock.systemUTC(), reach)) {
            maker.has(new MakerServer.Machine("u", "u", 1, 5, 0));
            feeds.define("by-mqtt", spec(mqtt(broker.url(), ""), SECRET));
            feeds.define("by-kafka", spec(topic("unstored", ""), ""));
            feeds.define(
                    "by-poll",
                    spec(
                            "{'type': 'aemp', 'url': '" + maker.root()
                                    + "/aemp/Fleet/1', 'auth': {'type': 'basic', 'user': 'yard'}}",
                            SECRET));
            database.run(sql -> sql.update("alter table feed_reading add constraint broken check (false)"));

            try (var first = new FeedRunner(database, Rig.SECRETS, kafka, Clock.systemUTC(), reach)) {
                first.start();
                Site.soon().until(() -> feeds.view("by-mqtt").status().state() == FeedStatus.State.WORKING);
                second.start();
                broker.publish("fleet/u/hours", Site.reading("", 1, 5));
                produce(servers, "unstored", "u", Site.reading("", 1, 5));
                Site.soon()
                        .until(() -> all.stream()
                                .allMatch(it -> String.valueOf(
                                                feeds.view(it).status().lastError())
                                        .contains("could not store")));

                database.run(sql -> sql.update("alter table feed_reading drop constraint broken"));
                Site.soon()
                        .untilAsserted(() -> assertThat(all)
                                .extracting(it -> feeds.view(it).status().held())
                                .containsExactly(1L, 1L, 3L));
            }

            broker.publish("fleet/u/hours", Site.reading("", 2, 15));
            produce(servers, "unstored", "u", Site.reading("", 2, 15));
            Site.soon()
                    .untilAsserted(() -> assertThat(all)
                            .extracting(it -> feeds.view(it).status().held())
                            .containsExactly(2L, 2L, 3L));
            assertThat(maker.pages()).containsExactly(1);
        }
    }

    /** The count of a device's readings stands in for twenty million rows. */
    @Test
    void pastTheLimitOfWaitingReadingsOnlyUnmatchedDevicesAreRefusedAndTheirMessagesAreKept() {
        var rig = new Rig();
        rig.define("pump", "");
        rig.send(Documents.event("counted", Rig.START, "asset.registered", "'classId': 'pump'"));
        var feeds =
                new Feeds(new FeedTable(Hibernate.on(rig.database), Rig.SECRETS), new AllowedHosts(Receiver.LOOPBACK));
        FeedSpec webhook = spec("{'type': 'webhook', 'mapping': " + Site.MAPPING + "}", "");
        feeds.define("full", webhook);
        rig.database.run(
                sql -> sql.update("insert into feed_device (feed_id, id, held) values ('full', 'old', 20000000)"));
        String both = "[" + Site.reading("counted", 1, 5) + ", " + Site.reading("new", 1, 7) + "]";
        try (KafkaCluster kafka = KafkaCluster.connect(Map.of("bootstrap.servers", servers), 1)) {
            Batch taken = new Intake(rig.database, kafka, Clock.systemUTC())
                    .receive(feeds.require("full"), List.of(new Message(both.getBytes(UTF_8), null, null)));
            assertThat(taken.reports()).extracting(Report::device).containsExactly("counted");
            FeedStatus full = feeds.view("full").status();
            assertThat(full.lastError()).contains("\"new\"", "20,000,000", "adopt or ignore");
            assertThat(List.of(full.held(), full.refused())).containsExactly(20_000_000L, 1L);

            rig.database.run(sql -> sql.update("update feed_device set held = 19999999 where id = 'old'"));
            feeds.define("full", webhook);
            new FeedBacklog(rig.database, Rig.SECRETS, kafka, new Intake(rig.database, kafka, Clock.systemUTC()))
                    .work();
            assertThat(rig.texts("select device_id from feed_reading")).containsExactly("new");
            assertThat(feeds.view("full").status().refused()).isZero();
        }
    }

    static FeedSpec spec(String source, String more) {
        return FeedSpec.read(Documents.json("{'source': " + source + more + "}"));
    }
}
