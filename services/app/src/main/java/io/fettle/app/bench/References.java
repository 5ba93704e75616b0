package io.fettle.app.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.common.json.Json;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.kafka.Outlet;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.postgresql.PGConnection;
import org.postgresql.PGStatement;

/** What Fettle is measured against. Both write the fleet's own kind of rows into the history, with every commit synced, while Fettle idles. */
record References(BenchServer server, Traffic traffic) {
    private static final String SOURCE = "/bench/reference";
    private static final String TOPIC = "fettle-bench-reference";
    private static final int ROWS_A_COPY = 20_000;

    /** In events a second. */
    record Rates(long eventsInHistory, double plainConsumer, double copy) {}

    static References on(BenchServer server, Traffic.Reports reports, long seed) {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", server.embedded.brokers()))) {
            KafkaCluster.result(admin.createTopics(List.of(new NewTopic(TOPIC, 1, (short) 1)))
                    .all());
        }
        return new References(
                server, new Traffic(SOURCE, BenchClass.underLoad(0), reports, server.assets(), seed, Instant.now()));
    }

    /** Takes its rows out again. */
    Rates measure() throws IOException, SQLException {
        var rates = new Rates(
                server.count("select count(*) from event"),
                plainConsumer(Math.max(1000, server.assets() / 10)),
                copy(5 * server.assets()));
        server.database.run(sql -> sql.update("delete from event where source = ?", SOURCE));
        return rates;
    }

    private List<Event> events(int count) {
        Instant now = Instant.now();
        return Stream.generate(() -> traffic.next(server.assets(), now).event())
                .limit(count)
                .toList();
    }

    /** Reads each event from Kafka, inserts it unless it is there, and commits. It keeps no ages and makes no plans. */
    private double plainConsumer(int count) throws SQLException {
        var partition = new TopicPartition(TOPIC, 0);
        try (KafkaConsumer<byte[], byte[]> consumer = server.kafka.consumer("fettle-bench");
                Connection connection = server.database.connections().getConnection();
                PreparedStatement insert = connection.prepareStatement(
                        "insert into event (source, id, asset_id, type, time, data) values (?, ?, ?, ?, ?, ?::jsonb) on conflict do nothing")) {
            insert.unwrap(PGStatement.class).setPrepareThreshold(1);
            consumer.assign(List.of(partition));
            consumer.endOffsets(List.of(partition)).forEach(consumer::seek);
            server.kafka.deliver(events(count).stream()
                    .map(it -> new Outlet.Letter(TOPIC, it.assetId(), CloudEvents.write(it)))
                    .toList());
            long start = System.nanoTime();
            for (int stored = 0; stored < count; ) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
                    Event event = CloudEvents.structured(Json.parse(record.value()));
                    insert.setString(1, event.source());
                    insert.setString(2, event.id());
                    insert.setString(3, event.assetId());
                    insert.setString(4, event.type().cloudEventType());
                    insert.setObject(5, event.time().atOffset(ZoneOffset.UTC));
                    insert.setString(6, Json.write(event.data()));
                    stored += insert.executeUpdate();
                }
            }
            return count / BenchServer.secondsSince(start);
        }
    }

    /** Only the database is timed: the rows are ready as bytes. */
    private double copy(int count) throws IOException, SQLException {
        double seconds = 0;
        try (Connection connection = server.database.connections().getConnection()) {
            for (int left = count; left > 0; left -= ROWS_A_COPY) {
                byte[] rows = events(Math.min(left, ROWS_A_COPY)).stream()
                        .map(it -> String.join(
                                "\t",
                                it.source(),
                                it.id(),
                                it.assetId(),
                                it.type().cloudEventType(),
                                it.time().toString(),
                                Json.write(it.data())))
                        .collect(Collectors.joining("\n", "", "\n"))
                        .getBytes(UTF_8);
                long start = System.nanoTime();
                connection
                        .unwrap(PGConnection.class)
                        .getCopyAPI()
                        .copyIn(
                                "copy event (source, id, asset_id, type, time, data) from stdin",
                                new ByteArrayInputStream(rows));
                seconds += BenchServer.secondsSince(start);
            }
        }
        return count / seconds;
    }
}
