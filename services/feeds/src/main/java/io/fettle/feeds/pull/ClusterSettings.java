package io.fettle.feeds.pull;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.feeds.spec.Kafka;
import io.fettle.model.PublicName;
import java.util.Locale;
import java.util.Properties;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.apache.kafka.common.security.scram.ScramLoginModule;
import org.jspecify.annotations.Nullable;

/** A consumer's settings for a Kafka cluster that is not Fettle's own. */
final class ClusterSettings {
    private ClusterSettings() {}

    static Properties of(Kafka source, String group, @Nullable String secret) {
        boolean tls = Boolean.TRUE.equals(source.tls());
        Properties settings = new Properties();
        settings.put("bootstrap.servers", requireNonNull(source.servers()));
        settings.put("group.id", group);
        settings.put("enable.auto.commit", "false");
        settings.put("auto.offset.reset", "earliest");
        settings.put("isolation.level", "read_committed");
        settings.put("allow.auto.create.topics", "false");
        settings.put("enable.metrics.push", "false");

        settings.put("fetch.max.bytes", Integer.toString(8 << 20));
        settings.put("metadata.max.age.ms", "60000");
        settings.put("security.protocol", (source.user() == null ? "" : "SASL_") + (tls ? "SSL" : "PLAINTEXT"));
        if (source.certificate() != null) {
            settings.put("ssl.truststore.type", "PEM");
            settings.put("ssl.truststore.certificates", source.certificate());
        }
        if (source.user() != null) {
            Kafka.Mechanism mechanism = requireNonNullElse(source.mechanism(), Kafka.Mechanism.PLAIN);
            Class<?> module = mechanism == Kafka.Mechanism.PLAIN ? PlainLoginModule.class : ScramLoginModule.class;
            settings.put("sasl.mechanism", PublicName.of(mechanism).toUpperCase(Locale.ROOT));
            settings.put(
                    "sasl.jaas.config",
                    "%s required username=%s password=%s;"
                            .formatted(module.getName(), quoted(source.user()), quoted(requireNonNull(secret))));
        }
        return settings;
    }

    /** As a string of a JAAS configuration, in which it can add no option or module. */
    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
