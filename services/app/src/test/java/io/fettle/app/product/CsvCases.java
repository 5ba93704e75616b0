package io.fettle.app.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Api;
import io.fettle.app.support.Browsing;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Schemas;
import io.fettle.app.support.Server;
import io.fettle.common.json.Json;
import io.fettle.domain.event.Event;
import java.io.IOException;
import java.io.StringReader;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Every list as a file. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class CsvCases {
    private static final String NAME = "=HYPERLINK(\"x\"), <b>Ærø</b>";
    private static final int READINGS = 1100;
    private static final int MACHINES = 52;

    private final Server server;
    private final Api api;

    CsvCases(Server server) {
        api = server.api();
        this.server = server;
    }

    @BeforeAll
    void moreThanAPage() {
        api.define("tabled", "");
        server.addUser("tabled", "'role': 'viewer'");
        List<Event> events = new ArrayList<>();
        for (int n = 0; n < MACHINES; n++) {
            String id = n == 0 ? "tabled" : "tabled-" + n;
            events.add(Api.event(
                    id, -60, "asset.registered", "'classId': 'tabled', 'meter': 0, 'name': " + Json.write(NAME)));
            events.add(Api.event(id, -3, "mission.started", "'missionId': 'job-" + n + "', 'lessee': 'Listers'"));
        }
        events.add(Api.event("tabled", -9, "mission.started", "'missionId': 'earlier', 'lessee': 'Others'"));
        IntStream.rangeClosed(1, READINGS)
                .forEach(n -> events.add(Api.event("tabled", -59 + n / 25.0, "meter.read", "'meter': " + n / 10.0)));
        api.offer(events);
        api.call(200, "PUT", "feeds/tabled", "{\"source\": {\"type\": \"traccar\"}}");
        api.settle();
    }

    private static List<CSVRecord> csv(Api as, String path) throws IOException {
        HttpResponse<byte[]> answer = as.raw("GET", path + (path.contains("?") ? "&" : "?") + "format=csv", "");
        String text = new String(answer.body(), UTF_8);
        assertThat(answer.statusCode()).as("%s: %s", path, text).isEqualTo(200);
        assertThat(answer.headers().firstValue("Content-Disposition").orElse(""))
                .as(path)
                .endsWith(".csv\"");
        CSVParser rows = CSVFormat.RFC4180.builder().setHeader().get().parse(new StringReader(text.substring(1)));
        assertThat(rows.getHeaderNames()).as(path).isNotEmpty().doesNotHaveDuplicates();
        return rows.getRecords();
    }

    @Test
    void everyListHasAsManyRowsAsItsPages() throws IOException {
        var lessee = new Api(
                api.port(),
                api.call(
                                201,
                                "POST",
                                "tokens",
                                "{\"name\": \"listers\", \"role\": \"lessee\", \"lessee\": \"Listers\"}")
                        .get("token")
                        .asText());
        String order = api.call(200, "POST", "work-orders", "{\"assetId\": \"tabled\", \"title\": \"Wash\"}")
                .get("id")
                .asText();
        api.call(
                200,
                "PUT",
                "webhooks/tabled",
                "{\"url\": \"http://127.0.0.1:" + api.port() + "/\", \"enabled\": false}");
        api.settle();
        List<Map.Entry<String, JsonNode>> lists = Schemas.read("openapi.yaml")
                .get("paths")
                .propertyStream()
                .filter(it -> it.getValue()
                        .at("/get/responses/200/content/application~1json/schema/properties/next")
                        .isObject())
                .toList();
        assertThat(lists).hasSizeGreaterThan(25);
        for (Map.Entry<String, JsonNode> list : lists) {
            assertThat(list.getValue().at("/get/parameters").toString())
                    .as(list.getKey())
                    .containsIgnoringCase("format");
            String path = list.getKey().replace("{id}", list.getKey().contains("work-orders") ? order : "tabled");
            Api as = path.contains("/my-") ? lessee : api;
            int rows = 0;
            for (String cursor = ""; cursor != null; ) {
                JsonNode page = Json.parse(
                        as.raw("GET", path + "?limit=1000&cursor=" + cursor, "").body());
                rows += page.get("items").size();
                cursor = page.get("next").textValue();
            }
            assertThat(csv(as, path + "?limit=1")).as(path).hasSize(rows);
        }
        assertThat(csv(lessee, "/api/v1/my-assets")).hasSize(MACHINES);
        lessee.call(403, "GET", "assets?format=csv", "");
        api.call(200, "POST", "work-orders/" + order + "/cancel", "{}");
        Stream.of("webhooks", "feeds").forEach(it -> api.raw("DELETE", "/api/v1/" + it + "/tabled", ""));
    }

    @Test
    void cellsAreTheFieldsOfTheJsonAndTextStaysText() throws IOException {
        List<CSVRecord> assets = csv(api, "/api/v1/assets?class=tabled");
        assertThat(assets).hasSize(MACHINES);
        assertThat(assets.get(0).toMap())
                .containsEntry("name", "'" + NAME)
                .containsEntry("usage", "110")
                .containsEntry("status", "in-service")
                .containsEntry("mission.lessee", "Listers");
        assertThat(csv(api, "/api/v1/assets/tabled/events"))
                .extracting(it -> it.get("id"))
                .hasSize(READINGS + 3)
                .doesNotHaveDuplicates();
        CSVRecord plan = csv(api, "/api/v1/plans?class=tabled").get(0);
        assertThat(plan.get("next.kind")).isEqualTo("pm");
        assertThat(Json.parse(plan.get("actions").getBytes(UTF_8))
                        .at("/0/dueUsage")
                        .asDouble())
                .isEqualTo(Documents.PUMP_INTERVAL);
        assertThat(api.raw("GET", "/api/v1/users", "", "Accept", "text/csv")
                        .headers()
                        .firstValue("Content-Type")
                        .orElse(""))
                .startsWith("text/csv");
    }

    @Test
    void badInputIsRefusedBeforeTheFileBegins() {
        assertThat(api.call(400, "GET", "users?format=xlsx", "").toString()).contains("format");
        assertThat(api.call(400, "GET", "assets?format=csv&status=lost", "").toString())
                .contains("status");
        api.call(404, "GET", "assets/never-tabled/events?format=csv", "");
    }

    @Test
    void aPagesLinkKeepsItsFilters() {
        Browsing admin = new Browsing(api.port()).as("admin", api.token());
        Map<String, Integer> rows = Map.of(
                "/fleet?class=tabled&page=2",
                MACHINES,
                "/fleet?class=tabled&q=tabled-5",
                3,
                "/risks?class=tabled&depot=.",
                MACHINES,
                "/leases?class=tabled",
                MACHINES + 1,
                "/leases?lessee=Others",
                1,
                "/hires?asset=tabled",
                2,
                "/asset?id=tabled",
                READINGS + 3);
        rows.forEach((page, count) -> assertThat(
                        admin.get(linkOn(admin, page)).body().lines())
                .as(page)
                .hasSize(count + 1));
        for (String page : List.of(
                "/classes",
                "/class/advice?id=tabled",
                "/feeds",
                "/imports",
                "/admin/users",
                "/admin/tokens",
                "/admin/depots",
                "/admin/webhooks",
                "/admin/rejections",
                "/admin/audit")) {
            assertThat(admin.get(linkOn(admin, page))
                            .headers()
                            .firstValue("Content-Type")
                            .orElse(""))
                    .as(page)
                    .startsWith("text/csv");
        }
    }

    private static String linkOn(Browsing user, String page) {
        Matcher link = Pattern.compile("href=\"([^\"]*)\" download>CSV")
                .matcher(user.get(page).body());
        assertThat(link.find()).as(page).isTrue();
        return link.group(1).replace("&amp;", "&");
    }
}
