package io.fettle.app.production;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fettle.app.client.FettleClient;
import io.fettle.app.embedded.EmbeddedPostgres;
import io.fettle.app.local.Ports;
import io.fettle.app.local.PrivateFiles;
import io.fettle.app.server.DatabaseAddress;
import io.fettle.app.server.KafkaSettings;
import io.fettle.app.support.Api;
import io.fettle.app.support.Browsing;
import io.fettle.app.support.Certificate;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Postgres;
import io.fettle.app.support.Program;
import io.fettle.app.support.Server;
import io.fettle.domain.access.RandomSecrets;
import io.fettle.domain.event.CloudEvents;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code serve} as it is run in earnest: TLS to both servers, a Kafka with logins and ACLs, and a proxy in front. */
class ProductionIT {
    @TempDir
    static Path folder;

    private static KafkaWithAcls kafka;
    private static EmbeddedPostgres postgres;
    private static DatabaseAddress database;

    @BeforeAll
    static void start() throws Exception {
        Certificate certificate = Certificate.make(folder);
        postgres = new EmbeddedPostgres(folder, Ports.free(1, Set.of()).get(0));
        Path cluster = folder.resolve("postgresql");
        char[] password = Certificate.PASSWORD.toCharArray();
        byte[] key = KeyStore.getInstance(certificate.store().toFile(), password)
                .getKey("server", password)
                .getEncoded();
        PrivateFiles.write(
                cluster.resolve("server.key"),
                new ByteArrayInputStream(("-----BEGIN PRIVATE KEY-----\n"
                                + Base64.getMimeEncoder().encodeToString(key) + "\n-----END PRIVATE KEY-----\n")
                        .getBytes(UTF_8)));
        Files.writeString(cluster.resolve("server.crt"), certificate.pem());
        Files.writeString(cluster.resolve("postgresql.auto.conf"), "ssl = on\n");
        Files.writeString(cluster.resolve("pg_hba.conf"), "hostssl all all 127.0.0.1/32 scram-sha-256\n");
        EmbeddedPostgres.adopt(folder);
        postgres.start();
        DatabaseAddress plain = postgres.address();
        database = new DatabaseAddress(
                plain.url()
                        .replace(
                                "sslmode=disable",
                                "sslmode=verify-full&sslrootcert="
                                        + Files.writeString(folder.resolve("${ca}.pem"), certificate.pem())),
                plain.user(),
                plain.password());
        kafka = KafkaWithAcls.start(folder, certificate);
    }

    @AfterAll
    static void stop() throws IOException {
        postgres.close();
        kafka.close();
    }

    @Test
    void aWrongLoginOrCertificateOrTopicIsNamed() {
        assertThatThrownBy(new KafkaSettings(kafka.client("mistaken"), 1)::connect)
                .hasMessageContaining("FETTLE_KAFKA_SASL_JAAS_CONFIG")
                .hasMessageNotContaining("mistaken");

        Map<String, String> distrustful = kafka.client(KafkaWithAcls.PASSWORD);
        distrustful.keySet().removeIf(name -> name.startsWith("ssl."));
        assertThatThrownBy(new KafkaSettings(distrustful, 1)::connect)
                .hasMessageContaining("FETTLE_KAFKA_SSL_TRUSTSTORE_LOCATION");
        distrustful.put("ssl.truststore.location", folder.resolve("nowhere").toString());
        assertThatThrownBy(new KafkaSettings(distrustful, 1)::connect)
                .hasMessageContaining("(check FETTLE_KAFKA_SSL_TRUSTSTORE_LOCATION)");

        assertThatThrownBy(new KafkaSettings(Map.of("bootstrap.servers", "127.0.0.1:" + kafka.port()), 1)::connect)
                .hasMessageContaining("If it wants TLS, set FETTLE_KAFKA_SECURITY_PROTOCOL");

        Map<String, String> ofAConsumer = kafka.client(KafkaWithAcls.PASSWORD);
        ofAConsumer.put("heartbeat.interval.ms", "60000");
        assertThatThrownBy(new KafkaSettings(ofAConsumer, 1)::connect)
                .hasMessageContaining("FETTLE_KAFKA_HEARTBEAT_INTERVAL_MS");

        var right = new KafkaSettings(kafka.client(KafkaWithAcls.PASSWORD), 1);
        kafka.removeTopics();
        assertThatThrownBy(right::connect)
                .hasMessageContainingAll("may not make topics", "fettle.plans {cleanup.policy=compact,");
        kafka.makeTopics(Map.of("cleanup.policy", "compact"));
        assertThatThrownBy(right::connect).hasMessageContaining("fettle.events must have cleanup.policy=delete");
    }

