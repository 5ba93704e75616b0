package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Api;
import io.fettle.app.support.Browsing;
import io.fettle.app.support.MailBox;
import io.fettle.app.support.Program;
import io.fettle.app.support.Receiver;
import io.fettle.app.support.Server;
import org.junit.jupiter.api.Test;

/** Choosing messages, on the page and through the API. */
abstract class MessageCases {
    private static final String PAGE = "/account/messages";

    private final Server server;
    private final Api api;
    private final MailBox mail;

    MessageCases(Server server, MailBox mail) {
        this.server = server;
        this.mail = mail;
        api = server.api();
    }

    @Test
    void aUserChoosesTestsAndTakesBack() {
        server.addUser("reader", "'role': 'mechanic'");
        Browsing reader = new Browsing(api.port()).as("reader", Server.PASSWORD);
        assertThat(reader.get(PAGE + "?channel=mail").body())
                .contains("A breakdown")
                .doesNotContain("A failing feed");
        assertThat(reader.post(PAGE + "?channel=mail", "form", "messages", "address", "nobody")
                        .body())
                .contains("must be one address");
        assertThat(reader.post(
                                PAGE + "?channel=mail",
                                "form",
                                "messages",
                                "address",
                                "reader@example.com",
                                "breakdown",
                                "",
                                "digest",
                                "")
                        .statusCode())
                .isEqualTo(303);
        assertThat(api.get("users/reader/messages").at("/items/0/alerts"))
                .map(JsonNode::asText)
                .containsExactly("mandatory-item");
        reader.post(PAGE, "form", "test", "channel", "mail");

        try (var chat = new Receiver()) {
            api.call(
                    200,
                    "PUT",
                    "users/reader/messages/teams",
                    "{\"url\": \"" + chat.url() + "/hush-of-chat\", \"alerts\": [], \"digest\": false}");
            api.call(202, "POST", "users/reader/messages/teams/test", "");
            await().atMost(Program.PATIENCE)
                    .until(() -> api.get("users/reader/messages")
                                    .findValues("lastSentAt")
                                    .size()
                            == 2);
            assertThat(chat.posts.get(0).body()).contains("http://127.0.0.1:" + api.port() + PAGE);
        }
        assertThat(mail.of("reader@example.com").get(0).subject()).isEqualTo("A test from Fettle");
        assertThat(reader.get(PAGE).body()
                        + reader.get(PAGE + "?channel=teams").body()
                        + api.get("audit")
                        + api.get("users/reader/messages"))
                .contains("The last message went", "Send a test of own messages by mail")
                .doesNotContain("hush-of-chat");
        assertThat(api.get("secrets").get("sealed").asInt()).isPositive();

        reader.post(PAGE, "form", "stop", "channel", "mail");
        assertThat(api.raw("DELETE", "/api/v1/users/reader/messages/teams", "").statusCode())
                .isEqualTo(204);
        assertThat(api.get("users/reader/messages").get("items")).isEmpty();
        api.call(404, "POST", "users/reader/messages/mail/test", "");
        api.call(400, "PUT", "users/reader/messages/fax", "{}");
        api.call(404, "GET", "users/nobody/messages", "");
    }
}
