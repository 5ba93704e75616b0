package io.fettle.app.production;

import static org.awaitility.Awaitility.await;

import io.fettle.app.embedded.EmbeddedKafka;
import io.fettle.app.local.Ports;
import io.fettle.app.support.Certificate;
import io.fettle.platform.kafka.KafkaCluster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** A broker that wants TLS and a SCRAM login, and allows Fettle only what the manual lists. */
record KafkaWithAcls(EmbeddedKafka broker, Admin owner, int port, Certificate certificate) implements AutoCloseable {
    static final String PASSWORD = "s3cret $ word";

    static KafkaWithAcls start(Path folder, Certificate certificate) throws IOException {
        List<Integer> ports = Ports.free(3, Set.of());
        String listeners = "PLAINTEXT://127.0.0.1:" + ports.get(0) + ",SASL_SSL://127.0.0.1:" + ports.get(1);
        var broker = new EmbeddedKafka(
                folder,
                ports.get(0),
                ports.get(2),
                Map.of(
                        "listeners", listeners + ",CONTROLLER://127.0.0.1:" + ports.get(2),
                        "advertised.listeners", listeners,
                        "listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms", "SCRAM-SHA-512",
                        "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config",
                                "org.apache.kafka.common.security.scram.ScramLoginModule required;",
                        "ssl.keystore.location", certificate.store().toString(),
                        "ssl.keystore.password", Certificate.PASSWORD,
                        "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "super.users", "User:ANONYMOUS"));
        Admin owner = Admin.create(Map.of("bootstrap.servers", "127.0.0.1:" + ports.get(0)));
        KafkaCluster.result(owner.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(
                        "fettle", new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096), PASSWORD)))
                .all());
        KafkaCluster.result(owner.createAcls(List.of(
                        allow(ResourceType.TOPIC, "fettle.", AclOperation.WRITE),
                        allow(ResourceType.TOPIC, "fettle.events", AclOperation.READ),
                        allow(ResourceType.TOPIC, "fettle.events", AclOperation.DESCRIBE_CONFIGS),
                        allow(ResourceType.GROUP, "fettle-tracker", AclOperation.READ),
                        allow(ResourceType.TRANSACTIONAL_ID, "fettle-relay", AclOperation.WRITE)))
                .all());
        await().until(() ->
                KafkaCluster.result(owner.describeAcls(AclBindingFilter.ANY).values())
                                .size()
                        == 5);
        return new KafkaWithAcls(broker, owner, ports.get(1), certificate);
    }

    Map<String, String> client(String password) {
        return new HashMap<>(Map.of(
                "bootstrap.servers",
                "127.0.0.1:" + port,
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "SCRAM-SHA-512",
                "sasl.jaas.config",
                "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"fettle\" password=\""
                        + password + "\";",
                "ssl.truststore.type",
                "PEM",
                "ssl.truststore.certificates",
                certificate.pem()));
    }

    /** Makes Fettle's topics anew, as their owner would. */
    void makeTopics(Map<String, String> ofEvents) {
        removeTopics();
        KafkaCluster.result(owner.createTopics(
                        Stream.of("events", "plans", "forecasts", "work-orders", "rejections", "alerts")
                                .map(name -> new NewTopic("fettle." + name, 1, (short) 1)
                                        .configs(name.equals("events") ? ofEvents : Map.of()))
                                .toList())
                .all());
        await().until(() -> topics().size() == 6);
    }

    void removeTopics() {
        KafkaCluster.result(owner.deleteTopics(topics()).all());
        await().until(() -> topics().isEmpty());
    }

    @Override
    public void close() {
        owner.close();
        broker.close();
    }

    private Set<String> topics() {
        return KafkaCluster.result(owner.listTopics().names());
    }

    private static AclBinding allow(ResourceType type, String prefix, AclOperation operation) {
        return new AclBinding(
                new ResourcePattern(type, prefix, PatternType.PREFIXED),
                new AccessControlEntry("User:fettle", "*", operation, AclPermissionType.ALLOW));
    }
}
