package io.fettle.app.product;

import static io.fettle.app.support.Api.event;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fettle.app.local.Ports;
import io.fettle.app.support.Api;
import io.fettle.app.support.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RestartIT {
    @TempDir
    Path home;

    private long postgresPid() throws IOException {
        return Long.parseLong(Files.readAllLines(home.resolve("demo/postgresql/postmaster.pid"))
                .get(0));
    }

    private static boolean runs(long pid) {
        return ProcessHandle.of(pid)
                .flatMap(process -> process.info().command())
                .isPresent();
    }

    @Test
    void whatWasAcknowledgedOutlastsAKillOfFettleOrItsDatabaseAndTheDemoCarriesOn() throws IOException {
        List<Integer> ports = Ports.free(2, Set.of());
        var fettle = new Program(home, Map.of("FETTLE_ADMIN_TOKEN", "secret"));
        var api = new Api(ports.get(0), "secret");
        Object[] command = {"up", "--demo", "--port", ports.get(0), "--kafka-port", ports.get(1)};
        long orphan;
        try (Program.Running first = fettle.start(command)) {
            first.awaitReady();
            await().atMost(Program.PATIENCE)
                    .until(() -> api.get("plans").get("items").size() == 72);
            api.define("pump", "");
            api.send(event("a", -90, "asset.registered", "'classId': 'pump', 'meter': 0"));
            orphan = postgresPid();
            api.offer(IntStream.rangeClosed(1, 3000)
                    .mapToObj(n -> event("a", n / 40.0 - 90, "failure.occurred", "'meter': " + n / 5.0))
                    .toList());
            first.process().destroyForcibly();
        }
        Instant restart = Instant.now();
        long successor;
        try (Program.Running second = fettle.start(command)) {
            second.awaitReady();
            api.settle();
            assertThat(runs(orphan)).isFalse();
            long killed = postgresPid();
            ProcessHandle.of(killed).orElseThrow().destroyForcibly();
            await().atMost(Program.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> postgresPid() != killed
                            && api.raw("GET", "/q/health/ready", "").statusCode() == 200);
            successor = postgresPid();
            assertThat(api.get("assets/a").get("failures").asInt()).isEqualTo(3000);
            assertThat(api.get("work-orders?asset=a").get("items")).hasSize(1);
            await().atMost(Program.PATIENCE)
                    .until(() -> Instant.parse(
                                    api.get("assets/demo-van-1").get("asOf").asText())
                            .isAfter(restart));
            // Each asset has one, and each of the six trucks another for its second meter.
            assertThat(api.get("assets").findValuesAsText("doubtedMeters"))
                    .hasSize(73 + 6)
                    .containsOnly("0");
            assertThat(api.get("rejections").get("items")).isEmpty();
        }
        assertThat(runs(successor)).isFalse();
        assertThat(fettle.run("due").err()).contains("no server is running");
    }
}
