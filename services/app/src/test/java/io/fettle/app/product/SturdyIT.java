package io.fettle.app.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Api;
import io.fettle.app.support.Browsing;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Program;
import io.fettle.app.support.Server;
import io.fettle.app.support.Squeezed;
import io.fettle.app.support.UnevenHistories;
import io.fettle.domain.event.Event;
import io.fettle.gateway.load.Admission;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What one client can do to a server with a small heap, while another goes on using it. */
class SturdyIT {
    @TempDir
    static Path home;

    private static Server server;
    private static Api api;

    private final List<Socket> sockets = new ArrayList<>();

    @BeforeAll
    static void start() throws IOException {
        server = Server.start(
                home,
                Map.of("FETTLE_JAVA_OPTS", Program.HEAVY_WORK + " -Xmx256m", "FETTLE_FEEDS_ALLOW_PRIVATE", "true"));
        api = server.api();
        api.define("pump", "");
    }

    @AfterAll
    static void stop() {
        server.up().close();
        assertThat(server.up().awaitEnd().err().lines()).allMatch(it -> it.contains("The feed web failed"));
    }

    @AfterEach
    void othersCarryOn() throws IOException {
        String id = UUID.randomUUID().toString();
        api.send(Api.event(id, -1, "asset.registered", "'classId': 'pump', 'meter': 30"));
        assertThat(api.get("assets/" + id + "/plan").at("/actions/0/dueUsage").asDouble())
                .isEqualTo(Documents.PUMP_INTERVAL);
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    private Socket begin(String request) throws IOException {
        var socket = new Socket(InetAddress.getLoopbackAddress(), api.port());
        sockets.add(socket);
        socket.setSoTimeout((int) Program.PATIENCE.toMillis());
        socket.getOutputStream().write(request.replace("\n", "\r\n").getBytes(UTF_8));
        return socket;
    }

    private static String statusOf(Socket socket) throws IOException {
        return new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9);
    }

    private static Api holderOf(String name, String grant) {
        return new Api(
                api.port(),
                api.call(
                                201,
                                "POST",
                                "tokens",
                                Documents.json("{'name': '" + name + "', " + grant + "}")
                                        .toString())
                        .get("token")
                        .asText());
    }

    /** The server's log is checked when it has stopped. */
    @Test
    void aClientThatLeavesDuringAnExportIsNoError() throws IOException {
        String note = "'kind': 'repair', 'description': '" + "n".repeat(10_000) + "'";
        for (int part = 0; part < 6; part++) {
            api.offer(Stream.generate(() -> Api.event("noted", -1, "maintenance.done", note))
                    .limit(200)
                    .toList());
        }
        api.settle();
        try (Socket leaving =
                begin("GET /api/v1/export HTTP/1.1\nHost: localhost\nAuthorization: Bearer " + Server.TOKEN + "\n\n")) {
            assertThat(statusOf(leaving)).isEqualTo("200");
        }
    }

    @Test
    void strangersWhoSendHalfAFormTakeNoPlace() throws IOException {
        String head = "POST /sign-in HTTP/1.1\nHost: localhost\nContent-Type: application/x-www-form-urlencoded\n";
        for (int n = 0; n < Admission.MOST_REQUESTS + 10; n++) {
            begin(head + "Content-Length: 100\n\nname=a");
            begin(head + "Content-Length: 900000\n\nname=a");
            begin(head + "Transfer-Encoding: chunked\n\n6\nname=a\n");
        }
        assertThat(new Browsing(api.port()).signIn("admin", Server.TOKEN).statusCode())
                .isEqualTo(303);
        assertThat(statusOf(begin(head + "Content-Length: 32769\n\n" + "a".repeat(32_769))))
                .isEqualTo("413");
    }

    @Test
    void scenariosWaitTheirTurnWithoutTakingThePlacesOfOthers() {
        Api viewer = holderOf("viewer", "'role': 'viewer'");
        String scenario = Documents.pump("'policy': {'type': 'lease-minimal'}, 'missions': ["
                        + "{'duration': 90},".repeat(199) + "{'duration': 90}]")
                .retain("lifetime", "costs", "policy", "missions")
                .toString();
        ExecutorService clients = Executors.newCachedThreadPool();
        List<CompletableFuture<Integer>> answers = IntStream.range(0, Admission.MOST_REQUESTS - 10)
                .mapToObj(n -> CompletableFuture.supplyAsync(
                        () -> viewer.raw("POST", "/api/v1/scenarios", scenario).statusCode(), clients))
                .toList();

        assertThat(answers.stream().map(CompletableFuture::join)).contains(200).isSubsetOf(200, 429);
        clients.shutdown();
        api.call(200, "POST", "scenarios", scenario);
    }