    @Test
    void anEventBecomesAnOrderAndAStopLetsARequestFinish() throws IOException {
        kafka.makeTopics(Map.of("retention.ms", "-1"));
        leaveUploadsBehind();
        var api = new Api(Ports.free(1, Set.of()).get(0), Server.TOKEN);
        try (var proxy = new Proxy("/fleet", api.port());
                var serve = program(api.port(), "http://127.0.0.1:" + proxy.port() + "/fleet")
                        .start("serve")
                        .awaitReady()) {
            api.define("pump", "");
            api.send(
                    Api.event("a", -60, "asset.registered", "'classId': 'pump', 'meter': 0"),
                    Api.event("a", -1, "meter.read", "'meter': 410"));
            var client = new FettleClient("http://127.0.0.1:" + proxy.port() + "/fleet", Server.TOKEN);
            assertThat(client.get("work-orders").at("/items/0/dueUsage").asDouble())
                    .isEqualTo(Documents.PUMP_INTERVAL);

            await().atMost(Program.PATIENCE).until(ProductionIT::uploads, List.of("23 hours")::equals);

            Browsing admin = everyLinkStaysBehindTheProxy(proxy.port());
            client.put("depots/north", "{\"bays\": 1}");
            assertThat(client.post("depots/north/calendar-link", "{}")
                            .path("url")
                            .asText())
                    .startsWith("http://127.0.0.1:" + proxy.port() + "/fleet/calendars/");
            guessesCountAgainstTheirOwnAddress(proxy.port());
            HttpResponse<Stream<String>> stream =
                    admin.send("GET", "/fleet/live", "", HttpResponse.BodyHandlers.ofLines());
            assertThat(stream.headers().firstValue("X-Accel-Buffering")).hasValue("no");
            try (Stream<String> live = stream.body()) {
                stopWithARequestUnderWay(serve, api);
                assertThat(live).as("ended, and not cut").contains("data:changed");
            }
            assertThat(serve.awaitEnd().err()).isEmpty();
        }
    }

    private static void leaveUploadsBehind() {
        database.migrate();
        Postgres.connect(database)
                .run(sql -> sql.update(
                        "insert into upload select gen_random_uuid(), age, 'admin', now() - age::interval from unnest(?) as age",
                        List.of("23 hours", "25 hours")));
    }

    private static List<String> uploads() {
        return Postgres.connect(database)
                .transaction(sql -> sql.list("select file from upload", row -> row.text("file")));
    }

