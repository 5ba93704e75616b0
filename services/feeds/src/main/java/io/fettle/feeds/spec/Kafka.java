package io.fettle.feeds.spec;

import io.fettle.common.text.Text;
import io.fettle.feeds.read.JsonMapping;
import io.fettle.model.InvalidField;
import io.fettle.platform.kafka.Topic;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Any JSON, on a Kafka topic.
 *
 * @param servers as {@code host:port,host:port}; absent for Fettle's own cluster
 * @param group the consumer group that keeps the offsets
 * @param certificate in PEM, to trust instead of the usual authorities
 */
public record Kafka(
        String topic,
        @Nullable String servers,
        @Nullable String group,
        @Nullable Boolean tls,
        @Nullable String certificate,
        @Nullable String user,
        @Nullable Mechanism mechanism,
        JsonMapping mapping)
        implements Source.Mapped {

    private static final int MOST_SERVERS = 20;

    public enum Mechanism {
        PLAIN,
        SCRAM_SHA_256,
        SCRAM_SHA_512
    }

    public Kafka {
        if (!topic.matches("[A-Za-z0-9._-]{1,249}")) {
            throw new InvalidField("topic", "must be 1 to 249 letters, digits, dots, hyphens or underscores");
        }
        Text.requireId("group", group);
        Text.requireId("user", user);
        Trust.require(certificate);
        if (certificate != null && !Boolean.TRUE.equals(tls)) {
            throw new InvalidField("certificate", "has no use without tls");
        }
        if (servers != null) {
            hostsIn(servers);
        } else if (user != null || Boolean.TRUE.equals(tls)) {
            throw new InvalidField("servers", "is missing: a user and TLS are for another cluster than Fettle's own");
        } else if (Stream.of(Topic.values()).anyMatch(it -> it.topicName().equals(topic))) {
            throw new InvalidField("topic", "must not be one of Fettle's own");
        }
    }

    @Override
    public boolean isPulled() {
        return true;
    }

    @Override
    public List<Host> hosts() {
        return servers == null ? List.of() : hostsIn(servers);
    }

    @Override
    public Optional<String> secretGoesTo() {
        return user == null ? Optional.empty() : Optional.of((Boolean.TRUE.equals(tls) ? "tls " : "plain ") + servers);
    }

    @Override
    public void requireApartFrom(String otherId, Source other) {
        if (other instanceof Kafka it
                && group != null
                && group.equals(Objects.requireNonNullElse(it.group, "fettle-feed-" + otherId))
                && topic.equals(it.topic)
                && Objects.equals(servers, it.servers)) {
            throw new InvalidField(
                    "group",
                    "is that of the feed " + otherId
                            + " on the same topic, and each would skip what the other has read");
        }
    }

    private static List<Host> hostsIn(String servers) {
        var malformed = new InvalidField("servers", "must be a list such as one.example.com:9092,two.example.com:9092");
        List<String> each = List.of(servers.split(",", -1));
        if (each.size() > MOST_SERVERS) {
            throw malformed;
        }
        return each.stream()
                .map(it -> Addresses.parse("kafka://" + it.strip())
                        .filter(address -> address.getPort() > 0 && it.strip().equals(address.getRawAuthority()))
                        .orElseThrow(() -> malformed))
                .map(address -> new Host("servers", address.getHost()))
                .toList();
    }
}
