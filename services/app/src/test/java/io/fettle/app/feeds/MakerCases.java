package io.fettle.app.feeds;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.feeds.MakerServer.Machine;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

/** Feeds that poll a maker's server. */
abstract class MakerCases {
    private static final String SECRET = ", 'secret': '" + Site.SECRET + "'";

    private final Site site;

    MakerCases(Site site) {
        this.site = site;
    }

    private static String basic(MakerServer maker, String more) {
        return "{'type': 'aemp', 'url': '" + maker.root() + "/aemp/Fleet/1', 'auth': {'type': 'basic', 'user': 'yard'}"
                + more + "}";
    }

    @Test
    void everyPageIsReadOverTlsWithOAuthAndASnapshotSeenTwiceCountsOnce() throws IOException {
        site.register("pump", "PIN1");
        site.register("truck", "PIN2");
        try (var maker = MakerServer.secure(site.certificate())) {
            maker.has(new Machine("PIN1", "one", 1, 10.5, 70), new Machine("PIN2", "two", 1, 3, 90.25));
            String source =
                    "{'type': 'aemp', 'url': '%s/aemp/Fleet/1', 'auth': {'type': 'client-credentials', 'clientId': 'yard', 'tokenUrl': '%1$s/token'}"
                            .formatted(maker.root());
            site.define("oauth", source + "}", SECRET);
            assertThat(site.awaitFeed("oauth", "state", "failing")
                            .get("lastError")
                            .asText())
                    .contains("certif");

            source += ", " + site.certificate().field() + "}";
            site.define("oauth", source, "");
            JsonNode feed = site.awaitFeed("oauth", "state", "working");
            assertThat(Duration.between(
                            Instant.parse(feed.get("lastSuccessAt").asText()),
                            Instant.parse(feed.get("nextPollAt").asText())))
                    .isBetween(Duration.ofMinutes(14), Duration.ofMinutes(15));

            maker.has(new Machine("PIN1", "one", 1, 10.5, 70), new Machine("PIN2", "two", 2, 5, 140));
            site.define("oauth", source, "");
            site.awaitMeters("PIN2", 90.25, 140.0);
            site.awaitMeters("PIN1", 10.5);
            assertThat(site.history("PIN1", "signal.measured"))
                    .extracting(it ->
                            it.get("signal").asText() + " " + it.get("value").asInt())
                    .containsExactly("engine-load 64");
            assertThat(maker.pages()).containsExactly(1, 2, 1, 2);
        }
    }

    @Test
    void faultCodesAreAskedForEachMachineAndFuelGivesARateAcrossARestartOfTheFeed() throws IOException {
        site.register("pump", "F1", "F2", "F3");
        try (var maker = new MakerServer()) {
            var throttled = new AtomicBoolean();
            maker.serves("/aemp/Fleet/Equipment/ID/", exchange -> {
                String path = exchange.getRequestURI().getPath();
                if (!path.contains("/F2/")) {
                    MakerServer.send(exchange, path.contains("/F1/") ? 500 : 404, "");
                } else if (path.endsWith("/2") && !throttled.getAndSet(true)) {
                    exchange.getResponseHeaders().add("Retry-After", "1");
                    MakerServer.send(exchange, 429, "");
                } else {
                    MakerServer.send(exchange, 200, """
                            <DiagnosticTroubleCode><Links><rel>next</rel><href>%s</href></Links>
                            <FaultCode datetime="%s"><CodeIdentifier>E%s</CodeIdentifier></FaultCode></DiagnosticTroubleCode>
                            """.formatted(
                                    path.replace("/aemp", "").replaceFirst("1$", "2"),
                                    Site.day(19),
                                    StringUtils.right(path, 1)));
                }
            });
            String source = basic(
                    maker,
                    ", 'faultsUrl': '" + maker.root() + "/aemp/Fleet/Equipment/ID/{pin}/Faults/{start}/{end}/1'");
            maker.has(
                    new Machine("F1", "f1", 1, 10, 0),
                    new Machine("F2", "f2", 1, 10, 0),
                    new Machine("F3", "f3", 1, 10, 0));
            site.define("codes", source, SECRET);
            assertThat(site.awaitFeed("codes", "state", "refusing")
                            .get("lastError")
                            .asText())
                    .contains("Fault codes", "F1", "500");
            maker.has(new Machine("F2", "f2", 2, 15, 0));
            site.define("codes", source, "");
            site.awaitFeed("codes", "state", "working");
            site.awaitMeters("F2", 10.0, 15.0);
            assertThat(site.history("F2", "fault.reported"))
                    .extracting(it -> it.get("code").asText())
                    .containsExactlyInAnyOrder("E1", "E2");
            assertThat(site.history("F2", "signals.measured"))
                    .extracting(it -> it.at("/values/fuel-rate").asInt())
                    .containsExactly(8);
        }
    }

