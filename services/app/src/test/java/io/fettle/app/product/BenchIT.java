package io.fettle.app.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Program;
import io.fettle.common.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class BenchIT {
    @Test
    void aSmallRunMeasuresALoadAndItsReferencesAndLeavesNothingBehind(@TempDir Path home) throws IOException {
        Path scratch = Files.createDirectory(home.resolve("scratch"));
        Program.Finished done = new Program(home, Map.of())
                .run(
                        "bench",
                        "--assets",
                        2000,
                        "--seconds",
                        3,
                        "--rate",
                        500,
                        "--parts",
                        "refit,throughput",
                        "--scratch",
                        scratch,
                        "--json");
        assertThat(done.status()).as(done.err()).isZero();
        JsonNode report = Json.parse(done.out().getBytes(UTF_8));
        assertThat(report.at("/throughput/events").asInt()).isBetween(1, 1500);
        assertThat(report.at("/references/1/eventsInHistory").asLong()
                        - report.at("/references/0/eventsInHistory").asLong())
                .isEqualTo(report.at("/throughput/events").asLong());
        assertThat(report.at("/refit/seconds").asDouble()).isPositive();
        assertThat(scratch).isEmptyDirectory();
    }
}
