package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Api;
import io.fettle.app.support.Program;
import io.fettle.app.support.Server;
import io.fettle.common.json.Json;
import io.fettle.gateway.report.ReportKind;
import java.io.IOException;
import java.io.StringReader;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The owner's reports as routes, files and pages of the packaged product. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ReportCases {
    private static final String NAME = "=HYPERLINK(\"x\"), <b>Ærø</b>";
    private static final int JOBS = 120;

    private final Api api;

    ReportCases(Server server) {
        api = server.api();
    }

    @BeforeAll
    void aHistory() {
        api.define(
                "reported",
                "'baseline': {'interval': 100}, 'ownership': {'purchasePrice': 50000, 'resale': [{'years': 5, 'share': 0.3}]}");
        api.offer(Stream.concat(
                        Stream.of(
                                Api.event(
                                        "reported",
                                        -200,
                                        "asset.registered",
                                        "'classId': 'reported', 'meter': 0, 'name': " + Json.write(NAME)),
                                Api.event("reported", -9, "failure.occurred", "'down': true"),
                                Api.event("reported", -8, "maintenance.done", "'kind': 'repair', 'cost': -20"),
                                Api.event("reported", -7, "maintenance.done", "'kind': 'pm', 'meter': 150")),
                        IntStream.rangeClosed(1, JOBS)
                                .mapToObj(n -> Api.event(
                                        "reported",
                                        -20 - n,
                                        "failure.occurred",
                                        "'repaired': true, 'description': '@SUM(A1)', 'cost': " + n)))
                .toList());
        api.settle();
        await().atMost(Program.PATIENCE)
                .until(() ->
                        api.get("reports/on-time?class=reported").get("items").size() == 1);
    }

    private String text(int status, String path) {
        HttpResponse<byte[]> answer = api.raw("GET", path, "");
        String body = new String(answer.body(), StandardCharsets.UTF_8);
        assertThat(answer.statusCode()).as("%s: %s", path, body).isEqualTo(status);
        return body;
    }

    private List<CSVRecord> csv(String route) throws IOException {
        return CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(
                        text(200, "/api/v1/" + route + "&format=csv").substring(1)))
                .getRecords();
    }

    @Test
    void eachReportIsADocumentTwoFilesAndAPage() throws IOException {
        for (ReportKind<?, ?> kind : ReportKind.ALL) {
            String route = "reports/" + kind.name() + "?class=reported";
            JsonNode report = api.get(route + "&limit=1000");

            assertThat(csv(route + "&limit=1"))
                    .as(route)
                    .isNotEmpty()
                    .hasSize(report.get("items").size());
            assertThat(csv(route + "&table=totals"))
                    .isNotEmpty()
                    .hasSize(report.get("totals").size());
            assertThat(text(200, "/" + route)).contains(kind.title(), "<table>").doesNotContain("<b>", "NOT_FOUND");
        }
    }

    @Test
    void usersTextStaysTextAndACreditStaysANumber() throws IOException {
        assertThat(csv("reports/dearest-jobs?class=reported"))
                .hasSize(JOBS)
                .first()
                .extracting(it -> it.get("assetName"), it -> it.get("description"), it -> it.get("cost"))
                .containsExactly("'" + NAME, "'@SUM(A1)", "120");
        assertThat(csv("assets/reported/service-record?from=2020-01"))
                .hasSize(JOBS + 3)
                .extracting(it -> it.get("cost"))
                .contains("-20");
        assertThat(csv("classes/reported/keep-or-sell?horizonYears=5"))
                .singleElement()
                .extracting(it -> it.get("assetName"))
                .isEqualTo("'" + NAME);
    }

    @Test
    void aMachinesPagesAreLinkedAndShowWhatItsRoutesGive() throws IOException {
        assertThat(text(200, "/asset?id=reported"))
                .contains("/asset/record?id=reported", "/reports/keep-or-sell/asset?id=reported");
        assertThat(api.get("assets/reported/service-record")
                        .at("/totals/0/cost")
                        .asDouble())
                .isEqualTo(JOBS * (JOBS + 1) / 2.0 - 20);
        assertThat(text(200, "/asset/record?id=reported")).contains("7,240").doesNotContain("<b>");
        assertThat(text(200, "/asset/record?id=reported&costs=hidden")).doesNotContain("EUR");
        assertThat(text(200, "/reports/keep-or-sell/asset?id=reported"))
                .contains(api.get("assets/reported/keep-or-sell").get("advice").asText(), "Per month");
        assertThat(text(200, "/reports/keep-or-sell?class=reported")).contains("Fetches now", "Per month");
        assertThat(api.get("classes/reported/keep-or-sell").get("items")).hasSize(1);
        assertThat(csv("assets/reported/keep-or-sell?horizonYears=5")).hasSize(5);
        assertThat(csv("assets/reported/lease-rate?months=12")).hasSize(1);
        assertThat(api.get("classes/reported/lease-rate").get("months").asInt()).isEqualTo(36);
    }

    @ParameterizedTest
    @CsvSource({
        "reports/spend-by-item?from=2026-13, from",
        "reports/spend-by-item?from=2026-03&to=2026-02&format=csv, to",
        "reports/cost-rates?from=1901-01, from",
        "reports/cost-rates?clas=reported, clas",
        "reports/availability?payer=lessee, payer",
        "reports/repeat-repairs?days=0&format=csv, days",
        "reports/on-time?tolerancePercent=x, tolerancePercent",
        "assets/reported/keep-or-sell?resale=5, resale",
        "assets/reported/keep-or-sell?discountRatePerYear=8, discountRatePerYear",
        "classes/reported/lease-rate?months=0, months"
    })
    void badInputIsRefusedByName(String route, String field) {
        assertThat(api.call(400, "GET", route, "").get("field").asText()).isEqualTo(field);
    }

    @Test
    void aPageKeepsWhatWasTypedAndSaysWhatIsWrong() {
        assertThat(text(400, "/reports/repeat-repairs?days=soon")).contains("value=\"soon\"", "must be a number");
        assertThat(text(200, "/reports/keep-or-sell/asset?id=reported&resale=half"))
                .contains("value=\"half\"", "must be ages in years", "Per month");
    }
}
