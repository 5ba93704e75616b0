package io.fettle.app.stories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fettle.app.server.DatabaseAddress;
import io.fettle.app.server.EncryptionKeys;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Hibernate;
import io.fettle.app.support.Postgres;
import io.fettle.app.support.Receiver;
import io.fettle.app.support.Rig;
import io.fettle.common.json.Json;
import io.fettle.dispatcher.webhook.Sender;
import io.fettle.dispatcher.webhook.WebhookDeliverer;
import io.fettle.domain.webhook.Secret;
import io.fettle.domain.webhook.WebhookSpec;
import io.fettle.feeds.intake.Feeds;
import io.fettle.feeds.spec.AllowedHosts;
import io.fettle.feeds.spec.FeedSpec;
import io.fettle.platform.database.Database;
import io.fettle.store.feed.FeedTable;
import io.fettle.store.feed.RefreshTokens;
import io.fettle.store.feed.StoredFeed;
import io.fettle.store.secret.SealedColumns;
import io.fettle.store.secret.Sealing;
import io.fettle.store.secret.Secrets;
import io.fettle.store.webhook.Webhooks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecretsIT {
    private static final String OLD = "o".repeat(32);
    private static final String NEW = "n".repeat(32);
    private static final String SIGNING = "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw";
    private static final String MAKER = """
        {"type": "aemp", "url": "http://127.0.0.1:1/Fleet/1",
         "auth": {"type": "refresh-token", "clientId": "yard", "tokenUrl": "http://127.0.0.1:1/token"}}""";

    private static Secrets keys(String... keys) {
        return new Secrets(List.of(keys));
    }

    private static Feeds feeds(Database database, Secrets secrets) {
        return new Feeds(new FeedTable(Hibernate.on(database), secrets), new AllowedHosts(Receiver.LOOPBACK));
    }

    private static FeedSpec maker(String more) {
        return Json.read(Documents.json("{'source': " + MAKER + more + "}"), FeedSpec.class);
    }

    private static Sealing sealed(Database database, Secrets secrets) {
        var columns = new SealedColumns(database, secrets);
        columns.sealAgain();
        return columns.state();
    }

    @Test
    void secretsOfAnEarlierReleaseAreSealedAndThenFollowANewKey() {
        DatabaseAddress address = Postgres.emptyDatabase();
        Flyway.configure()
                .dataSource(address.url(), address.user(), address.password())
                .target("19")
                .load()
                .migrate();
        Database database = Postgres.connect(address);
        database.run(sql -> {
            sql.update(
                    "insert into webhook values ('shop', 'http://127.0.0.1:1', '{}', null, true, 'hush-1', 'hush-2')");
            sql.update("""
                insert into feed (id, source, enabled, pulled, secret, refresh_token, more_secrets) values
                ('maker', ?::json, true, true, 'clear:hush-3', 'hush-4', '{"clientSecret": "hush-5", "headers": []}'),
                ('posts', '{"type": "traccar"}', true, false, null, null, '{"headers": []}')
                """, MAKER);
        });
        address.migrate();

        Sealing keyless = sealed(database, Secrets.NO_KEY);
        assertThat(keyless.clear()).isEqualTo(5);
        assertThat(keyless.inWords()).contains("set FETTLE_ENCRYPTION_KEY");
        assertThat(feeds(database, Secrets.NO_KEY).require("maker").stored().secret())
                .isEqualTo("clear:hush-3");

        assertThat(sealed(database, keys(OLD)).sealed()).isEqualTo(5);
        assertThat(new Rig(database).texts("select feed::text from feed union all select webhook::text from webhook"))
                .noneMatch(it -> it.contains("hush-"));
        assertThat(new SealedColumns(database, keys(NEW, OLD)).state().underOldKeys())
                .isEqualTo(5);
        assertThat(sealed(database, keys(NEW, OLD)).inWords()).contains("No other key is needed");

        StoredFeed feed = feeds(database, keys(NEW)).require("maker").stored();
        assertThat(feed.secret()).isEqualTo("clear:hush-3");
        assertThat(feed.more().clientSecret()).isEqualTo("hush-5");
        assertThat(new RefreshTokens(database, keys(NEW), feed)
                        .borrow(Duration.ofMinutes(1))
                        .orElseThrow()
                        .token())
                .isEqualTo("hush-4");
    }

    @Test
    void aWrongOrMissingKeyIsNamedAndLosesNothing() throws Exception {
        var rig = new Rig();
        rig.define("pump", "");
        try (var receiver = new Receiver()) {
            new Webhooks(Hibernate.on(rig.database), keys(OLD), Receiver.LOOPBACK, rig.clock)
                    .define(
                            "shop",
                            Json.read(
                                    Documents.json("{'url': '" + receiver.url() + "', 'secret': '" + SIGNING + "'}"),
                                    WebhookSpec.class));
            feeds(rig.database, keys(OLD)).define("maker", maker(", 'secret': 'hush'"));
            rig.send(Rig.on(0, "asset.registered", "'classId': 'pump', 'meter': 410"));

            for (Secrets wrong : List.of(keys(NEW), Secrets.NO_KEY)) {
                Sealing state = sealed(rig.database, wrong);
                assertThat(state.locked()).map(Sealing.LockedSecret::of).containsExactly("feed maker", "webhook shop");
                assertThat(state.inWords())
                        .contains("FETTLE_ENCRYPTION_KEY", keys(OLD).keyId().orElseThrow());
                assertThat(feeds(rig.database, wrong).view("maker").id()).isEqualTo("maker");
                assertThatThrownBy(() -> feeds(rig.database, wrong).define("maker", maker("")))
                        .hasMessageContaining("FETTLE_ENCRYPTION_KEY");
                try (var courier = courier(rig, wrong)) {
                    assertThat(courier.deliver()).isFalse();
                }
            }

            try (var courier = courier(rig, keys(OLD))) {
                await().until(() -> courier.deliver() || !receiver.posts.isEmpty());
                await().until(courier::isIdle);
            }
            Receiver.Post post = receiver.posts.get(0);
            assertThat(post.headers().firstValue("webhook-signature"))
                    .contains(new Secret(SIGNING).sign(post.id(), Rig.START.getEpochSecond(), post.body()));
            assertThat(feeds(rig.database, keys(OLD)).require("maker").stored().secret())
                    .isEqualTo("hush");

            // With the key lost for good, the secret is entered again.
            feeds(rig.database, keys(NEW)).define("maker", maker(", 'secret': 'again'"));
            assertThat(sealed(rig.database, keys(NEW)).locked()).hasSize(1);
        }
    }

    private static WebhookDeliverer courier(Rig rig, Secrets secrets) {
        return new WebhookDeliverer(rig.database, secrets, rig.clock, new Sender(Receiver.LOOPBACK, Sender.PATIENCE));
    }

    @Test
    void aSealIsNeverTheSameTwiceAndShowsAnyChange() {
        Secrets secrets = keys(OLD);
        String stored = secrets.seal("hüsh");
        assertThat(secrets.open(stored)).isEqualTo("hüsh");
        assertThat(secrets.seal("hüsh")).isNotEqualTo(stored);
        String flipped = stored.substring(0, 30) + (stored.charAt(30) == 'A' ? 'B' : 'A') + stored.substring(31);
        for (String altered : List.of(flipped, stored.substring(0, 13), stored + "!", "hush")) {
            assertThatThrownBy(() -> secrets.open(altered)).hasMessage("a stored secret is damaged");
        }
    }

    @Test
    void keysComeFromASettingAFileOrTheDataFolder(@TempDir Path folder) throws IOException {
        String stored = from(Map.of()).secretsOf(folder).seal("hush");
        Path file = Files.writeString(folder.resolve("keys"), NEW + "\n" + OLD + "\n");
        Secrets moved =
                from(Map.of("FETTLE_ENCRYPTION_KEY_FILE", file.toString())).secretsOf(folder);
        assertThat(moved.open(stored)).isEqualTo("hush");
        assertThat(moved.keyId()).isEqualTo(keys(NEW).keyId());
        assertThat(from(Map.of(Secrets.SETTING, NEW + ", " + OLD)).given()).containsExactly(NEW, OLD);
        assertThatThrownBy(() -> from(Map.of(Secrets.SETTING, "hush")))
                .hasMessageStartingWith("FETTLE_ENCRYPTION_KEY must hold")
                .hasMessageNotContaining("hush");
        assertThatThrownBy(() -> from(Map.of("FETTLE_ENCRYPTION_KEY_FILE", folder + "/none")))
                .hasMessageStartingWith("FETTLE_ENCRYPTION_KEY_FILE cannot be read");
    }

    private static EncryptionKeys from(Map<String, String> settings) {
        return EncryptionKeys.from(name -> Optional.ofNullable(settings.get(name)));
    }
}
