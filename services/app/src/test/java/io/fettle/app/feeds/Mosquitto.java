package io.fettle.app.feeds;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import io.fettle.app.local.Ports;
import io.fettle.app.support.Installed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/** A real Mosquitto on loopback, with its usual limits. {@code -Dmosquitto.required} fails where there is none. */
final class Mosquitto implements AutoCloseable {
    private final int port = Ports.free(1, Set.of()).get(0);
    private final Process process;
    private final Path log;
    private final Mqtt3BlockingClient device;

    Mosquitto(Path folder) throws IOException {
        Path program = Installed.program("mosquitto");
        log = folder.resolve("mosquitto.log");
        Path settings = Files.writeString(
                folder.resolve("mosquitto.conf"),
                "listener " + port + " 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay true\n");
        process = new ProcessBuilder(program.toString(), "-c", settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Site.soon().until(() -> Files.readString(log).contains(" running"));
        device = Mqtt3Client.builder()
                .identifier("device")
                .serverHost("127.0.0.1")
                .serverPort(port)
                .buildBlocking();
        device.connect();
    }

    String url() {
        return "mqtt://127.0.0.1:" + port;
    }

    /** Returns once the broker has acknowledged it. */
    void publish(String topic, byte[] message, boolean retained) {
        device.publishWith()
                .topic(topic)
                .qos(MqttQos.AT_LEAST_ONCE)
                .retain(retained)
                .payload(message)
                .send();
    }

    void awaitLeaving(String client, int times) {
        Site.soon()
                .until(() ->
                        StringUtils.countMatches(Files.readString(log), "Client " + client + " disconnected") >= times);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
