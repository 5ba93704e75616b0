package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.fettle.app.support.Api;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Receiver;
import io.fettle.app.support.Schemas;
import io.fettle.app.support.Server;
import io.fettle.common.json.Json;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

/** A maintenance system's own API, called with no code between. */
abstract class WebhookCallCases {
    private final Api api;

    WebhookCallCases(Server server) {
        api = server.api();
    }

    private static Receiver.Post heard(Receiver receiver, String text) {
        return await().atMost(Duration.ofMinutes(1))
                .until(
                        () -> receiver.posts.stream()
                                .filter(it -> it.body().contains(text))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    /** The manual's example. */
    @Test
    void anOrderGoesOutAndItsCompletionComesBack() {
        String asset = "ex \"7\" & {{id}}";
        Set<String> addresses = ConcurrentHashMap.newKeySet();
        try (var cmms = new Receiver()) {
            cmms.answer((post, exchange) -> {
                addresses.add(exchange.getRequestURI().getRawPath());
                exchange.sendResponseHeaders(201, -1);
            });
            String example =
                    Schemas.read("examples/webhook.json").toString().replace("https://cmms.example.com", cmms.url());
            assertThat(api.call(200, "PUT", "webhooks/cmms", example).toString())
                    .contains("X-Api-Key")
                    .doesNotContain("the key");
            api.define("called", "'tasks': {'pm': ['Oil', 'Filter']}");
            api.offer(List.of(new Event(
                    "/test",
                    "called-1",
                    asset,
                    Instant.now().minusSeconds(3600),
                    Json.read(
                            Documents.json("{'classId': 'called', 'meter': 410}"), EventData.AssetRegistered.class))));

            Receiver.Post post = heard(cmms, "pm for ex ");
            assertThat(post.headers().firstValue("X-Api-Key")).contains("the key");
            assertThat(post.headers().firstValue("Content-Type")).contains("application/json");
            assertThat(post.event().get("title").asText()).isEqualTo("pm for " + asset);
            assertThat(post.event().get("dueMeter").doubleValue()).isCloseTo(400, within(1e-6));
            assertThat(post.event().get("checklist").toString()).isEqualTo("[\"Oil\",\"Filter\"]");
            await().untilAsserted(() ->
                    assertThat(addresses).contains("/hook/api/assets/ex%20%227%22%20%26%20%7B%7Bid%7D%7D/jobs"));

            String token = api.call(201, "POST", "tokens", "{\"name\": \"cmms\", \"role\": \"mechanic\"}")
                    .get("token")
                    .asText();
            assertThat(new Api(api.port(), token)
                            .raw("POST", post.event().get("onDone").asText(), "{\"meter\": 415, \"cost\": 310}")
                            .statusCode())
                    .isEqualTo(200);
            api.settle();
            assertThat(api.get("plans?class=called")
                            .at("/items/0/actions/0/dueUsage")
                            .asDouble())
                    .isCloseTo(815, within(1e-6));
            assertThat(api.get("audit").toString()).doesNotContain("the key");
        } finally {
            api.raw("DELETE", "/api/v1/webhooks/cmms", "");
        }
    }

    @Test
    void aPlanIsPutAndAnEditKeepsAHeaderOnlyForItsServer() {
        try (var other = new Receiver()) {
            String hook = "{'url': '%s', 'method': 'put', 'events': ['fettle.plan.revised'], 'depot': 'hooked'%s}";
            api.call(
                    200,
                    "PUT",
                    "webhooks/plans",
                    Documents.json(hook.formatted(
                                    other.url(), ", 'headers': [{'name': 'Authorization', 'value': 'Basic abc'}]"))
                            .toString());
            api.call(
                    200,
                    "PUT",
                    "webhooks/plans",
                    Documents.json(hook.formatted(other.url() + "/2", "")).toString());
            assertThat(api.call(
                                    400,
                                    "PUT",
                                    "webhooks/plans",
                                    Documents.json(hook.formatted("http://127.0.0.1:9/", ""))
                                            .toString())
                            .get("detail")
                            .asText())
                    .contains("the server has changed");
            other.answer((post, exchange) ->
                    exchange.sendResponseHeaders(exchange.getRequestMethod().equals("PUT") ? 200 : 405, -1));

            api.define("planned", "");
            api.send(
                    Api.event("planned-0", -2, "asset.registered", "'classId': 'planned', 'meter': 0"),
                    Api.event(
                            "planned-1",
                            -2,
                            "asset.registered",
                            "'classId': 'planned', 'meter': 0, 'depot': 'hooked'"));
            assertThat(heard(other, "planned-1").headers().firstValue("Authorization"))
                    .contains("Basic abc");
            await().untilAsserted(() -> assertThat(
                            api.get("webhooks/plans/deliveries").findValuesAsText("state"))
                    .containsOnly("delivered"));
            assertThat(other.posts)
                    .allSatisfy(
                            it -> assertThat(it.event().get("subject").asText()).isEqualTo("planned-1"));
        } finally {
            api.raw("DELETE", "/api/v1/webhooks/plans", "");
        }
    }
}
