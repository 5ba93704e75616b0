package io.fettle.app.feeds;

import io.fettle.app.embedded.EmbeddedKafka;
import io.fettle.app.local.Ports;
import io.fettle.app.support.Certificate;
import io.fettle.platform.kafka.KafkaCluster;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;

/** A real Kafka broker on loopback, with a listener for each security protocol. Its one user is "yard". */
final class SecuredKafka implements AutoCloseable {
    /** For SCRAM, which the broker learns as bytes, so that no quoting stands on both sides. */
    static final String AWKWARD_SECRET = Site.SECRET + "\" debug=\"true\"; \\n ü € //";

    private static final List<String> LISTENERS =
            List.of("PLAINTEXT", "SSL", "SASL_PLAINTEXT", "SASL_SSL", "CONTROLLER");

    private final List<Integer> ports = Ports.free(LISTENERS.size(), Set.of());
    private final EmbeddedKafka broker;

    SecuredKafka(Path folder, Certificate certificate) throws Exception {
        broker = new EmbeddedKafka(
                folder, ports.get(0), ports.get(LISTENERS.indexOf("CONTROLLER")), settings(certificate));
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", address("PLAINTEXT")))) {
            for (ScramMechanism mechanism : List.of(ScramMechanism.SCRAM_SHA_256, ScramMechanism.SCRAM_SHA_512)) {
                KafkaCluster.result(admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(
                                "yard", new ScramCredentialInfo(mechanism, 4096), AWKWARD_SECRET)))
                        .all());
            }
        }
    }

    String address(String listener) {
        return "127.0.0.1:" + ports.get(LISTENERS.indexOf(listener));
    }

    private Map<String, String> settings(Certificate certificate) {
        Map<String, String> settings = new HashMap<>();
        settings.put(
                "advertised.listeners",
                LISTENERS.stream()
                        .filter(it -> !it.equals("CONTROLLER"))
                        .map(it -> it + "://" + address(it))
                        .collect(Collectors.joining(",")));
        settings.put(
                "listeners",
                String.join(
                        ",",
                        LISTENERS.stream().map(it -> it + "://" + address(it)).toList()));
        settings.put(
                "listener.security.protocol.map",
                String.join(
                        ",",
                        LISTENERS.stream()
                                .map(it -> it + ":" + it.replace("CONTROLLER", "PLAINTEXT"))
                                .toList()));

        settings.put("ssl.keystore.location", certificate.store().toString());
        settings.put("ssl.keystore.password", Certificate.PASSWORD);
        settings.put("sasl.enabled.mechanisms", "PLAIN,SCRAM-SHA-256,SCRAM-SHA-512");
        for (String listener : List.of("sasl_plaintext", "sasl_ssl")) {
            String login = "listener.name." + listener + ".%s.sasl.jaas.config";
            settings.put(
                    login.formatted("plain"),
                    "org.apache.kafka.common.security.plain.PlainLoginModule required user_yard=\"" + Site.SECRET
                            + "\";");
            for (String scram : List.of("scram-sha-256", "scram-sha-512")) {
                settings.put(
                        login.formatted(scram), "org.apache.kafka.common.security.scram.ScramLoginModule required;");
            }
        }
        return settings;
    }

    @Override
    public void close() {
        broker.close();
    }
}
