package io.fettle.app.production;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fettle.app.embedded.EmbeddedKafka;
import io.fettle.app.local.Ports;
import io.fettle.app.server.DatabaseAddress;
import io.fettle.app.support.Api;
import io.fettle.app.support.Postgres;
import io.fettle.app.support.Program;
import io.fettle.app.support.Rig;
import io.fettle.app.support.Server;
import io.fettle.platform.database.Sql;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoolerIT {
    @TempDir
    Path folder;

    private Program serve(DatabaseAddress database, int kafkaPort, int port) {
        return Program.serving(database, folder, kafkaPort, port, Map.of("FETTLE_FROZEN_SECONDS", "5"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pool_mode = transaction",
                "pool_mode = transaction; server_round_robin = 1",
                "pool_mode = statement"
            })
    void aPoolerThatSharesSessionsIsRefusedByName(String settings) throws IOException {
        try (var bouncer = PgBouncer.start(folder, Postgres.emptyDatabase(), settings)) {
            assertThatThrownBy(bouncer.address()::migrate).hasMessageContainingAll("PgBouncer", "pool_mode = session");
        }
    }

    @Test
    void inSessionModeARollingRestartEndsNoLiveSession() throws IOException, SQLException {
        List<Integer> ports = Ports.free(5, Set.of());
        DatabaseAddress direct = Postgres.emptyDatabase();
        var rig = new Rig(Postgres.connect(direct));
        try (var bouncer = PgBouncer.start(folder, direct, "pool_mode = session");
                var unused = new EmbeddedKafka(folder, ports.get(0), ports.get(1))) {
            var api = new Api(ports.get(3), Server.TOKEN);
            // These sessions are older than any heartbeat. The pooler gets them back once every heartbeat has its own.
            List<Connection> oldest = new ArrayList<>();
            for (int n = 0; n < 5; n++) {
                oldest.add(Postgres.connect(bouncer.address()).connections().getConnection());
                new Sql(oldest.get(n)).update("select 1");
            }
            Program.Running successor;
            try (Program.Running first = serve(bouncer.address(), ports.get(0), ports.get(2))
                    .start("serve")
                    .awaitReady()) {
                new Api(ports.get(2), Server.TOKEN).define("pump", "");
                successor = serve(bouncer.address(), ports.get(0), api.port()).start("serve");
                successor.awaitReady();
                assertThat(Program.text(first.err())).isEmpty();
            }
            try (successor;
                    Program.Running third = serve(bouncer.address(), ports.get(0), ports.get(4))
                            .start("serve")
                            .awaitReady()) {
                // The pools must come to hold sessions that are older than their own heartbeats, and than a process may
                // be quiet.
                String inherited = """
        pg_stat_activity as own join pg_stat_activity as heart on heart.application_name = own.application_name || ' heartbeat'
        where own.datname = current_database() and own.backend_start < heart.backend_start and heart.backend_start < now() - interval '8 seconds'
        """;
                for (Connection connection : oldest) {
                    connection.close();
                }
                var thirdApi = new Api(ports.get(4), Server.TOKEN);
                await().atMost(Program.PATIENCE).until(() -> {
                    // So many at once that the pools must grow.
                    IntStream.range(0, 60)
                            .mapToObj(n -> CompletableFuture.runAsync(
                                    () -> (n % 2 == 0 ? api : thirdApi).get("status"),
                                    task -> new Thread(task).start()))
                            .toList()
                            .forEach(CompletableFuture::join);
                    return rig.count(inherited) > 0;
                });
                api.send(Api.event("a", -1, "asset.registered", "'classId': 'pump', 'meter': 410"));

                assertThat(api.get("work-orders").get("items")).hasSize(1);
                assertThat(Program.text(successor.err()) + Program.text(third.err()))
                        .isEmpty();
            }
        }
    }
}