    private static Browsing everyLinkStaysBehindTheProxy(int port) {
        var admin = new Browsing(port);
        assertThat(admin.get("/fleet/classes").headers().firstValue("Location"))
                .hasValue("/fleet/sign-in?next=%2Fclasses");
        HttpResponse<String> in = admin.send(
                "POST",
                "/fleet/sign-in",
                admin.form("name", "admin", "password", Server.TOKEN, "next", "/classes"),
                HttpResponse.BodyHandlers.ofString(),
                "Origin",
                "http://127.0.0.1:" + port);
        assertThat(in.headers().firstValue("Location")).hasValue("/fleet/classes");
        assertThat(in.headers().firstValue("Set-Cookie").orElseThrow()).contains("Path=/fleet");

        Deque<String> toVisit = new ArrayDeque<>(List.of("/fleet/fleet"));
        Set<String> paths = new HashSet<>(toVisit);
        while (!toVisit.isEmpty()) {
            String address = toVisit.pop();
            HttpResponse<String> page = admin.get(address);
            assertThat(page.statusCode()).as(address).isEqualTo(address.equals("/fleet/") ? 303 : 200);
            if (page.headers().firstValue("Content-Type").orElse("").startsWith("text/html")) {
                Pattern.compile(" (?!value)([\\w-]+)=\"(/[^\"#]*)")
                        .matcher(page.body())
                        .results()
                        .forEach(link -> {
                            assertThat(link.group(2)).as(address).startsWith("/fleet/");
                            if (!link.group(1).endsWith("action")
                                    && paths.add(link.group(2).replaceFirst("\\?.*", ""))) {
                                toVisit.add(link.group(2).replace("&amp;", "&"));
                            }
                        });
            }
        }
        assertThat(paths).contains("/fleet/asset", "/fleet/admin/audit", "/fleet/static/live.js");
        return admin;
    }

    private static void guessesCountAgainstTheirOwnAddress(int port) {
        var stranger = new Browsing(port);
        Function<String, Integer> tryFrom = address -> stranger.send(
                        "POST",
                        "/fleet/sign-in",
                        stranger.form("name", "admin", "password", "a guess"),
                        HttpResponse.BodyHandlers.ofString(),
                        "X-Forwarded-For",
                        UUID.randomUUID().toString(),
                        "Test-Client",
                        address)
                .statusCode();
        assertThat(tryFrom.apply("192.0.2.1")).isEqualTo(400);
        // As if it had used up its tries, each of which takes a slow hash.
        Postgres.connect(database)
                .run(sql -> sql.update(
                        "update sign_in_try set tries = 100 where key = ?", RandomSecrets.digest("address 192.0.2.1")));
        assertThat(tryFrom.apply("192.0.2.1:50123")).isEqualTo(429);
        assertThat(tryFrom.apply("192.0.2.2")).isEqualTo(400);
    }

    private static void stopWithARequestUnderWay(Program.Running serve, Api api) throws IOException {
        String event = CloudEvents.write(Api.event("a", 0, "meter.read", "'meter': 411"));
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), api.port())) {
            socket.setSoTimeout((int) Program.PATIENCE.toMillis());
            var answer = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
            socket.getOutputStream()
                    .write(
                            ("POST /api/v1/events HTTP/1.1\r\nHost: here\r\nExpect: 100-continue\r\nAuthorization: Bearer "
                                            + api.token() + "\r\nContent-Type: " + CloudEvents.STRUCTURED
                                            + "\r\nContent-Length: " + event.length() + "\r\n\r\n")
                                    .getBytes(UTF_8));
            assertThat(answer.readLine()).contains(" 100 ");
            assertThat(answer.readLine()).isEmpty();
            serve.process().destroy();
            await().atMost(Program.PATIENCE)
                    .until(() -> api.raw("GET", "/q/health/ready", "").statusCode() == 503);
            socket.getOutputStream().write(event.getBytes(UTF_8));
            assertThat(answer.readLine()).contains(" 202 ");
        }
    }

    private static Program program(int port, String publicUrl) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "FETTLE_PORT",
                Integer.toString(port),
                "FETTLE_ADMIN_TOKEN",
                Server.TOKEN,
                "FETTLE_PUBLIC_URL",
                publicUrl,
                "FETTLE_PROXIES",
                "1"));
        kafka.client(KafkaWithAcls.PASSWORD)
                .forEach((name, value) -> settings.put(
                        "FETTLE_KAFKA_" + name.toUpperCase(Locale.ROOT).replace('.', '_'), value));
        return Program.on(database, folder, settings);
    }
}
