package io.fettle.gateway.feed.pull;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.gateway.feed.read.JsonMapping;
import io.fettle.gateway.feed.read.SignalField;
import io.fettle.gateway.feed.spec.Kafka;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import javax.security.auth.login.AppConfigurationEntry;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.security.JaasContext;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicReaderTest {
    /** Read back by the client's own parser. */
    @ParameterizedTest
    @CsvSource({"PLAIN,PLAIN,PlainLoginModule", "SCRAM_SHA_512,SCRAM-SHA-512,ScramLoginModule"})
    void anyPasswordReachesTheClientAsItWasTyped(Kafka.Mechanism mechanism, String name, String module) {
        String password = "a\" debug=\"true\"; \\n ü € //";
        var mapping = new JsonMapping(null, "id", null, "at", null, null, List.of(new SignalField("t", "heat")), null);
        Properties settings = TopicReader.settings(
                new Kafka("hours", "kafka.test:9093", null, true, null, "yard", mechanism, mapping), "group", password);
        settings.put("key.deserializer", ByteArrayDeserializer.class);
        settings.put("value.deserializer", ByteArrayDeserializer.class);
        var config = new ConsumerConfig(settings);

        assertThat(config.getString("security.protocol")).isEqualTo("SASL_SSL");
        assertThat(config.getString("sasl.mechanism")).isEqualTo(name);
        List<AppConfigurationEntry> entries =
                JaasContext.loadClientContext(config.values()).configurationEntries();
        assertThat(entries).singleElement().satisfies(entry -> {
            assertThat(entry.getLoginModuleName()).endsWith(module);
            assertThat(entry.getOptions()).isEqualTo(Map.of("username", "yard", "password", password));
        });
    }
}