    @Test
    void aMachineWhoseHeaderGainsItsMakeStaysOneDeviceWithItsAsset() throws IOException {
        site.register("pump", "loader-9");
        try (var maker = new MakerServer()) {
            List<String> makes = List.of("", "<OEMName>Acme</OEMName>");
            for (int i = 0; i < makes.size(); i++) {
                String page = """
        <Fleet><Equipment><EquipmentHeader>%s<EquipmentID>loader-9</EquipmentID><SerialNumber>700123</SerialNumber></EquipmentHeader>
        <CumulativeOperatingHours datetime="%s"><Hour>%d</Hour></CumulativeOperatingHours></Equipment></Fleet>
        """.formatted(makes.get(i), Site.day(i + 1), 8 * (i + 1));
                maker.once(1, exchange -> MakerServer.send(exchange, 200, page));
                site.define("steady", basic(maker, ""), SECRET);
                assertThat(site.awaitFeed("steady", "state", "working")
                                .get("devices")
                                .asInt())
                        .isOne();
                site.call(200, "PUT", "feeds/steady/devices/700123", "{'assetId': 'loader-9'}");
            }
            site.awaitMeters("loader-9", 8.0, 16.0);
        }
    }

    @Test
    void aThrottledWalkWaitsAsItIsToldAndGoesOnAtTheSamePage() throws IOException {
        site.register("pump", "X1", "X2");
        try (var maker = new MakerServer()) {
            maker.has(new Machine("X1", "one", 1, 11, 0), new Machine("X2", "two", 1, 12, 0));
            maker.once(2, exchange -> {
                exchange.getResponseHeaders().add("Retry-After", "1");
                MakerServer.send(exchange, 429, "");
            });
            site.define("xml", basic(maker, ", 'accept': 'application/xml'"), SECRET);

            assertThat(site.awaitFeed("xml", "state", "working")
                            .get("lastError")
                            .asText())
                    .contains("Page 2", "429");
            site.awaitMeters("X2", 12.0);
            assertThat(maker.pages()).containsExactly(1, 2, 2);
            assertThat(Duration.between(
                            maker.requests.get(1).at(), maker.requests.get(2).at()))
                    .isGreaterThanOrEqualTo(Duration.ofSeconds(1));
        }
    }

    @Test
    void savingAFeedDoesNotCutShortAWaitThatTheServerAskedFor() throws IOException {
        try (var maker = new MakerServer()) {
            maker.once(1, exchange -> {
                exchange.getResponseHeaders().add("Retry-After", "7200");
                MakerServer.send(exchange, 429, "");
            });
            site.define("rationed", basic(maker, ""), SECRET);
            site.awaitFeed("rationed", "state", "failing");
            assertThat(Instant.parse(site.define("rationed", basic(maker, ""), "")
                            .get("nextPollAt")
                            .asText()))
                    .isAfter(Instant.now().plus(Duration.ofMinutes(110)));
        }
    }

    @Test
    void aServerThatHangsHoldsUpNoOtherAndRubbishIsAskedForAgain() throws IOException {
        site.register("pump", "R1");
        try (var hanging = new MakerServer();
                var rambling = new MakerServer()) {
            hanging.once(1, exchange -> {});
            site.define("hanging", basic(hanging, ""), SECRET);
            Site.soon().until(() -> !hanging.requests.isEmpty());

            rambling.has(new Machine("R1", "one", 1, 8, 0));
            rambling.once(
                    1, exchange -> MakerServer.send(exchange, 200, "<html>Back soon, " + Site.SECRET + "</html>"));
            site.define("rambling", basic(rambling, ""), SECRET);
            site.awaitMeters("R1", 8.0);

            assertThat(site.api().get("feeds/rambling").get("lastError").asText())
                    .contains("no fleet snapshot");
            assertThat(site.api().get("feeds/hanging").get("state").asText()).isEqualTo("new");
            assertThat(site.api().raw("DELETE", "/api/v1/feeds/hanging", "").statusCode())
                    .isEqualTo(204);
        }
    }

    @Test
    void aWrongPasswordIsShownAsAnErrorAndASecretNeverFollowsAFeedToAnotherServer() throws IOException {
        try (var maker = new MakerServer();
                var other = new MakerServer()) {
            site.define("locked", basic(maker, ""), ", 'secret': '" + Site.SECRET + "-wrong'");
            assertThat(site.awaitFeed("locked", "state", "failing")
                            .get("lastError")
                            .asText())
                    .contains("401", "secret");

            assertThat(site.call(400, "PUT", "feeds/locked", "{'source': " + basic(other, "") + "}")
                            .toString())
                    .contains("must be given again");
            assertThat(maker.requests).hasSize(1);
            assertThat(other.requests).isEmpty();
        }
    }
}
