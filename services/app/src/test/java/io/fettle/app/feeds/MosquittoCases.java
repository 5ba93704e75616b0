package io.fettle.app.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only shows on a broker with a bounded queue for each client, and room for very large messages. */
abstract class MosquittoCases {
    private final Site site;
    private Mosquitto broker;

    MosquittoCases(Site site) {
        this.site = site;
    }

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        broker = new Mosquitto(folder);
    }

    @AfterEach
    void stop() {
        if (broker != null) {
            site.api().raw("DELETE", "/api/v1/feeds/mosquitto", "");
            broker.close();
        }
    }

    private void subscribe(String topic, boolean enabled) {
        site.define(
                "mosquitto",
                "{'type': 'mqtt', 'url': '%s', 'topic': '%s', 'clientId': 'yard', 'mapping': %s}"
                        .formatted(broker.url(), topic, Site.MAPPING),
                ", 'enabled': " + enabled);
        site.awaitFeed("mosquitto", "state", enabled ? "working" : "disabled");
    }

    private void publish(String topic, String device, boolean retained) {
        broker.publish(topic, Site.reading(device, 1, 5).getBytes(UTF_8), retained);
    }

    @Test
    void threeThousandRetainedMessagesAllArrive() {
        IntStream.range(0, 3000).forEach(n -> publish("fleet/" + n, "retained-" + n, true));
        subscribe("fleet/#", true);
        site.awaitFeed("mosquitto", "held", "3000");
    }

    /** The queue holds 1,000 messages. */
    @Test
    void aFilterFromBeforeAnEditFillsTheQueueNoMore() {
        subscribe("old/#", true);
        subscribe("new/#", true);
        publish("new/1", "before", false);
        site.awaitFeed("mosquitto", "held", "1");
        subscribe("new/#", false);
        broker.awaitLeaving("yard", 2);
        IntStream.range(0, 1100).forEach(n -> publish("old/1", "stray", false));
        publish("new/1", "after", false);
        subscribe("new/#", true);
        site.awaitFeed("mosquitto", "held", "2");
    }

    /** Together they are more than the server's memory. */
    @Test
    void eightQueuedMessagesOf150MegabytesAreRefusedAndTheFeedGoesOn() {
        subscribe("fleet/#", true);
        subscribe("fleet/#", false);
        broker.awaitLeaving("yard", 1);
        byte[] large = new byte[150_000_000];
        IntStream.range(0, 8).forEach(n -> broker.publish("fleet/" + n, large, false));
        publish("fleet/9", "small", false);
        site.call(
                200,
                "PUT",
                "feeds/mosquitto",
                site.api().get("feeds/mosquitto").toString().replace("\"enabled\":false", "\"enabled\":true"));
        site.awaitFeed("mosquitto", "held", "1");
        assertThat(site.awaitFeed("mosquitto", "refused", "8").get("lastError").asText())
                .contains("larger than 1 MiB");
    }
}
