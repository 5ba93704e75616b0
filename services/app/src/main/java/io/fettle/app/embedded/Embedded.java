package io.fettle.app.embedded;

import io.fettle.app.local.Ports;
import io.fettle.app.server.DatabaseAddress;
import io.fettle.app.server.Fatal;
import io.fettle.app.server.Foreground;
import io.fettle.app.server.Launch;
import io.fettle.app.server.Role;
import io.fettle.app.server.Settings;
import io.fettle.gateway.access.Access;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.worker.Worker;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * A PostgreSQL and a Kafka of Fettle's own, in one folder.
 *
 * @param kafka may still be starting
 */
public record Embedded(
        Path folder, int httpPort, DatabaseAddress database, String brokers, CompletableFuture<KafkaCluster> kafka) {
    private static final int PARTITIONS = 4;
    private static final Duration WATCH = Duration.ofSeconds(1);

    /** Starts both, and leaves it to the foreground to stop them. The caller holds the folder's lock. */
    public static Embedded start(Foreground foreground, Path folder, int httpPort, int kafkaPort) throws IOException {
        return start(foreground, folder, httpPort, kafkaPort, Optional.empty());
    }

    /** @param databasePort empty for any that is free */
    public static Embedded start(
            Foreground foreground, Path folder, int httpPort, int kafkaPort, Optional<Integer> databasePort)
            throws IOException {
        var disk = new DiskWatch(folder);
        disk.requireRoomToStart();
        EmbeddedKafka.whenItHalts(disk::brokerFailed);
        List<Integer> inner = Ports.free(2, Set.copyOf(List.of(httpPort, kafkaPort, databasePort.orElse(httpPort))));
        String brokers = Ports.LOOPBACK + ":" + kafkaPort;
        CompletableFuture<EmbeddedKafka> broker =
                foreground.ownSoon("Kafka", () -> new EmbeddedKafka(folder, kafkaPort, inner.get(0)));
        CompletableFuture<KafkaCluster> kafka = foreground.ownSoon("Kafka", () -> {
            broker.join();
            // As a static member, the tracker takes its partitions back at once after a kill.
            return KafkaCluster.connect(
                    Map.of("bootstrap.servers", brokers, "group.instance.id", "fettle-up"), PARTITIONS);
        });
        EmbeddedPostgres postgres = foreground.own(new EmbeddedPostgres(folder, databasePort.orElse(inner.get(1))));
        Fatal.closesFirst(postgres);
        if (databasePort.isPresent()) {
            // A server that a killed Fettle left behind still holds the port.
            postgres.close();
            Ports.requireFree(Ports.LOOPBACK, databasePort.get(), "--database-port");
        }
        postgres.start();
        postgres.address().migrate();
        foreground
                .own(Worker.every("watch on PostgreSQL", WATCH, () -> {
                    disk.check();
                    postgres.revive();
                }))
                .start();
        return new Embedded(folder, httpPort, postgres.address(), brokers, kafka);
    }

    public String url() {
        return "http://" + Ports.LOOPBACK + ":" + httpPort;
    }

    /** Runs every service on these two, as a {@link Launch} does. */
    public int serve(String token, Settings settings, Supplier<List<Worker>> whenReady) {
        Set<Role> all = EnumSet.allOf(Role.class);
        return new Launch(
                        all,
                        Ports.LOOPBACK,
                        httpPort,
                        new Access(token),
                        settings,
                        settings.keys().secretsOf(folder),
                        database,
                        kafka,
                        whenReady)
                .run();
    }
}
