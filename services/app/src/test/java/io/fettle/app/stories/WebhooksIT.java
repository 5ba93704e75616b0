package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Hibernate;
import io.fettle.app.support.Receiver;
import io.fettle.app.support.Rig;
import io.fettle.app.support.Schemas;
import io.fettle.common.json.Json;
import io.fettle.dispatcher.webhook.Sender;
import io.fettle.dispatcher.webhook.WebhookDeliverer;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.webhook.Delivery;
import io.fettle.domain.webhook.Secret;
import io.fettle.domain.webhook.WebhookSpec;
import io.fettle.platform.outbound.Targets;
import io.fettle.platform.paging.Paging;
import io.fettle.store.webhook.DeliveryLog;
import io.fettle.store.webhook.WebhookView;
import io.fettle.store.webhook.Webhooks;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebhooksIT {
    private final Rig rig = new Rig();
    private final Receiver receiver = new Receiver();
    private final Webhooks webhooks =
            new Webhooks(Hibernate.on(rig.database), Rig.SECRETS, Receiver.LOOPBACK, rig.clock);
    private final DeliveryLog log = new DeliveryLog(rig.database, rig.clock);
    private WebhookDeliverer courier = courier(Receiver.LOOPBACK, Duration.ofMinutes(5));

    @BeforeEach
    void define() {
        rig.define("pump", "");
        hook("shop", receiver.url(), "");
    }

    @AfterEach
    void stop() {
        receiver.close();
        courier.close();
    }

    private WebhookDeliverer courier(Targets targets, Duration patience) {
        return new WebhookDeliverer(rig.database, Rig.SECRETS, rig.clock, new Sender(targets, patience));
    }

    private void restart(Targets targets, Duration patience) {
        courier.close();
        courier = courier(targets, patience);
    }

    private WebhookView hook(String id, String url, String more) {
        return webhooks.define(id, Json.read(Documents.json("{'url': '" + url + "'" + more + "}"), WebhookSpec.class));
    }

    private WorkOrder raise(String asset, String more) {
        rig.send(Documents.event(asset, day(0), "asset.registered", "'classId': 'pump', 'meter': 410" + more));
        return rig.liveOrders().stream()
                .filter(it -> it.assetId().equals(asset))
                .findFirst()
                .orElseThrow();
    }

    private void start(WorkOrder order) {
        rig.take(order, Json.read(Json.object(), OrderStep.Start.class));
    }

    private void deliver() {
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .until(() -> courier.isIdle() && !courier.deliver());
    }

    private void deliverAfter(Duration wait) {
        rig.clock.set(rig.clock.instant().plus(wait));
        deliver();
    }

    private List<Delivery> deliveries() {
        return log.list("shop", Optional.empty(), Paging.of(null, null)).items();
    }

    private List<String> heard() {
        return receiver.posts.stream()
                .map(it -> it.event().at("/data/assetId").asText() + " "
                        + it.event().at("/data/change").asText())
                .toList();
    }

    @Test
    void aChangeWaitsForTheOneBeforeItAcrossARestartAndHoldsUpNoOtherOrder() {
        receiver.answer((post, exchange) -> exchange.sendResponseHeaders(
                post.event().get("subject").asText().equals("a") ? 500 : 200, -1));
        start(raise("a", ""));
        deliver();
        start(raise("b", ""));
        deliverAfter(Duration.ofSeconds(4));
        assertThat(heard()).containsExactly("a raised", "b raised", "b started");

        receiver.answer(200);
        restart(Receiver.LOOPBACK, Sender.PATIENCE);
        deliverAfter(Duration.ofSeconds(2));
        assertThat(heard().subList(3, 5)).containsExactly("a raised", "a started");
        assertThat(receiver.posts.get(3).id()).isEqualTo(receiver.posts.get(0).id());
        assertThat(receiver.posts.get(3).body()).isEqualTo(receiver.posts.get(0).body());
        assertThat(deliveries())
                .hasSize(4)
                .allMatch(it -> it.state() == Delivery.State.DELIVERED)
                .allSatisfy(it -> Schemas.valid("documents/delivery.json", Json.tree(it)));
    }

    @Test
    void triesBackOffForDaysAndWhatFailedCanBeReplayed() {
        receiver.answer(500);
        raise("a", "");
        deliver();
        for (long seconds : List.of(5L, 30L, 300L, 1800L, 7200L, 18_000L, 36_000L, 50_400L, 72_000L, 86_400L)) {
            Duration wait =
                    Duration.between(rig.clock.instant(), deliveries().get(0).nextTryAt());
            assertThat(wait.toMillis()).isBetween(1000 * seconds, 1100 * seconds);
            deliverAfter(wait);
        }
        deliverAfter(Duration.ofDays(40));
        courier.sweep();
        assertThat(deliveries().get(0).attempts()).hasSize(11).allMatch(it -> it.status() == 500);
        assertThat(webhooks.require("shop").failed()).isOne();

        receiver.answer(200);
        assertThat(log.replay("shop", new DeliveryLog.Replay(null, null)).deliveries())
                .isOne();
        deliver();
        assertThat(deliveries().get(0).state()).isEqualTo(Delivery.State.DELIVERED);
        courier.sweep();
        assertThat(deliveries()).isEmpty();
    }

    @Test
    void whatArrivedCanBeReplayedAloneOrFromATime() {
        WorkOrder order = raise("a", "");
        deliverAfter(Duration.ofHours(1));
        start(order);
        deliver();
        assertThat(log.replay("shop", new DeliveryLog.Replay(null, null)).deliveries())
                .isZero();
        log.replay("shop", new DeliveryLog.Replay(deliveries().get(1).id(), null));
        deliver();
        log.replay("shop", new DeliveryLog.Replay(null, rig.clock.instant()));
        deliver();
        assertThat(heard()).containsExactly("a raised", "a started", "a raised", "a started");
    }

    @Test
    void aReceiverThatNeverAnswersDelaysNoOther() {
        try (var dead = new Receiver()) {
            dead.answer((post, exchange) -> new CountDownLatch(1).await());
            hook("dead", dead.url(), "");
            IntStream.range(0, 12).forEach(i -> raise("a" + i, ""));
            await().until(() -> !courier.deliver() && receiver.posts.size() == 12 && dead.posts.size() == 4);
            assertThat(webhooks.require("dead").waiting()).isEqualTo(12);
        }
    }

    @Test
    void anAttemptHasADeadlineAndAnEndlessBodyIsNotRead() {
        restart(Receiver.LOOPBACK, Duration.ofSeconds(1));
        receiver.answer((post, exchange) -> new CountDownLatch(1).await());
        raise("a", "");
        deliver();
        assertThat(deliveries().get(0).attempts().get(0).error()).isEqualTo("No answer in 1 s");

        restart(Receiver.LOOPBACK, Duration.ofMinutes(5));
        receiver.answer((post, exchange) -> {
            exchange.getResponseHeaders().add("Content-Encoding", "unheard-of");
            exchange.sendResponseHeaders(200, 0);
            while (!Thread.interrupted()) {
                exchange.getResponseBody().write(new byte[4096]);
            }
        });
        deliverAfter(Duration.ofSeconds(6));
        assertThat(deliveries().get(0).state()).isEqualTo(Delivery.State.DELIVERED);
    }

    @Test
    void whatAProcessClaimedAndNeverReportedIsSentByAnother() {
        receiver.answer((post, exchange) -> new CountDownLatch(1).await());
        raise("a", "");
        try (WebhookDeliverer frozen = courier(Receiver.LOOPBACK, Duration.ofMinutes(5))) {
            frozen.deliver();
            await().until(() -> receiver.posts.size() == 1);
            receiver.answer(200);
            deliverAfter(Duration.ofSeconds(59));
            assertThat(receiver.posts).hasSize(1);
            deliverAfter(Duration.ofSeconds(2));
        }
        assertThat(deliveries().get(0).state()).isEqualTo(Delivery.State.DELIVERED);
    }

    @ParameterizedTest
    @CsvSource({"429,600", "500,'Sun, 10 May 2026 12:10:00 GMT'"})
    void retryAfterPausesTheWholeWebhook(int status, String after) {
        rig.clock.set(Instant.parse("2026-05-10T12:00:00Z"));
        receiver.answer(status, "Retry-After", after);
        raise("a", "");
        deliver();
        receiver.answer(200);
        raise("b", "");
        deliverAfter(Duration.ofSeconds(599));
        assertThat(receiver.posts).hasSize(1);
        deliverAfter(Duration.ofSeconds(1));
        assertThat(receiver.posts).hasSize(3);
    }

    @Test
    void goneDisablesItAndNothingIsLostMeanwhile() {
        receiver.answer(410);
        WorkOrder order = raise("a", "");
        deliver();
        start(order);
        deliverAfter(Duration.ofDays(9));
        assertThat(webhooks.require("shop").enabled()).isFalse();
        receiver.answer(200);
        hook("shop", receiver.url(), "");
        deliver();
        assertThat(heard()).containsExactly("a raised", "a raised", "a started");
    }

    @Test
    void aRedirectIsAFailureAndIsNotFollowed() {
        receiver.answer(307, "Location", receiver.url() + "/elsewhere");
        raise("a", "");
        deliver();
        assertThat(receiver.posts).hasSize(1);
        assertThat(deliveries().get(0).state()).isEqualTo(Delivery.State.WAITING);
    }

    @Test
    void filtersChooseByTypeAndDepot() {
        hook("shop", receiver.url(), ", 'events': ['fettle.work-order.raised'], 'depot': 'north'");
        start(raise("a", ", 'depot': 'north'"));
        raise("b", ", 'depot': 'south'");
        raise("c", "");
        deliver();
        assertThat(heard()).containsExactly("a raised");
    }

    @Test
    void aReplacedSecretSignsForOneMoreDay() throws Exception {
        String first = hook("other", receiver.url(), "").secret();
        webhooks.delete("shop");
        String second = Secret.random().text();
        rig.clock.set(Instant.now().minus(Duration.ofDays(1)).plusSeconds(30));
        assertThat(hook("other", receiver.url(), ", 'secret': '" + second + "'").secret())
                .isNull();
        WorkOrder order = raise("a", "");
        deliverAfter(Duration.ofDays(1).minusSeconds(30));
        start(order);
        deliverAfter(Duration.ofSeconds(60));
        assertThat(receiver.posts.get(0).isSignedBy(first)).isTrue();
        assertThat(receiver.posts.get(0).isSignedBy(second)).isTrue();
        assertThat(receiver.posts.get(1).isSignedBy(first)).isFalse();
        assertThat(receiver.posts.get(1).isSignedBy(second)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "rebound.test"})
    void aTargetThatLeadsToLoopbackIsRefusedWhenPutAndAgainWhenConnecting(String host) {
        var guarded = new Targets(false, Receiver.LOOPBACK.resolver());
        String url = receiver.url().replace("127.0.0.1", host);
        assertThatThrownBy(() -> new Webhooks(Hibernate.on(rig.database), Rig.SECRETS, guarded, rig.clock)
                        .define("shop", new WebhookSpec(url, null, null, null, null)))
                .hasMessageContaining(Targets.SETTING);

        hook("shop", url, "");
        restart(guarded, Sender.PATIENCE);
        raise("a", "");
        deliver();
        assertThat(receiver.posts).isEmpty();
        assertThat(deliveries().get(0).attempts().get(0).error()).contains(Targets.SETTING);
    }
}
