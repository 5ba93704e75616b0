package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fettle.app.support.Api;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Program;
import io.fettle.app.support.Server;
import io.fettle.app.support.Topics;
import io.fettle.platform.outbound.Targets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupIT {
    @TempDir
    Path folder;

    private Program.Finished fettle(String home, Object... arguments) throws IOException {
        return new Program(Files.createDirectories(folder.resolve(home)), Map.of()).run(arguments);
    }

    @Test
    void aBackupUnderLoadAndOneAtRestEachRestoreWhatWasAcknowledged() throws IOException {
        Path hot = folder.resolve("hot.tar.gz");
        Path cold = folder.resolve("cold.tar.gz");
        var acknowledged = new AtomicInteger();
        int before;
        try (Server first =
                Server.start(Files.createDirectory(folder.resolve("first")), Map.of(Targets.SETTING, "true"))) {
            first.api().define("pump", "");
            first.api().call(200, "PUT", "webhooks/shop", "{\"url\": \"http://127.0.0.1:1/\", \"enabled\": false}");
            first.api()
                    .send(
                            Api.event("idle", -50, "asset.registered", "'classId': 'pump', 'meter': 410"),
                            Api.event("busy", -50, "asset.registered", "'classId': 'pump', 'meter': 0"));
            var enough = new AtomicBoolean();
            CompletableFuture<Void> load = CompletableFuture.runAsync(
                    () -> {
                        while (!enough.get()) {
                            first.api()
                                    .offer(List.of(Api.event(
                                            "busy",
                                            -40 + acknowledged.get() / 1e4,
                                            "meter.read",
                                            "'meter': " + (acknowledged.get() + 1) / 1e3)));
                            acknowledged.incrementAndGet();
                            // At most 50 a second, which leaves the backup a core.
                            LockSupport.parkNanos(20_000_000);
                        }
                    },
                    task -> new Thread(task).start());
            await().atMost(Program.PATIENCE).until(() -> acknowledged.get() > 10);
            before = acknowledged.get();
            Program.Finished done = fettle("first", "backup", hot);
            enough.set(true);
            load.join();
            assertThat(done.status()).as(done.err()).isZero();
        }
        assertThat(fettle("first", "restore", hot).err()).contains("must be new or empty");
        byte[] whole = Files.readAllBytes(hot);
        assertThat(fettle(
                                "second",
                                "restore",
                                Files.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length - 4)))
                        .status())
                .isEqualTo(2);
        assertThat(fettle("second", "restore", hot).err()).isEmpty();

        String assets;
        try (Server second = Server.start(folder.resolve("second"), Map.of())) {
            second.api().settle();
            assertThat(second.api().get("assets/busy").get("usage").asDouble())
                    .isBetween(before / 1e3, acknowledged.get() / 1e3);
            assertThat(second.api().get("work-orders?asset=idle").get("items")).hasSize(1);
            assertThat(second.api().get("rejections").get("items")).isEmpty();
            assertThat(Topics.about("idle", second.kafkaPort(), "fettle.plans"))
                    .singleElement()
                    .satisfies(
                            it -> assertThat(it.at("/data/actions/0/dueUsage").asDouble())
                                    .isEqualTo(Documents.PUMP_INTERVAL));
            assertThat(fettle("second", "republish").out()).isEqualTo("Published 2 plans again.\n");
            assets = second.api().get("assets").toString();
        }

        assertThat(fettle("second", "backup", cold).err()).isEmpty();
        assertThat(fettle("third", "restore", cold).err()).isEmpty();
        try (Server third = Server.start(folder.resolve("third"), Map.of())) {
            assertThat(third.api().get("assets")).hasToString(assets);
            assertThat(third.api().get("secrets").get("sealed").asInt()).isOne();
            assertThat(Topics.about("idle", third.kafkaPort(), "fettle.plans")).hasSize(2);
        }
    }
}
