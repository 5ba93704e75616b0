package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.client.DemoOffice;
import io.fettle.app.client.FettleClient;
import io.fettle.app.support.Api;
import io.fettle.app.support.Browsing;
import io.fettle.app.support.Program;
import io.fettle.app.support.Server;
import io.fettle.simulator.demo.DemoFleet;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each figure of the demo's fleet is the same wherever it is shown. The fleet stands still, so only the passing seconds move one. */
class DemoFiguresIT {

    private static final String AMOUNT = "(-?[0-9][0-9,]*(?:\\.[0-9]+)?)";

    @TempDir
    Path home;

    private Api api;
    private Browsing browser;

    @Test
    void thePagesAgreeWithEachOtherAndWithTheApi() throws IOException {
        try (Server server = Server.start(home, Map.of("FETTLE_JAVA_OPTS", Program.HEAVY_WORK))) {
            api = server.api();
            browser = new Browsing(api.port()).as("admin", api.token());
            new DemoFleet(new DemoOffice(new FettleClient("http://127.0.0.1:" + api.port(), api.token())))
                    .advanceTo(Instant.now().truncatedTo(ChronoUnit.SECONDS));
            api.settle();
            assertThat(api.get("classes").get("items"))
                    .isNotEmpty()
                    .allSatisfy(it -> await().atMost(Program.PATIENCE)
                            .untilAsserted(() -> agree(it.get("id").asText())));
        }
    }

    private void agree(String classId) {
        JsonNode plans = api.get("plans?class=" + classId).get("items");
        double cost = sum(plans, "/yearAhead/cost");
        double saving = sum(plans, "/yearAhead/saving");
        String fleet = browser.get("/fleet?class=" + classId).body();
        String forecast = browser.get("/forecast?class=" + classId).body();
        assertThat(List.of(
                        api.get("forecast?class=" + classId)
                                .at("/totals/0/expectedCost")
                                .asDouble(),
                        shown(fleet, "Next 12 months</span>\\s*<strong>"),
                        shown(forecast, "From now to the end of [^<]*</span><strong>"),
                        shown(forecast, "Total</th>\\s*<td class=\"figure\"><strong>")))
                .as(classId)
                .allSatisfy(it -> assertThat(it).isPositive().isCloseTo(cost, within(1.0)));
        boolean ruled = api.get("classes/" + classId).findValue("baseline") != null;
        assertThat(fleet.contains("Give a class your present rule")).isNotEqualTo(ruled);
        if (ruled) {
            assertThat(shown(fleet, "Saving in those months</span>\\s*<strong[^>]*>"))
                    .isCloseTo(saving, within(1.0));
        }
        for (JsonNode plan : plans) {
            String id = plan.get("assetId").asText();
            String page = browser.get("/asset?id=" + id).body();
            double own = plan.at("/yearAhead/saving").asDouble();
            assertThat(shown(page, "is expected to cost "))
                    .as(id)
                    .isCloseTo(plan.at("/yearAhead/cost").asDouble(), within(0.6));
            if (ruled) {
                assertThat(page.contains("That is the same as") ? 0 : shown(page, "That is "))
                        .isCloseTo(Math.abs(own), within(0.6));
                assertThat(shown(fleet, "id=" + id + "\"(?s:.*?)×</td>\\s*<td class=\"figure\">"))
                        .isCloseTo(own, within(0.6));
            }
            assertThat(shown(fleet, "id=" + id + "\"(?s:.*?)<td class=\"figure\">"))
                    .isEqualTo(shown(page, "Risk factor: [^<]*</span></span>\\s*<strong>"));
        }
    }

    private static double sum(JsonNode plans, String pointer) {
        return plans.valueStream().mapToDouble(it -> it.at(pointer).asDouble()).sum();
    }

    private static double shown(String page, String before) {
        Matcher found = Pattern.compile(before + AMOUNT).matcher(page);
        assertThat(found.find()).as(before).isTrue();
        return Double.parseDouble(found.group(1).replace(",", ""));
    }
}
