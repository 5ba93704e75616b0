package io.fettle.app.server;

import io.fettle.app.local.Environment;
import io.fettle.app.trouble.Trouble;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.platform.kafka.KafkaPort;
import io.fettle.platform.kafka.TopicSetup;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.SocketFactory;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.clients.ClientUtils;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.security.JaasContext;

/** Kafka's client properties, from the environment: {@code FETTLE_KAFKA_SECURITY_PROTOCOL} is {@code security.protocol}, and so on. */
public record KafkaSettings(Map<String, String> properties, int partitions) {
    private static final String PREFIX = "FETTLE_KAFKA_";
    private static final String BROKERS = "bootstrap.servers";
    private static final String PROTOCOL = "security.protocol";
    private static final String JAAS = "sasl.jaas.config";

    public static KafkaSettings fromEnvironment() {
        List<ConfigDef.ConfigKey> known = Stream.of(
                        AdminClientConfig.configDef(), ProducerConfig.configDef(), ConsumerConfig.configDef())
                .flatMap(client -> client.configKeys().values().stream())
                .toList();
        Environment.refuseMisspelt(
                PREFIX, known.stream().map(key -> variable(key.name)).toList());
        Environment.require(variable(BROKERS), "your brokers, as HOST:PORT");
        Map<String, String> properties = new HashMap<>(Map.of(KafkaCluster.RELAY_ID, "fettle-relay"));
        for (String name : System.getenv().keySet()) {
            if (name.startsWith(PREFIX)) {
                String property =
                        name.substring(PREFIX.length()).toLowerCase(Locale.ROOT).replace('_', '.');
                Environment.get(name).ifPresent(value -> properties.put(property, value));
            }
        }
        known.forEach(key -> Optional.ofNullable(properties.get(key.name)).ifPresent(value -> check(key, value)));
        return new KafkaSettings(
                properties, Environment.number("FETTLE_PARTITIONS", 1, 1000).orElse(12));
    }

    public KafkaCluster connect() {
        try {
            requireKafkasPort();
            return KafkaCluster.connect(properties, partitions);
        } catch (KafkaException failure) {
            String suspects = suspects(failure).map(KafkaSettings::variable).collect(Collectors.joining(", "));
            throw new Trouble(
                    "cannot use Kafka at " + properties.get(BROKERS)
                            + (suspects.isEmpty() ? "" : " (check " + suspects + ")"),
                    failure);
        }
    }

    /** Without any secret. */
    @Override
    public String toString() {
        return properties.keySet().toString();
    }

    private void requireKafkasPort() {
        if (!properties
                        .getOrDefault(PROTOCOL, "")
                        .strip()
                        .toUpperCase(Locale.ROOT)
                        .endsWith("SSL")
                && ClientUtils.parseAndValidateAddresses(new AdminClientConfig(properties)).stream()
                        .limit(3)
                        .anyMatch(it -> KafkaPort.speaksSomethingElse(it, SocketFactory.getDefault()))) {
            throw new InvalidField(
                    variable(BROKERS),
                    "names a port that does not speak plain Kafka. If it wants TLS, set " + variable(PROTOCOL)
                            + " to SSL or SASL_SSL");
        }
    }

    private static void check(ConfigDef.ConfigKey key, String value) {
        try {
            Object parsed = ConfigDef.parseType(key.name, value, key.type);
            if (key.validator != null) {
                key.validator.ensureValid(key.name, parsed);
            }
            if (key.name.equals(JAAS)) {
                JaasContext.loadClientContext(Map.of(JAAS, new Password(value)));
            }
        } catch (KafkaException | IllegalArgumentException refused) {
            // Kafka's own complaint about a login may quote the password.
            throw new InvalidField(
                    variable(key.name),
                    key.name.equals(JAAS)
                            ? "must have the form: LOGIN_MODULE required username=\"NAME\" password=\"SECRET\";"
                            : "is refused by Kafka's client: " + Text.why(refused));
        }
    }

    /** The properties that may be to blame. */
    private Stream<String> suspects(KafkaException failure) {
        if (failure instanceof TopicSetup.Unfit) {
            return Stream.empty();
        }
        if (failure instanceof SaslAuthenticationException || Text.why(failure).contains("JAAS")) {
            return Stream.of(JAAS, "sasl.mechanism");
        }
        if (failure instanceof SslAuthenticationException) {
            return Stream.of("ssl.truststore.location", PROTOCOL);
        }
        if (failure instanceof TimeoutException) {
            return Stream.of(BROKERS, PROTOCOL);
        }
        String said = ExceptionUtils.getThrowableList(failure).toString();
        List<String> blamed = properties.keySet().stream()
                .filter(name -> said.contains(name)
                        || (name.endsWith(".location") && said.contains(properties.getOrDefault(name, ""))))
                .sorted()
                .toList();
        return blamed.isEmpty()
                ? properties.keySet().stream()
                        .filter(name -> !name.equals(KafkaCluster.RELAY_ID))
                        .sorted()
                : blamed.stream();
    }

    private static String variable(String property) {
        return PREFIX + property.toUpperCase(Locale.ROOT).replace('.', '_');
    }
}
