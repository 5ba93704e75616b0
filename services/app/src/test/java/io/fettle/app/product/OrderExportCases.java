package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Api;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Program;
import io.fettle.app.support.Receiver;
import io.fettle.app.support.Schemas;
import io.fettle.app.support.Server;
import io.fettle.common.json.Json;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import net.fortuna.ical4j.data.CalendarBuilder;
import net.fortuna.ical4j.model.Calendar;
import net.fortuna.ical4j.model.component.VEvent;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Orders as other systems get them from the packaged product, read with libraries that it does not write them with. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class OrderExportCases {
    private static final String NAME = "=Ærø, \"1\"; <b>\\ " + "🚜".repeat(40);

    private final Api api;

    OrderExportCases(Server server) {
        api = server.api();
    }

    @BeforeAll
    void definePump() {
        api.define("pump", "'timeZone': 'Pacific/Auckland', 'tasks': {'pm': ['Oil', 'Seals']}");
    }

    private JsonNode overdue(String asset, String depot) {
        api.send(Api.event(
                asset,
                -1,
                "asset.registered",
                "'classId': 'pump', 'meter': 410, 'depot': '" + depot + "', 'name': " + Json.write(NAME)));
        return order(asset);
    }

    private JsonNode order(String asset) {
        return api.get("work-orders?asset=" + asset).at("/items/0");
    }

    private static String text(HttpResponse<byte[]> answer) {
        assertThat(answer.statusCode()).isEqualTo(200);
        return new String(answer.body(), StandardCharsets.UTF_8);
    }

    private static VEvent onlyEventIn(String feed) throws Exception {
        Calendar calendar = new CalendarBuilder().build(new StringReader(feed));
        assertThat(calendar.validate().hasErrors()).isFalse();
        assertThat(feed.split("\r\n")).allMatch(line -> line.getBytes(StandardCharsets.UTF_8).length <= 75);
        List<VEvent> events = calendar.getComponents("VEVENT");
        assertThat(events).hasSize(1);
        return events.get(0);
    }

    private static String value(VEvent event, String property) {
        return event.getRequiredProperty(property).getValue();
    }

    @Test
    void aWebhookIsSignedAndItsSecretIsShownOnce() throws Exception {
        try (var receiver = new Receiver()) {
            String secret = Schemas.valid(
                            "documents/webhook.json",
                            api.call(
                                    200,
                                    "PUT",
                                    "webhooks/shop",
                                    "{\"url\": \"" + receiver.url() + "\", \"depot\": \"hooked\"}"))
                    .get("secret")
                    .asText();
            assertThat(api.call(
                                    200,
                                    "PUT",
                                    "webhooks/shop",
                                    api.get("webhooks/shop").toString())
                            .has("secret"))
                    .isFalse();
            assertThat(api.get("webhooks").toString()).contains("shop").doesNotContain("whsec_");
            JsonNode order = overdue("hooked", "hooked");
            await().until(() -> api.get("webhooks/shop/deliveries?state=delivered")
                            .get("items")
                            .size()
                    == 1);

            Receiver.Post post = receiver.posts.get(0);
            assertThat(post.isSignedBy(secret)).isTrue();
            assertThat(post.headers().firstValue("Content-Type").orElseThrow())
                    .isEqualTo("application/cloudevents+json; charset=utf-8");
            assertThat(Schemas.valid("events/fettle.work-order.raised.json", post.event())
                            .at("/data/id"))
                    .isEqualTo(order.get("id"));
            api.call(200, "POST", "webhooks/shop/replay", "{\"delivery\": \"" + post.id() + "\"}");
            await().until(() -> receiver.posts.size() == 2);
            assertThat(api.call(
                                    400,
                                    "PUT",
                                    "webhooks/shop",
                                    "{\"url\": \"" + receiver.url() + "\", \"secret\": \"whsec_hunter22\"}")
                            .toString())
                    .contains("secret")
                    .doesNotContain("hunter");
            assertThat(api.raw("DELETE", "/api/v1/webhooks/shop", "").statusCode())
                    .isEqualTo(204);
            api.call(404, "GET", "webhooks/shop/deliveries", "");
        }
    }

    @Test
    void aCalendarShowsTheSlotAndItsSecretAddressNeedsNoToken() throws Exception {
        api.call(200, "PUT", "depots/north", "{\"bays\": 1}");
        overdue("slotted", "north");
        JsonNode order = await().atMost(Program.PATIENCE).until(() -> order("slotted"), it -> it.has("scheduledStart"));
        var stranger = new Api(api.port(), "none");
        String link = URI.create(api.call(200, "POST", "depots/north/calendar-link", "")
                        .get("url")
                        .asText())
                .getPath();

        VEvent event = onlyEventIn(text(stranger.raw("GET", link, "")));
        assertThat(value(event, "UID")).isEqualTo(order.get("id").asText());
        assertThat(value(event, "SUMMARY")).isEqualTo("PM: " + NAME);
        assertThat(value(event, "DTSTART"))
                .isEqualTo(order.get("scheduledStart").asText().replaceAll("[-:]", ""));
        assertThat(value(event, "DTEND"))
                .isEqualTo(order.get("scheduledEnd").asText().replaceAll("[-:]", ""));
        assertThat(value(event, "LOCATION")).isEqualTo("north, bay 1");
        assertThat(value(event, "DESCRIPTION")).endsWith("- Oil\n- Seals");

        assertThat(stranger.raw("GET", "/api/v1/depots/north/calendar.ics", "").statusCode())
                .isEqualTo(401);
        String second = URI.create(api.call(200, "POST", "depots/north/calendar-link", "")
                        .get("url")
                        .asText())
                .getPath();
        assertThat(stranger.raw("GET", link, "").statusCode()).isEqualTo(404);
        api.raw("DELETE", "/api/v1/depots/north/calendar-link", "");
        assertThat(stranger.raw("GET", second, "").statusCode()).isEqualTo(404);
    }

    @Test
    void aJobWithNoSlotIsOnItsDueDateAtTheDepot() throws Exception {
        api.call(
                200,
                "PUT",
                "depots/shut",
                Documents.json("{'bays': 1, 'timeZone': 'Pacific/Pago_Pago', 'open': {'monday': ['08:00', '08:15']}}")
                        .toString());
        api.define("slow", "'durations': {'pm': 'PT100H'}");
        api.send(Api.event("waiting", -1, "asset.registered", "'classId': 'slow', 'meter': 410, 'depot': 'shut'"));
        LocalDate due = LocalDate.ofInstant(
                Instant.parse(order("waiting").get("dueAt").asText()), ZoneId.of("Pacific/Pago_Pago"));
        VEvent event = onlyEventIn(text(api.raw("GET", "/api/v1/depots/shut/calendar.ics", "")));
        assertThat(value(event, "DTSTART")).isEqualTo(due.toString().replace("-", ""));
        assertThat(value(event, "STATUS")).isEqualTo("TENTATIVE");
    }

    /** RFC 5545 wants a component in every calendar (section 3.6), and escapes in any text (section 3.3.11). */
    @Test
    void theCalendarOfADepotWithNoJobsIsValid() throws Exception {
        api.call(200, "PUT", "depots/idle", "{\"name\": \"Leeds, A;B\\\\new\"}");
        String feed = text(api.raw("GET", "/api/v1/depots/idle/calendar.ics", ""));
        Calendar calendar = new CalendarBuilder().build(new StringReader(feed));
        assertThat(calendar.validate().hasErrors()).isFalse();
        assertThat(feed)
                .contains("BEGIN:VTIMEZONE", "X-WR-CALNAME:Leeds\\, A\\;B\\\\new\r\n")
                .doesNotContain("VEVENT");
    }

    @Test
    void theCsvHasLocalTimesAndNoFormula() throws IOException {
        JsonNode order = overdue("listed", "south");
        String csv = text(api.raw("GET", "/api/v1/work-orders?depot=south", "", "Accept", "text/csv"));
        List<CSVRecord> rows = CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(csv.substring(1)))
                .getRecords();
        assertThat(rows).hasSize(1);
        assertThat(rows.get(0).get("assetName")).isEqualTo("'" + NAME);
        assertThat(rows.get(0).get("dueAt")).matches(".*\\+1[23]:00");
        assertThat(ZonedDateTime.parse(rows.get(0).get("dueAt")).toEpochSecond())
                .isEqualTo(Instant.parse(order.get("dueAt").asText()).getEpochSecond());
        assertThat(api.call(400, "GET", "work-orders?format=csv&status=late", "")
                        .get("field")
                        .asText())
                .isEqualTo("status");
    }
}
