package io.fettle.feeds.spec;

import com.hivemq.client.mqtt.datatypes.MqttTopicFilter;
import io.fettle.common.text.Text;
import io.fettle.feeds.read.JsonMapping;
import io.fettle.model.InvalidField;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Any JSON, from an MQTT broker.
 *
 * @param topic a filter, which may hold wildcards
 * @param clientId names the session in which the broker keeps messages while Fettle is away
 * @param certificate in PEM, to trust instead of the usual authorities
 */
public record Mqtt(
        String url,
        String topic,
        @Nullable String user,
        @Nullable String clientId,
        @Nullable String certificate,
        JsonMapping mapping)
        implements Source.Mapped {

    public Mqtt {
        boolean secure = parse(url).getScheme().equalsIgnoreCase("mqtts");
        Text.requireId("topic", topic);
        try {
            MqttTopicFilter.of(topic);
        } catch (IllegalArgumentException malformed) {
            throw new InvalidField("topic", "must be a topic filter such as fleet/+/telemetry");
        }
        Text.requireId("user", user);
        Text.requireId("clientId", clientId);
        Trust.require(certificate);
        if (certificate != null && !secure) {
            throw new InvalidField("certificate", "has no use unless the url starts with mqtts");
        }
    }

    public URI address() {
        return parse(url);
    }

    public boolean isSecure() {
        return address().getScheme().equalsIgnoreCase("mqtts");
    }

    @Override
    public boolean isPulled() {
        return true;
    }

    @Override
    public List<Host> hosts() {
        return List.of(new Host("url", address().getHost()));
    }

    @Override
    public Optional<String> secretGoesTo() {
        return user == null ? Optional.empty() : Optional.of(Addresses.origin(address()));
    }

    /** A broker's ports with and without TLS lead to the same sessions. */
    @Override
    public void requireApartFrom(String otherId, Source other) {
        if (other instanceof Mqtt it
                && clientId != null
                && clientId.equals(it.clientId)
                && address().getHost().equalsIgnoreCase(it.address().getHost())
                && (isSecure() != it.isSecure() || Addresses.port(address()) == Addresses.port(it.address()))) {
            throw new InvalidField(
                    "clientId",
                    "is that of the feed " + otherId
                            + " on the same broker, and each would lose messages to the other");
        }
    }

    private static URI parse(String url) {
        return Addresses.parse(url)
                .filter(it -> it.getScheme().matches("(?i)mqtts?")
                        && it.getRawPath().matches("/?")
                        && it.getRawQuery() == null)
                .orElseThrow(() -> new InvalidField(
                        "url", "must be an address such as mqtts://broker.example.com:8883, with no user or password"));
    }
}
