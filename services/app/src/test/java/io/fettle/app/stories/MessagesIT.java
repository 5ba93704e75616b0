package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.server.MailSettings;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Hibernate;
import io.fettle.app.support.MailBox;
import io.fettle.app.support.Receiver;
import io.fettle.app.support.Rig;
import io.fettle.app.support.Schemas;
import io.fettle.common.json.Json;
import io.fettle.dispatcher.message.AlertWatcher;
import io.fettle.dispatcher.message.LetterDeliverer;
import io.fettle.dispatcher.message.LetterSender;
import io.fettle.dispatcher.webhook.Sender;
import io.fettle.dispatcher.webhook.WebhookDeliverer;
import io.fettle.domain.access.UserRole;
import io.fettle.domain.event.Event;
import io.fettle.domain.message.Channel;
import io.fettle.domain.message.RecipientSpec;
import io.fettle.domain.webhook.WebhookSpec;
import io.fettle.feeds.intake.Feeds;
import io.fettle.feeds.spec.AllowedHosts;
import io.fettle.feeds.spec.FeedSpec;
import io.fettle.platform.outbound.MailServer;
import io.fettle.store.access.Users;
import io.fettle.store.feed.FeedHealth;
import io.fettle.store.feed.FeedTable;
import io.fettle.store.message.Recipients;
import io.fettle.store.progress.ImportHolds;
import io.fettle.store.webhook.Webhooks;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MessagesIT {
    private static final String DOWN = "'down': true, 'cost': 7654, 'description': 'Hose burst, 7654 to mend'";

    private final Rig rig = new Rig();
    private final MailBox mail = new MailBox();
    private final Receiver chat = new Receiver();
    private final Recipients recipients =
            new Recipients(Hibernate.on(rig.database), Rig.SECRETS, Receiver.LOOPBACK, rig.clock);
    private final AlertWatcher watcher = new AlertWatcher(rig.database, rig.clock);
    private LetterDeliverer messenger = messenger(mail.settings("none"));

    @BeforeEach
    void define() {
        rig.define("pump", "");
    }

    @AfterEach
    void stop() throws IOException {
        chat.close();
        messenger.close();
        mail.close();
    }

    private static Optional<MailServer> server(Map<String, String> settings) {
        return new MailSettings(name -> Optional.ofNullable(settings.get(name)).filter(it -> !it.isEmpty())).read();
    }

    private LetterDeliverer messenger(Map<String, String> settings) {
        return new LetterDeliverer(
                rig.database,
                rig.clock,
                new LetterSender(
                        Rig.SECRETS,
                        Receiver.LOOPBACK,
                        server(settings),
                        Optional.of("https://fettle.example.com"),
                        Duration.ofMinutes(1)));
    }

    private void restart(Map<String, String> settings) {
        messenger.close();
        messenger = messenger(settings);
    }

    private static RecipientSpec spec(String fields) {
        return Json.read(Documents.json("{" + fields + "}"), RecipientSpec.class);
    }

    /** A user who gets mail. A lessee's name is that of its company. */
    private void user(String name, String role, String choices) {
        rig.database.run(sql -> sql.update(
                "insert into account (name, role, lessee, password, created_at) values (?, ?, ?, '', now())",
                name,
                role,
                role.equals("lessee") ? name : null));
        recipients.put(name, Channel.MAIL, spec("'address': '" + name + "@example.com'" + choices), false);
    }

    private void hook(Channel channel) {
        recipients.put("admin", channel, spec("'url': '" + chat.url() + "/hush'"), true);
    }

    private List<MailBox.Mail> mailOf(String name) {
        return mail.of(name + "@example.com");
    }

    private void register(String id, String more) {
        rig.send(Documents.event(id, day(-30), "asset.registered", "'classId': 'pump', 'meter': 0" + more));
    }

    private Event failure(String id, String data) {
        return Documents.event(id, rig.clock.instant(), "failure.occurred", data);
    }

    private void deliverAfter(int seconds) {
        rig.clock.set(rig.clock.instant().plusSeconds(seconds));
        // GreenMail's thread throws when its certificate is refused.
        await().dontCatchUncaughtExceptions()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .until(() -> messenger.isIdle() && !messenger.deliver());
    }

    private void tell() {
        watcher.look();
        deliverAfter(10);
    }

    private List<JsonNode> published() {
        return rig.texts("select payload from outbox where topic = 'fettle.alerts' order by id").stream()
                .map(it -> Schemas.valid("events/fettle.alert.raised.json", Json.parse(it.getBytes(UTF_8)))
                        .get("data"))
                .toList();
    }

    @Test
    void aBreakdownIsToldOnceToThoseWhomItConcerns() {
        register("a", ", 'name': 'Big one', 'depot': 'north'");
        register("b", ", 'depot': 'south'");
        rig.send(
                on(
                        -3,
                        "mission.booked",
                        "'missionId': 'h', 'lessee': 'acme', 'duration': 50, 'startsAt': '" + day(-2) + "', 'endsAt': '"
                                + day(5) + "'"),
                on(-2, "mission.started", "'missionId': 'h'"));
        user("pat", "planner", ", 'alerts': ['breakdown']");
        user("south", "planner", ", 'depots': ['south']");
        user("acme", "lessee", "");
        user("rival", "lessee", "");
        user("gone", "planner", "");
        user("demoted", "planner", "");

        rig.send(failure("a", DOWN), failure("b", "'description': 'Only a lamp'"));
        watcher.look();
        new Users(Hibernate.on(rig.database), rig.clock).delete("gone");
        new Users(Hibernate.on(rig.database), rig.clock)
                .put("demoted", new Users.Change(UserRole.LESSEE, "other", null));
        deliverAfter(10);
        rig.define("pump", "'leadTimeDays': 9");
        watcher.look();
        deliverAfter(3600);

        assertThat(mailOf("pat")).singleElement().satisfies(it -> {
            assertThat(it.subject()).isEqualTo("Big one (a) has broken down.");
            assertThat(it.text()).contains("Hose burst", "https://fettle.example.com/asset?id=a");
        });
        assertThat(mailOf("acme"))
                .singleElement()
                .satisfies(it -> assertThat(it.text())
                        .contains("has broken down", "/my-asset?id=a")
                        .doesNotContain("7654", "unavailable"));
        assertThat(mail.count()).isEqualTo(2);
        assertThat(rig.count("notice")).isZero();
        assertThat(published()).map(it -> it.get("kind").asText()).containsExactly("breakdown", "booking");
    }

    @Test
    void aStormIsOneMessageAndHistoryIsNone() {
        user("pat", "planner", "");
        rig.send(IntStream.range(0, 42)
                .mapToObj(n -> Documents.event("m" + n, day(-30), "asset.registered", "'classId': 'pump', 'meter': 0"))
                .toList());
        rig.send(Documents.event("m41", day(-20), "failure.occurred", DOWN));
        tell();
        assertThat(published()).isEmpty();

        for (int wave : List.of(0, 20)) {
            rig.send(IntStream.range(wave, wave + 20)
                    .mapToObj(n -> failure("m" + n, "'kind': 'major'"))
                    .toList());
            watcher.look();
            deliverAfter(5);
        }
        deliverAfter(5);
        assertThat(mailOf("pat")).singleElement().satisfies(it -> {
            assertThat(it.subject()).isEqualTo("40 alerts: breakdowns");
            assertThat(it.text()).contains("and 10 more");
        });

        rig.send(failure("m40", DOWN));
        tell();
        assertThat(mail.count()).as("within the pause").isOne();
        deliverAfter(50);
        assertThat(mail.count()).isEqualTo(2);
    }

    @Test
    void aFaultCodeThatStopsAMachineIsOneBreakdownHoweverOftenItComes() {
        rig.define("pump", "'faultRules': [{'code': 'SPN 110 FMI 0', 'action': 'down'}]");
        register("a", "");
        for (double day : List.of(-0.2, -0.1)) {
            rig.send(on(day, "fault.reported", "'code': 'SPN 110 FMI 0'"));
            watcher.look();
        }
        assertThat(published()).map(it -> it.get("detail").asText()).containsExactly("Fault code SPN 110 FMI 0");
    }

    @Test
    void anAssetIsLeftAloneWhileItIsImported() {
        register("a", "");
        rig.send(failure("a", DOWN));
        rig.database.run(sql -> ImportHolds.hold(sql, UUID.randomUUID(), List.of("a"), rig.clock.instant()));
        watcher.look();
        assertThat(published()).isEmpty();
        rig.database.run(sql -> sql.update("delete from import"));
        watcher.look();
        assertThat(published()).hasSize(1);
    }

    @Test
    void aConditionIsToldAgainOnlyOnceItHasStayedClear() {
        user("pat", "planner", "");
        user("viv", "viewer", "");
        var feeds =
                new Feeds(new FeedTable(Hibernate.on(rig.database), Rig.SECRETS), new AllowedHosts(Receiver.LOOPBACK));
        feeds.define("yard", Json.read(Documents.json("{'source': {'type': 'traccar'}}"), FeedSpec.class));
        var health =
                new FeedHealth(rig.database, rig.clock, feeds.require("yard").stored());
        for (int minutesClear : List.of(14, 15, 0)) {
            health.failed("Connection refused");
            tell();
            health.connected();
            watcher.look();
            deliverAfter(60 * minutesClear);
        }
        assertThat(mailOf("pat"))
                .hasSize(2)
                .allMatch(it -> it.text().contains("The feed yard is failing. Connection refused"));
        assertThat(mailOf("viv")).isEmpty();
    }

    @Test
    void aMandatoryItemIsToldOfBeforeItLapsesAndWhenItHas() {
        rig.define(
                "pump",
                "'leadTimeDays': 30, 'items': [{'id': 'loler', 'name': 'Lifting test', 'mandatory': true, 'costs': {'pm': 150}, 'policy': {'type': 'fixed-interval', 'months': 2}}]");
        register("a", "");
        // Registered on 10 April, it is due on 10 June, which is day 31.
        for (int day : List.of(16, 18, 19, 32)) {
            rig.passTo(day);
            watcher.look();
            assertThat(published()).as("on day " + day).hasSize(day < 17 ? 0 : day < 31 ? 1 : 2);
        }
        assertThat(published())
                .map(it -> it.get("summary").asText() + " " + it.get("detail").asText())
                .containsExactly(
                        "a has a mandatory item that is about to lapse. Lifting test is due on 2026-06-10.",
                        "a must not work: a mandatory item is overdue or has failed. Lifting test");
    }

    @Test
    void aDigestComesOnceADayByItsDepotsClock() {
        rig.defineDepot("tokyo", "'name': 'Tokyo yard', 'timeZone': 'Asia/Tokyo'");
        rig.defineDepot("lima", "'timeZone': 'America/Lima'");
        for (String depot : List.of("tokyo", "lima")) {
            rig.send(Documents.event(
                    depot + "-1",
                    day(0),
                    "asset.registered",
                    "'classId': 'pump', 'meter': 410, 'depot': '" + depot + "'"));
        }
        register("idle", "");
        rig.send(
                Documents.event(
                        "lima-1",
                        day(0),
                        "mission.booked",
                        "'missionId': 'h', 'lessee': 'acme', 'duration': 50, 'startsAt': '" + day(0) + "', 'endsAt': '"
                                + day(5) + "'"),
                Documents.event("lima-1", day(0.001), "mission.started", "'missionId': 'h'"));
        user("pat", "planner", "");
        user("acme", "lessee", "");
        user("rival", "lessee", "");
        user("late", "mechanic", ", 'digest': false");
        // Tokyo is 9 hours ahead of UTC, and Lima 5 behind.
        Map<String, Integer> expected =
                new TreeMap<>(Map.of("10T12:05", 2, "10T20:59", 2, "10T21:00", 3, "11T10:59", 3, "11T11:00", 4));
        expected.forEach((time, count) -> {
            rig.clock.set(Instant.parse("2026-05-" + time + ":00Z"));
            Stream.of(watcher, new AlertWatcher(rig.database, rig.clock))
                    .parallel()
                    .forEach(AlertWatcher::queueDigests);
            restart(mail.settings("none"));
            deliverAfter(0);
            assertThat(mailOf("pat")).as(time).hasSize(count);
        });
        assertThat(mailOf("pat"))
                .filteredOn(it -> it.subject().equals("Tokyo yard on 2026-05-11"))
                .singleElement()
                .satisfies(
                        it -> assertThat(it.text()).contains("tokyo-1: service").doesNotContain("lima"));
        assertThat(mailOf("acme"))
                .hasSize(2)
                .allSatisfy(it -> assertThat(it.subject() + it.text())
                        .contains("Your machines", "Overdue", "lima-1")
                        .doesNotContain("tokyo"));
        assertThat(mail.count()).isEqualTo(6);
    }

    @Test
    void mailWaitsUntilItsServerIsThereAndHasProvedWhoItIs() {
        user("pat", "planner", "");
        recipients.sendTest("pat", Channel.MAIL);
        List<List<String>> faults = List.of(
                List.of("tls", "FETTLE_SMTP_CA_FILE", "", "certification path"),
                List.of("starttls", "FETTLE_SMTP_CA_FILE", "", "certification path"),
                List.of("tls", "FETTLE_SMTP_HOST", "localhost", "localhost"),
                List.of("starttls", "FETTLE_SMTP_HOST", "localhost", "localhost"),
                List.of("none", "FETTLE_SMTP_SECURITY", "starttls", "STARTTLS is required"),
                List.of("tls", "FETTLE_SMTP_PASSWORD", "hush", "535"));
        for (List<String> fault : faults) {
            Map<String, String> settings = mail.settings(fault.get(0));
            settings.put(fault.get(1), fault.get(2));
            restart(settings);
            deliverAfter(900);
            assertThat(recipients.require("pat", Channel.MAIL).lastError())
                    .as(fault.toString())
                    .contains(fault.get(3))
                    .doesNotContain("hush");
        }
        restart(Map.of());
        deliverAfter(900);
        assertThat(recipients.require("pat", Channel.MAIL).lastError()).contains("FETTLE_SMTP_HOST");
        assertThat(mail.count()).isZero();

        restart(mail.settings("starttls"));
        deliverAfter(900);
        restart(mail.settings("tls"));
        recipients.sendTest("pat", Channel.MAIL);
        deliverAfter(0);
        assertThat(mailOf("pat")).hasSize(2);
        assertThat(recipients.require("pat", Channel.MAIL).lastError()).isNull();
    }

    @Test
    void aSlowHookHoldsUpNoMailAndGetsTheRestThatItAsksFor() {
        var answers = new Semaphore(0);
        chat.answer((post, exchange) -> {
            answers.acquire();
            exchange.getResponseHeaders().add("Retry-After", "120");
            exchange.sendResponseHeaders(429, -1);
        });
        hook(Channel.SLACK);
        user("pat", "planner", "");
        recipients.sendTest("admin", Channel.SLACK);
        recipients.sendTest("pat", Channel.MAIL);
        messenger.deliver();
        await().until(() -> mail.count() == 1 && chat.posts.size() == 1);
        try (var other = messenger(Map.of())) {
            assertThat(other.deliver()).as("another process").isFalse();
        }
        answers.release();
        deliverAfter(0);
        chat.answer(200);
        deliverAfter(119);
        assertThat(recipients.require("admin", Channel.SLACK).lastError()).isEqualTo("Slack answered 429");
        deliverAfter(1);
        assertThat(chat.posts).hasSize(2);
        assertThat(rig.count("notice")).isZero();
        assertThat(rig.texts("select recipient::text from recipient")).noneMatch(it -> it.contains("hush"));
    }

    @Test
    void usersTextStaysTextAndAStormOfItFitsEachChannel() {
        String name = "<!channel> <at>all</at> {{DATE(x)}} =?utf-8?q?x?= *b*";
        register("a", ", 'name': '" + name + "'");
        user("pat", "planner", "");
        hook(Channel.SLACK);
        hook(Channel.TEAMS);
        rig.send(failure(
                "a",
                "'down': true, 'description': 'one\\r\\nBcc: x@example.com\\r\\n.\\r\\n[two](https://example.com)'"));
        tell();

        assertThat(mailOf("pat")).singleElement().satisfies(it -> {
            assertThat(it.subject().replace("\u200b", "")).startsWith(name);
            assertThat(it.text()).contains("one Bcc: x@example.com . [two]");
        });
        JsonNode slack = posted("blocks").get(0).event();
        assertThat(slack.toString()).doesNotContain("<!channel>").contains("&lt;!channel&gt;");
        assertThat(slack.get("blocks"))
                .filteredOn(it -> it.toString().contains("channel"))
                .isNotEmpty()
                .allMatch(it -> it.at("/text/type").asText().equals("plain_text"));
        JsonNode card = posted("attachments").get(0).event().at("/attachments/0/content");
        assertThat(card.get("body").findValuesAsText("type")).containsOnly("RichTextBlock", "TextRun");
        assertThat(card.toString()).doesNotContain("<at>", "{{").contains("[two]");

        rig.send(IntStream.range(0, 35)
                .boxed()
                .flatMap(n -> Stream.of(
                        Documents.event(
                                "m" + n,
                                day(-1),
                                "asset.registered",
                                "'classId': 'pump', 'meter': 0, 'name': '" + "漢".repeat(100) + "'"),
                        failure("m" + n, "'down': true, 'description': '" + "漢&漢🚜".repeat(200) + "'")))
                .toList());
        watcher.look();
        deliverAfter(60);
        assertThat(posted("blocks").get(1).event().get("blocks").size()).isBetween(30, 50);
        assertThat(posted("blocks").get(1).body()).hasSizeLessThan(13_000);
        assertThat(posted("attachments").get(1).body().getBytes(UTF_8)).hasSizeLessThan(28_000);
    }

    private List<Receiver.Post> posted(String field) {
        return chat.posts.stream().filter(it -> it.event().has(field)).toList();
    }

    @Test
    void onlyAWebhookThatAsksForAlertsGetsThem() {
        var webhooks = new Webhooks(Hibernate.on(rig.database), Rig.SECRETS, Receiver.LOOPBACK, rig.clock);
        Map.of("orders", "", "alerts", ", 'events': ['fettle.alert.raised']")
                .forEach((id, events) -> webhooks.define(
                        id,
                        Json.read(Documents.json("{'url': '" + chat.url() + "'" + events + "}"), WebhookSpec.class)));
        register("a", "");
        rig.send(failure("a", DOWN));
        watcher.look();
        try (var courier = new WebhookDeliverer(
                rig.database, Rig.SECRETS, rig.clock, new Sender(Receiver.LOOPBACK, Sender.PATIENCE))) {
            await().until(() -> courier.isIdle() && !courier.deliver());
        }
        assertThat(rig.texts("select distinct webhook_id || ' ' || type from delivery where state = 'delivered'"))
                .containsExactlyInAnyOrder("orders fettle.work-order.raised", "alerts fettle.alert.raised");
        assertThat(chat.posts)
                .map(it -> it.event().get("data"))
                .contains(published().get(0));
    }

    @Test
    void aWrongChoiceOrSettingIsRefusedByName() {
        user("acme", "lessee", "");
        Map.of(
                        "'address': 'a@example.com\\nBcc: b@example.com'",
                        "address must be one",
                        "'address': 'a@example.com', 'alerts': ['booking']",
                        "alerts cannot hold booking",
                        "'address': 'a@example.com', 'depots': ['north']",
                        "depots cannot be chosen",
                        "'address': 'a@example.com', 'digestHour': 24",
                        "digestHour must",
                        "",
                        "address is needed")
                .forEach((fields, complaint) -> assertThatThrownBy(
                                () -> recipients.put("acme", Channel.MAIL, spec(fields), false))
                        .hasMessageStartingWith(complaint));
        assertThatThrownBy(() -> recipients.put(
                        "acme", Channel.SLACK, spec("'url': '" + chat.url().replace("http:", "https:") + "'"), false))
                .hasMessageContaining("only an administrator");
        Map.of(
                        "HOST",
                        "smtp://127.0.0.1:25",
                        "PORT",
                        "x",
                        "SECURITY",
                        "none",
                        "FROM",
                        "fettle",
                        "USER",
                        "",
                        "PASSWORD",
                        "",
                        "CA_FILE",
                        "pom.xml")
                .forEach((name, value) -> {
                    Map<String, String> settings = mail.settings("tls");
                    settings.put("FETTLE_SMTP_" + name, value);
                    assertThatThrownBy(() -> server(settings))
                            .hasMessageStartingWith("FETTLE_SMTP_" + name)
                            .hasMessageNotContaining("hush");
                });
    }
}
