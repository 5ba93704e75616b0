package io.fettle.app.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.local.Ports;
import io.fettle.app.server.DatabaseAddress;
import io.fettle.app.support.Api;
import io.fettle.app.support.Program;
import io.fettle.app.support.Rig;
import io.fettle.common.json.Json;
import io.fettle.platform.database.Database;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.postgresql.ds.PGSimpleDataSource;

/** Two {@code serve} processes, a PostgreSQL and a Kafka, all on loopback. */
final class Cluster implements AutoCloseable {
    /** Both Kafka's session timeout and the silence after which a process loses its locks. */
    static final Duration SESSION = Duration.ofSeconds(2);

    static final int MOST_UNREAD = 2000;
    static final String CLASS = "'usageUnit': 'cycles'";

    final DatabasePart postgres;
    final BrokerPart kafka;
    final List<ServePart> servers;
    final Rig tables;
    private final Thread lastResort = new Thread(this::killAll);

    Cluster(Path folder) throws IOException {
        List<Integer> ports = Ports.free(5, Set.of());
        postgres = new DatabasePart(folder, ports.get(0));
        kafka = new BrokerPart(folder, ports.get(1), ports.get(2));
        DatabaseAddress address = postgres.address();
        Map<String, String> settings = Map.of(
                "FETTLE_DB_URL",
                address.url(),
                "FETTLE_DB_USER",
                address.user(),
                "FETTLE_DB_PASSWORD",
                address.password(),
                "FETTLE_KAFKA_BOOTSTRAP_SERVERS",
                "127.0.0.1:" + kafka.port(),
                "FETTLE_KAFKA_SESSION_TIMEOUT_MS",
                Long.toString(SESSION.toMillis()),
                "FETTLE_KAFKA_HEARTBEAT_INTERVAL_MS",
                "300",
                "FETTLE_FROZEN_SECONDS",
                Long.toString(SESSION.toSeconds()),
                "FETTLE_MOST_UNREAD",
                Integer.toString(MOST_UNREAD),
                "FETTLE_PARTITIONS",
                "4",
                "FETTLE_JAVA_OPTS",
                "-XX:TieredStopAtLevel=1");
        servers = ports.subList(3, 5).stream()
                .map(port -> new ServePart(folder, port, settings))
                .toList();
        var source = new PGSimpleDataSource();
        source.setUrl(address.url());
        source.setUser(address.user());
        source.setPassword(address.password());
        source.setSocketTimeout(60);
        tables = new Rig(new Database(source));
        Runtime.getRuntime().addShutdownHook(lastResort);
    }

    void start() {
        Together.run(List.of(postgres::start, kafka::start));
        Together.run(servers.stream().<Together.Task>map(it -> it::start).toList());
        awaitHealth();
        api().define("pump", CLASS);
    }

    Api api() {
        return servers.get(0).api();
    }

    void awaitHealth() {
        servers.forEach(ServePart::awaitHealth);
    }

    /** The one whose relay leads. */
    ServePart leader() {
        return await().atMost(Program.PATIENCE)
                .until(
                        () -> tables.texts("""
            select substring(application_name from '#(\\d+)') from pg_locks join pg_stat_activity using (pid)
            where locktype = 'advisory' and granted and classid = x'46540002'::integer
            """).stream()
                                .flatMap(pid -> servers.stream().filter(it -> it.pid() == Long.parseLong(pid)))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    ServePart otherThan(ServePart one) {
        return servers.get(1 - servers.indexOf(one));
    }

    /** Waits until all that was accepted before the call has reached every topic, however much fails meanwhile. */
    void awaitProgress(ServePart through) {
        var route = new AtomicReference<>("/api/v1/status");
        var last = new AtomicReference<>("");
        assertThatCode(() -> await().atMost(Program.PATIENCE).until(() -> {
                    HttpResponse<byte[]> answer = through.api().raw("GET", route.get(), "");
                    last.set(new String(answer.body(), UTF_8));
                    JsonNode status = Json.parse(answer.body());
                    if (status.has("mark")) {
                        route.set("/api/v1/status?mark=" + status.get("mark").asText());
                    }
                    return status.path("settled").asBoolean();
                }))
                .as(() -> "progress; the status is " + last.get() + ", and the log\n" + through.log())
                .doesNotThrowAnyException();
    }

    @Override
    public void close() {
        killAll();
        Runtime.getRuntime().removeShutdownHook(lastResort);
    }

    private void killAll() {
        Together.run(List.of(servers.get(0)::kill, servers.get(1)::kill, kafka::kill, () -> {
            // Stopped and not killed, so that it gives its shared memory back.
            postgres.thaw();
            postgres.stop();
        }));
    }
}
