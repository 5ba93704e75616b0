package io.fettle.app.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.app.local.Ports;
import io.fettle.app.local.PrivateFiles;
import io.fettle.app.trouble.Trouble;
import io.fettle.model.InvalidField;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** A durable one-node Kafka in this process, on loopback. All use of the broker's internal classes stays in this file. */
public final class EmbeddedKafka implements Closeable {
    private static final int NODE = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;

    /** Starts the broker in a folder that the caller holds the lock of, and returns once it takes requests. */
    public EmbeddedKafka(Path dataFolder, int port, int controllerPort) throws IOException {
        this(dataFolder, port, controllerPort, Map.of());
    }

    /** @param changes the broker's properties, over those of {@code up} */
    public EmbeddedKafka(Path dataFolder, int port, int controllerPort, Map<String, String> changes)
            throws IOException {
        Path logs = dataFolder.resolve("kafka");
        if (logs.toString().contains(",")) {
            throw new InvalidField(
                    "--data-dir", "must have no comma in its path, since Kafka would read that as a list");
        }
        if (Files.notExists(logs)) {
            PrivateFiles.buildFolder(logs, draft -> format(draft.toString()));
        }
        Properties settings = settings(logs, port, controllerPort);
        settings.putAll(changes);
        server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
        server.startup();
    }

    /** Runs in place of the halt with which a broker ends its whole process. It must not return. */
    static void whenItHalts(Runnable instead) {
        Exit.setHaltProcedure((status, message) -> instead.run());
        Exit.setExitProcedure((status, message) -> instead.run());
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static void format(String folder) {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(NODE)
                    .setClusterId(Uuid.randomUuid().toString())
                    .addDirectory(folder)
                    .setMetadataLogDirectory(folder)
                    .setControllerListenerName(CONTROLLER)
                    .run();
        } catch (Exception failure) {
            throw new Trouble("Kafka's folder could not be prepared", failure);
        }
    }

    private static Properties settings(Path logs, int port, int controllerPort) {
        String broker = "PLAINTEXT://" + Ports.LOOPBACK + ":" + port;
        String controller = Ports.LOOPBACK + ":" + controllerPort;
        Properties settings = new Properties();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", Integer.toString(NODE));
        settings.put("log.dirs", logs.toString());
        settings.put("listeners", broker + "," + CONTROLLER + "://" + controller);
        settings.put("advertised.listeners", broker);
        settings.put("controller.listener.names", CONTROLLER);
        settings.put("controller.quorum.voters", NODE + "@" + controller);
        settings.put("auto.create.topics.enable", "false");
        // With no replica, an acknowledgement means something only once the record is on disk.
        settings.put("log.flush.interval.messages", "1");
        for (String internal : List.of("offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
            settings.put(internal + ".replication.factor", "1");
            settings.put(internal + ".num.partitions", "1");
        }
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("share.coordinator.state.topic.min.isr", "1");
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("group.min.session.timeout.ms", "1000");
        // After a kill the broker must wait out its own old session.
        settings.put("broker.session.timeout.ms", "3000");
        settings.put("broker.heartbeat.interval.ms", "500");
        // Else an idle controller writes, and syncs, an empty record twice a second.
        settings.put("metadata.max.idle.interval.ms", "0");

        settings.put("log.cleaner.dedupe.buffer.size", Integer.toString(16 << 20));
        settings.put("log.segment.bytes", Integer.toString(128 << 20));
        settings.put("num.network.threads", "2");
        settings.put("num.io.threads", "4");
        settings.put("background.threads", "2");
        return settings;
    }
}
