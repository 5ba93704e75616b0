package io.fettle.app.server;

import io.fettle.common.text.Text;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.kafka.KafkaCluster;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;

/** Asks a server, here and now, whether this process can use it. */
record Probe(String server, Runnable question) {
    static List<Probe> of(Database database, KafkaCluster kafka) {
        return List.of(new Probe("database", database::ping), new Probe("kafka", kafka::eventsTopic));
    }

    Optional<String> trouble() {
        try {
            question.run();
            return Optional.empty();
        } catch (DatabaseFailure | KafkaException down) {
            return Optional.of(Text.why(down));
        }
    }
}