    @Test
    void oneAccountsStreamsAreLimited() throws IOException {
        String request = "GET /live HTTP/1.1\nHost: localhost\nAuthorization: Bearer %s\n\n";
        String token = holderOf("lessee", "'role': 'lessee', 'lessee': 'Acme'").token();
        for (int n = 0; n < 500; n++) {
            assertThat(statusOf(begin(request.formatted(token)))).isEqualTo("200");
        }
        assertThat(statusOf(begin(request.formatted(token)))).isEqualTo("429");
        assertThat(statusOf(begin(request.formatted(Server.TOKEN)))).isEqualTo("200");
    }

    @Test
    void aKafkaFeedAtAWebServerSaysSoAndCanBeDeleted() {
        api.call(
                200,
                "PUT",
                "feeds/web",
                Documents.json(
                                "{'source': {'type': 'kafka', 'topic': 't', 'servers': '127.0.0.1:" + webServer()
                                        + "', 'mapping': {'device': 'id', 'time': 't', 'meters': [{'field': 'h', 'unit': 'hours'}]}}}")
                        .toString());
        await().atMost(Program.PATIENCE)
                .until(() -> api.get("feeds/web").toString().contains("does not answer as a Kafka broker does"));
        assertThat(api.raw("DELETE", "/api/v1/feeds/web", "").statusCode()).isEqualTo(204);
    }

    @Test
    void recordsThatUnpackToMoreThanTheHeapAreRejectedOneByOne() {
        Squeezed.send(server.kafkaPort(), 300, 990_000);
        Squeezed.send(server.kafkaPort(), 1, 3 << 20);
        Squeezed.send(server.kafkaPort(), 1, 270 << 20);
        api.settle();

        JsonNode rejections = api.get("rejections?limit=1000").get("items");
        assertThat(rejections).hasSize(302);
        assertThat(rejections.valueStream().skip(300))
                .allMatch(it -> it.get("reason").asText().contains("larger than 2 MiB"));
    }

    @Test
    void aListOfLargeItemsComesInSmallerPages() {
        List<Event> notes = new UnevenHistories(Instant.now(), new Random(1)).longNotes("wordy", 999);
        api.send(notes.toArray(Event[]::new));

        JsonNode first = api.get("assets/wordy/events?limit=1000");
        JsonNode second = api.get(
                "assets/wordy/events?limit=1000&cursor=" + first.get("next").asText());
        assertThat(first.get("items").size() + second.get("items").size()).isEqualTo(1000);
    }

    /** It answers anything as a web server does, for as long as the test lasts. */
    private static int webServer() {
        try {
            var listener = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
            listener.setSoTimeout((int) Program.PATIENCE.toMillis());
            var thread = new Thread(() -> {
                try (listener) {
                    while (server.up().process().isAlive()) {
                        try (Socket client = listener.accept()) {
                            client.getInputStream().readNBytes(14);
                            client.getOutputStream().write("HTTP/1.1 400 Bad Request\r\n\r\n".getBytes(UTF_8));
                        }
                    }
                } catch (IOException nobodyCalls) {
                    // Its work is done.
                }
            });
            thread.setDaemon(true);
            thread.start();
            return listener.getLocalPort();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Test
    void aFeedMessageThatIsManyTimesItsSizeOnceReadIsTaken() {
        String signals = IntStream.range(0, 20)
                .mapToObj(n -> "{'field': 'v', 'signal': '" + "震".repeat(198) + n + "'}")
                .collect(Collectors.joining(","));
        api.call(
                200,
                "PUT",
                "feeds/wide",
                Documents.json("{'source': {'type': 'webhook', 'mapping': {'device': 'id', 'time': 't', 'signals': ["
                                + signals + "]}}}")
                        .toString());

        api.call(
                202,
                "POST",
                "feeds/wide/messages",
                IntStream.range(0, 3000)
                        .mapToObj(n -> "{\"id\": \"d\", \"v\": 1, \"t\": " + (1_700_000_000 + n) + "}")
                        .collect(Collectors.joining(",", "[", "]")));

        assertThat(api.get("feeds/wide").get("held").asInt()).isEqualTo(60_000);
    }

    @Test
    void ordersWithTheLongestTasksAreScheduledAndExported() {
        String tasks = IntStream.range(0, 200)
                .mapToObj(n -> "'" + "検".repeat(497) + n + "'")
                .collect(Collectors.joining(","));
        api.define("thorough", "'tasks': {'repair': [" + tasks + "]}");
        api.call(200, "PUT", "depots/busy", "{\"bays\": 3}");
        api.send(Stream.concat(
                        Stream.of(Api.event("worn", -2, "asset.registered", "'classId': 'thorough', 'depot': 'busy'")),
                        IntStream.range(0, 400).mapToObj(n -> Api.event("worn", -1, "failure.occurred", "")))
                .toArray(Event[]::new));

        await().atMost(Program.PATIENCE)
                .until(() -> api.get("depots/busy/schedule").get("scheduled").asInt() == 400);
        assertThat(new String(
                                api.raw("GET", "/api/v1/depots/busy/calendar.ics", "")
                                        .body(),
                                UTF_8)
                        .lines()
                        .filter("BEGIN:VEVENT"::equals))
                .hasSize(400);
    }
}
