package io.fettle.app.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fettle.app.backup.Backup;
import io.fettle.app.backup.Restore;
import io.fettle.app.embedded.EmbeddedPostgres;
import io.fettle.app.support.Api;
import io.fettle.app.support.Browsing;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Reporter;
import io.fettle.app.support.Server;
import io.fettle.app.support.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tukaani.xz.XZInputStream;

/** The data folder of every released format, with its own PostgreSQL and Kafka files, opens whole and carries on. */
class StoredDataIT {
    static final String DATA = "backup.tar.xz";
    static final String ANSWERS = "answers.json";

    @TempDir
    Path home;

    static List<Path> formats() throws IOException {
        try (Stream<Path> folders = Files.list(Contract.RELEASED)) {
            return folders.filter(Files::isDirectory).sorted().toList();
        }
    }

    @Test
    void thePresentFormatHasAFixture() {
        assertThat(Contract.RELEASED.resolve("format-" + Backup.FORMAT).resolve(DATA))
                .exists();
    }

    @ParameterizedTest
    @MethodSource("formats")
    @EnabledOnOs(
            value = OS.LINUX,
            architectures = "amd64",
            disabledReason = "PostgreSQL's files suit one kind of machine")
    void itOpensWholeAndCarriesOn(Path format) throws IOException {
        Path backup = home.resolve("backup.tar.gz");
        try (var in = new XZInputStream(Files.newInputStream(format.resolve(DATA)));
                var out = new GZIPOutputStream(Files.newOutputStream(backup))) {
            in.transferTo(out);
        }
        new Restore(backup).into(home.resolve("data"));
        JsonNode stored = new ObjectMapper().readTree(format.resolve(ANSWERS).toFile());

        try (Server server = Server.start(home, Map.of())) {
            var api = new Api(server.api().port(), stored.get("token").asText());
            api.settle();
            assertThat(stored.get("answers").propertyStream())
                    .isNotEmpty()
                    .allSatisfy(answer -> assertHolds(answer.getKey(), api.get(answer.getKey()), answer.getValue()));
            stored.get("readable").forEach(route -> api.get(route.asText()));
            Reporter reporter = Reporter.madeAt(EmbeddedPostgres.addressOfRunning(home.resolve("data")));
            reporter.assertAgreesWith(api, "serviced");
            assertThat(reporter.rows("select cost from costs where asset_id = 'serviced'"))
                    .extracting(it -> it.get("cost").asDouble())
                    .containsExactly(310.0);
            assertThat(new Browsing(api.port())
                            .as("pat", Server.PASSWORD)
                            .get("/fleet")
                            .body())
                    .contains("serviced");
            assertThat(Topics.about("serviced", server.kafkaPort(), "fettle.events"))
                    .isNotEmpty();

            // Its PM was at 415, so the stored ages must put the next at 815.
            api.send(Api.event("serviced", 0, "meter.read", "'meter': 420"));
            assertThat(api.get("assets/serviced").get("sincePm").asDouble()).isEqualTo(5);
            assertThat(api.get("assets/serviced/plan").at("/actions/0/dueUsage").asDouble())
                    .isEqualTo(415 + Documents.PUMP_INTERVAL);
        }
    }

    /** An answer may have gained fields, and a list items. */
    private static void assertHolds(String at, JsonNode now, JsonNode stored) {
        assertThat(holds(now, stored))
                .as("%s is %s, and was %s", at, now, stored)
                .isTrue();
    }

    private static boolean holds(JsonNode now, JsonNode stored) {
        if (stored.isObject()) {
            return stored.propertyStream().allMatch(field -> holds(now.path(field.getKey()), field.getValue()));
        }
        if (stored.isArray()) {
            return stored.valueStream().allMatch(item -> now.valueStream().anyMatch(it -> holds(it, item)));
        }
        return stored.isNumber()
                ? now.isNumber() && Math.abs(now.asDouble() - stored.asDouble()) <= 1e-9 * Math.abs(stored.asDouble())
                : stored.equals(now);
    }
}
