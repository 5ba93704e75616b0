package io.fettle.feeds.pull;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.fettle.feeds.spec.Aemp;
import io.fettle.feeds.spec.AllowedHosts;
import io.fettle.feeds.spec.Auth;
import io.fettle.platform.outbound.Targets;
import io.fettle.store.feed.MoreSecrets;
import io.fettle.store.feed.RefreshTokens;
import io.fettle.store.feed.StoredFeed;
import io.fettle.store.secret.Secrets;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Single requests to a maker's server, on loopback. */
class AempClientTest {
    private static final Instant NOW = Instant.parse("2026-03-02T06:15:00Z");
    private static final String EMPTY = "{\"Equipment\": []}";

    private final List<String> heard = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private String root;
    private MoreSecrets more = MoreSecrets.NONE;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.start();
        root = "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private void on(String path, HttpHandler handler) {
        server.createContext(path, exchange -> {
            try (exchange) {
                heard.add((exchange.getRequestURI() + " "
                                + exchange.getRequestHeaders().getFirst("Authorization") + " "
                                + new String(exchange.getRequestBody().readAllBytes(), UTF_8))
                        .strip());
                handler.handle(exchange);
            }
        });
    }

    private static HttpHandler answer(int status, String body, String... headers) {
        return exchange -> {
            for (int i = 0; i < headers.length; i += 2) {
                exchange.getResponseHeaders().add(headers[i], headers[i + 1]);
            }
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
        };
    }

    private AempClient maker(Auth auth, String secret, boolean allowsPrivate, Duration patience) {
        return new AempClient(
                new Aemp(root + "/api/Fleet/1", auth, null, null, null, null, null, null),
                new RefreshTokens(
                        null,
                        Secrets.NO_KEY,
                        new StoredFeed("maker", UUID.randomUUID(), 1, "", secret, more, null, true, null)),
                new AllowedHosts(
                        new Targets(allowsPrivate, host -> new InetAddress[] {InetAddress.getLoopbackAddress()})),
                Clock.fixed(NOW, ZoneOffset.UTC),
                patience);
    }

    private Optional<URI> fetch(Auth auth, String secret, int times) {
        try (AempClient maker = maker(auth, secret, true, Http.PATIENCE)) {
            Optional<URI> next = Optional.empty();
            for (int i = 0; i < times; i++) {
                next = maker.after(maker.fetch(URI.create(root + "/api/Fleet/1")));
            }
            return next;
        }
    }

    private SourceFailure setback(Auth auth) {
        return catchThrowableOfType(SourceFailure.class, () -> fetch(auth, "hush", 1));
    }

    private Auth client(boolean inBody) {
        return new Auth.ClientCredentials(root + "/token", "s6BhdRkqt3", "fleet read", inBody);
    }

    /** The example of RFC 7617, section 2. */
    @Test
    void aPasswordGoesAsBasic() {
        on("/api", answer(200, EMPTY));
        fetch(new Auth.Basic("Aladdin"), "open sesame", 1);
        assertThat(heard).containsExactly("/api/Fleet/1 Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==");
    }

    /** The client of RFC 6749, section 4.4.2. */
    @ParameterizedTest
    @CsvSource({
        "false,/token Basic czZCaGRSa3F0MzpnWDFmQmF0M2JW grant_type=client_credentials&scope=fleet+read",
        "true,/token null grant_type=client_credentials&scope=fleet+read&client_id=s6BhdRkqt3&client_secret=gX1fBat3bV"
    })
    void oneTokenServesUntilItExpires(boolean inBody, String request) {
        on("/token", answer(200, "{\"access_token\": \"t1\", \"token_type\": \"Bearer\", \"expires_in\": 3600}"));
        on("/api", answer(200, EMPTY));
        fetch(client(inBody), "gX1fBat3bV", 2);
        assertThat(heard).containsExactly(request, "/api/Fleet/1 Bearer t1", "/api/Fleet/1 Bearer t1");
    }

    /** The request of RFC 6749, section 4.3.2; and the same from a client with no secret, and with no id. */
    @ParameterizedTest
    @CsvSource({
        "s6BhdRkqt3,gX1fBat3bV,/token Basic czZCaGRSa3F0MzpnWDFmQmF0M2JW grant_type=password&username=johndoe&password=A3ddj3w%26",
        "s6BhdRkqt3,,/token null grant_type=password&username=johndoe&password=A3ddj3w%26&client_id=s6BhdRkqt3",
        ",,/token null grant_type=password&username=johndoe&password=A3ddj3w%26"
    })
    void aPasswordBuysAToken(String clientId, String clientSecret, String request) {
        on("/token", answer(200, "{\"access_token\": \"t1\", \"token_type\": \"bearer\", \"expires_in\": 7199}"));
        on("/api", answer(200, EMPTY));
        more = new MoreSecrets(clientSecret, List.of());
        fetch(new Auth.Password(root + "/token", "johndoe", clientId, null, null), "A3ddj3w&", 2);
        assertThat(heard).containsExactly(request, "/api/Fleet/1 Bearer t1", "/api/Fleet/1 Bearer t1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ey.J0-1", "ey.J0-1\r\n", "\"ey.J0-1\"", "Bearer ey.J0-1"})
    void aBareTokenIsTheWholeAnswer(String answer) {
        on("/token", answer(200, answer));
        on("/api", answer(200, EMPTY));
        fetch(new Auth.BareToken(root + "/token", "Aladdin"), "open sesame", 2);
        assertThat(heard)
                .containsExactly(
                        "/token Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==",
                        "/api/Fleet/1 Bearer ey.J0-1",
                        "/api/Fleet/1 Bearer ey.J0-1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{\"error\":\"hush\"}", "<html>hush</html>", "hush is wrong"})
    void anErrorThatComesAsASuccessIsNoBareToken(String answer) {
        on("/token", answer(200, answer));
        assertThat(setback(new Auth.BareToken(root + "/token", "yard")))
                .hasMessageContaining("no token")
                .hasMessageNotContaining("hush");
        assertThat(heard).hasSize(1);
    }

    /** Every name leads to this test's server. */
    @ParameterizedTest
    @CsvSource({"127.0.0.1,3", "other.test,2"})
    void aHeaderOfOnesOwnGoesOnlyToTheSnapshotsServer(String tokenHost, int requestsWithIt) {
        List<String> keys = new CopyOnWriteArrayList<>();
        on("/", exchange -> {
            keys.addAll(exchange.getRequestHeaders().getOrDefault("X-Key", List.of()));
            answer(200, exchange.getRequestMethod().equals("POST") ? "t1" : EMPTY)
                    .handle(exchange);
        });
        more = new MoreSecrets(null, List.of(new MoreSecrets.Header("X-Key", "k-{uuid}")));
        fetch(new Auth.BareToken(root.replace("127.0.0.1", tokenHost) + "/token", "yard"), "hush", 2);
        assertThat(heard).hasSize(3);
        assertThat(keys).hasSize(requestsWithIt).doesNotHaveDuplicates().allMatch(it -> it.matches("k-[-0-9a-f]{36}"));
    }

    @Test
    void anExpiredTokenIsNotUsedAgain() {
        on("/token", answer(200, "{\"access_token\": \"t1\", \"expires_in\": \"0\"}"));
        on("/api", answer(200, EMPTY));
        fetch(client(false), "hush", 2);
        assertThat(heard).filteredOn(it -> it.startsWith("/token")).hasSize(2);
    }

    @Test
    void aRefusedTokenIsRenewedOnceAndNoMore() {
        on("/token", answer(200, "{\"access_token\": \"t1\"}"));
        on("/api", answer(401, ""));
        assertThat(setback(client(false)).kind()).isEqualTo(SourceFailure.Kind.LASTING);
        assertThat(heard).hasSize(4);
    }

    /** By RFC 6749, section 5.2, a client that signed in with Basic gets the 401. */
    @ParameterizedTest
    @ValueSource(ints = {400, 401})
    void theTokenServersErrorIsNamedButNotQuoted(int status) {
        on("/token", answer(status, "{\"error\": \"invalid_client\", \"error_description\": \"hush is wrong\"}"));
        assertThat(setback(client(false)))
                .hasMessageContaining("invalid_client")
                .hasMessageNotContaining("hush");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            429 | 120                           | THROTTLED | PT2M
            429 | Mon, 02 Mar 2026 06:20:00 GMT | THROTTLED | PT5M
            429 | Mon, 02 Mar 2026 06:00:00 GMT | THROTTLED | PT1S
            429 | 99999999999                   | THROTTLED | PT24H
            429 | 9999999999999999999999999     | THROTTLED | PT24H
            429 | Monday, 02-Mar-26 06:20:00 GMT | THROTTLED | PT5M
            429 | Mon Mar  2 06:20:00 2026      | THROTTLED | PT5M
            429 | soon                          | THROTTLED |
            503 | 30                            | THROTTLED | PT30S
            500 | ''                            | PASSING   |
            404 | ''                            | LASTING   |
            """)
    void aRefusalSaysHowLongToWait(int status, String retryAfter, SourceFailure.Kind kind, Duration wait) {
        on("/api", answer(status, "", "Retry-After", retryAfter));
        SourceFailure setback = setback(null);
        assertThat(setback.kind()).isEqualTo(kind);
        assertThat(setback.retryAfter()).isEqualTo(Optional.ofNullable(wait));
    }

    @ParameterizedTest
    @CsvSource({
        "ROOT/api/Fleet/2,/api/Fleet/2",
        "/api/Fleet/2,/api/Fleet/2",
        "/Fleet/2,/api/Fleet/2",
        "2,/api/Fleet/2",
        "?after=x,/api/Fleet/1?after=x"
    })
    void aLinkMayBeRelativeToThePageTheHostOrTheApi(String link, String path) {
        on(
                "/api",
                answer(
                        200,
                        "<Fleet><Links><rel>next</rel><href>" + link.replace("ROOT", root)
                                + "</href></Links></Fleet>"));
        assertThat(fetch(null, null, 1)).contains(URI.create(root + path));
    }

    /** Every name leads to this test's server, which would hear the request. */
    @Test
    void credentialsFollowARedirectOnlyOnTheSameServer() {
        on("/api", answer(307, "", "Location", "/moved"));
        on("/moved", answer(302, "", "Location", root.replace("127.0.0.1", "other.test") + "/there"));
        on("/there", answer(200, EMPTY));
        assertThat(setback(new Auth.Bearer())).hasMessageContaining("leads to another server");
        assertThat(heard).containsExactly("/api/Fleet/1 Bearer hush", "/moved Bearer hush");
    }

    @Test
    void aPrivateAddressNeedsTheSetting() {
        on("/api", answer(200, EMPTY));
        try (AempClient maker = maker(null, null, false, Http.PATIENCE)) {
            assertThatThrownBy(() -> maker.fetch(URI.create(root + "/api")))
                    .hasMessageContaining("FETTLE_FEEDS_ALLOW_PRIVATE");
        }
        assertThat(heard).isEmpty();
    }

    @Test
    void aPageThatUnpacksWithoutEndIsCutOff() {
        on("/api", exchange -> {
            exchange.getResponseHeaders().add("Content-Encoding", "gzip");
            exchange.sendResponseHeaders(200, 0);
            var packed = new GZIPOutputStream(exchange.getResponseBody(), true);
            while (true) {
                packed.write(new byte[1 << 20]);
                packed.flush();
            }
        });
        assertThat(setback(null)).hasMessageContaining("more than 8 MiB");
    }

    @Test
    void aPageThatTricklesRunsOutOfTime() {
        on("/api", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            while (true) {
                exchange.getResponseBody().write(' ');
                exchange.getResponseBody().flush();
                LockSupport.parkNanos(10_000_000);
            }
        });
        try (AempClient maker = maker(null, null, true, Duration.ofMillis(200))) {
            assertThatThrownBy(() -> maker.fetch(URI.create(root + "/api")))
                    .hasMessageContaining("did not answer within");
        }
    }
}
