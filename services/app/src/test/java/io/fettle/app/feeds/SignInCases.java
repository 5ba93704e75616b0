package io.fettle.app.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Hibernate;
import io.fettle.app.support.Postgres;
import io.fettle.app.support.Receiver;
import io.fettle.app.support.Rig;
import io.fettle.feeds.intake.Feeds;
import io.fettle.feeds.pull.FeedRunner;
import io.fettle.feeds.spec.AllowedHosts;
import io.fettle.platform.database.Database;
import io.fettle.platform.kafka.KafkaCluster;
import io.fettle.store.feed.FeedStatus;
import io.fettle.store.feed.FeedTable;
import io.fettle.store.feed.RefreshTokens;
import io.fettle.store.secret.Secrets;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

/** Makers that want a refresh token, or headers of their own. */
abstract class SignInCases {
    private static final String FIRST = Site.SECRET + "-0";

    private final Site site;

    /** It replaces the refresh token at each use, and takes only the newest. */
    private static final class Issuer implements HttpHandler {
        final List<String> offered = new CopyOnWriteArrayList<>();
        final Semaphore answers = new Semaphore(1000);
        private final AtomicInteger newest = new AtomicInteger();

        @Override
        public void handle(HttpExchange exchange) throws IOException {
            String token = StringUtils.substringAfter(
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8),
                    "grant_type=refresh_token&refresh_token=");
            boolean good = MakerServer.isYard(exchange) && token.equals(Site.SECRET + "-" + newest.get());
            String answer = good
                    ? "{'access_token': '%s-token', 'refresh_token': '%1$s-%d'}"
                            .formatted(Site.SECRET, newest.incrementAndGet())
                    : "{'error': 'invalid_grant'}";
            offered.add(StringUtils.substringAfterLast(token, "-"));
            answers.acquireUninterruptibly();
            MakerServer.send(exchange, good ? 200 : 400, answer.replace('\'', '"'));
        }
    }

    SignInCases(Site site) {
        this.site = site;
    }

    private static String source(MakerServer maker, String auth) {
        return "{'type': 'aemp', 'url': '" + maker.root() + "/aemp/Fleet/1', 'auth': " + auth + "}";
    }

    /** Two gateways run in this process. */
    @Test
    void aRotatedRefreshTokenOutlivesEditsAndItsGateway() throws IOException {
        Database database = Postgres.migratedDatabase();
        var reach = new AllowedHosts(Receiver.LOOPBACK);
        var feeds = new Feeds(new FeedTable(Hibernate.on(database), Rig.SECRETS), reach);
        var issuer = new Issuer();
        try (var maker = new MakerServer();
                KafkaCluster kafka =
                        KafkaCluster.connect(Map.of("bootstrap.servers", "127.0.0.1:" + site.kafkaPort()), 1);
                var second = new FeedRunner(database, Rig.SECRETS, kafka, Clock.systemUTC(), reach)) {
            maker.has(new MakerServer.Machine("u", "u", 1, 5, 0));
            maker.serves("/rotate", issuer);
            String source = source(
                    maker, "{'type': 'refresh-token', 'clientId': 'yard', 'tokenUrl': '" + maker.root() + "/rotate'}");
            Consumer<String> save = more -> feeds.define("deere", BrokerCases.spec(source, more));
            Consumer<FeedStatus.State> await = state ->
                    Site.soon().until(() -> feeds.view("deere").status().state() == state);
            String whole = ", 'secret': '" + FIRST + "', 'clientSecret': '" + Site.SECRET + "'";
            save.accept(whole);
            issuer.answers.drainPermits();
            try (var first = new FeedRunner(database, Rig.SECRETS, kafka, Clock.systemUTC(), reach)) {
                first.start();
                Site.soon().until(() -> !issuer.offered.isEmpty());
                second.start();
                // The feed is edited while the only copy of the next token is on its way.
                save.accept("");
                assertThat(new RefreshTokens(
                                        database,
                                        Rig.SECRETS,
                                        feeds.require("deere").stored())
                                .borrow(Duration.ofMinutes(1)))
                        .isEmpty();
                // The gateway learns of the edit when it renews its lease.
                Callable<Instant> lease = () -> database.transaction(
                        sql -> sql.one("select leased_until from feed", row -> row.instant("leased_until")));
                Site.soon().until(lease, Site.soon().until(lease, Objects::nonNull)::isBefore);
                issuer.answers.release(1000);
                await.accept(FeedStatus.State.WORKING);
            }
            save.accept(whole);
            await.accept(FeedStatus.State.WORKING);

            save.accept(", 'secret': '" + Site.SECRET + "-mistyped'");
            await.accept(FeedStatus.State.FAILING);
            assertThat(feeds.view("deere").status().lastError()).contains("invalid_grant", "new refresh token");
            assertThat(issuer.offered).containsExactly("0", "1", "2", "mistyped");

            // A gateway with another key saves it.
            new Feeds(new FeedTable(Hibernate.on(database), new Secrets(List.of("another key"))), reach)
                    .define("deere", BrokerCases.spec(source, whole));
            Site.soon().until(() -> feeds.view("deere").status().lastError().contains("FETTLE_ENCRYPTION_KEY"));
        }
    }

    @Test
    void aHeadersValueIsNeverShownAndStaysThroughAnEditOnlyForTheSameServer() throws IOException {
        try (var maker = new MakerServer();
                var other = new MakerServer()) {
            List<String> keys = new CopyOnWriteArrayList<>();
            maker.serves("/aemp/Fleet/1", exchange -> {
                keys.add(String.valueOf(exchange.getRequestHeaders().getFirst("X-Key")));
                MakerServer.send(exchange, 200, "<Fleet/>");
            });
            JsonNode shown = site.define(
                    "keyed", source(maker, "null"), ", 'headers': [{'name': 'X-Key', 'value': '" + FIRST + "'}]");
            assertThat(shown.get("headers")).containsExactly(Documents.json("{'name': 'X-Key'}"));
            site.awaitFeed("keyed", "state", "working");
            site.api().call(200, "PUT", "feeds/keyed", shown.toString());
            site.awaitFeed("keyed", "state", "working");

            Map.of(
                            source(other, "null"),
                            "must be given again",
                            source(maker, "null") + ", 'headers': [{'name': 'X-Other'}]",
                            "headers[0].value",
                            source(maker, "null") + ", 'headers': [{'name': 'Host', 'value': 'x'}]",
                            "headers[0].name",
                            source(maker, "null") + ", 'headers': [{'name': 'A', 'value': '" + FIRST + "\\r\\nB: c'}]",
                            "one line",
                            source(maker, "null") + ", 'headers': {'X-Key': '" + FIRST + "'}",
                            "must be a list")
                    .forEach((fields, complaint) -> assertThat(
                                    site.call(400, "PUT", "feeds/keyed", "{'source': " + fields + "}")
                                            .toString())
                            .contains(complaint)
                            .doesNotContain(FIRST));

            site.define("keyed", source(maker, "null"), ", 'headers': []");
            site.awaitFeed("keyed", "state", "working");
            assertThat(keys).containsExactly(FIRST, FIRST, "null");
            assertThat(other.requests).isEmpty();
        }
    }
}
