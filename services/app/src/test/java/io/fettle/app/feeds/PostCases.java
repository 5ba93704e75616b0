package io.fettle.app.feeds;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.support.Api;
import io.fettle.app.support.Documents;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Feeds that are posted to, and what becomes of their devices. */
abstract class PostCases {
    private static final String WEBHOOK = "{'type': 'webhook', 'mapping': " + Site.MAPPING + "}";

    private final Site site;

    PostCases(Site site) {
        this.site = site;
    }

    private JsonNode post(int status, String feed, String message) {
        return site.call(status, "POST", "feeds/" + feed + "/messages", message);
    }

    private static String position(String uniqueId, String name, int day, String attributes) {
        return "{'position': {'id': 0, 'deviceId': 12, 'deviceTime': '%s', 'attributes': {%s}}, 'device': {'id': 12, 'name': '%s', 'uniqueId': '%s'}}"
                .formatted(Site.day(day).toString().replace("Z", ".000+00:00"), attributes, name, uniqueId);
    }

    @Test
    void traccarsPositionsAllHaveTheIdZeroAndEachCountsOnceInAnyOrder() {
        site.register("pump", "8601");
        site.define(
                "traccar",
                "{'type': 'traccar', 'failureAlarms': ['fault'], 'signals': [{'field': 'coolantTemp', 'signal': 'heat'}]}",
                "");
        var traccar = new Api(
                site.api().port(),
                site.call(201, "POST", "tokens", "{'name': 'traccar', 'role': 'feed'}")
                        .get("token")
                        .asText());
        String first = position("8601", "Loader", 14, "'hours': 900000000, 'coolantTemp': 91");
        String alarm = first.replaceFirst(
                "\\{",
                "{'event': {'type': 'alarm', 'eventTime': '" + Site.day(14) + "', 'attributes': {'alarm': 'fault'}}, ");

        for (String post : List.of(position("8601", "Loader", 15, "'hours': 918000000"), first, first, alarm, alarm)) {
            traccar.call(
                    202, "POST", "feeds/traccar/messages", post.replace('\'', '"'), "Content-Type", "application/json");
        }

        site.awaitMeters("8601", 250.0, 255.0);
        assertThat(site.history("8601", "signal.measured")).hasSize(1);
        assertThat(site.api().get("assets/8601").get("failures").asInt()).isOne();
    }

    @Test
    void aTraccarDeviceWithOnlyTotalDistanceIsNamedAndCountsOnceTheFeedTakesThat() {
        site.register("truck", "8801", "8802");
        site.api().settle();
        site.define("summed", "{'type': 'traccar'}", "");
        post(202, "summed", position("8802", "Bus", 1, "'odometer': 7000, 'totalDistance': 10"));
        assertThat(post(202, "summed", position("8802", "Bus", 2, "'totalDistance': 20"))
                        .get("faults"))
                .isEmpty();
        assertThat(post(202, "summed", position("8801", "Van", 1, "'totalDistance': 51500"))
                        .get("faults"))
                .hasSize(1);
        assertThat(site.awaitFeed("summed", "state", "refusing")
                        .get("lastError")
                        .asText())
                .contains("8801", "no odometer", "totalDistance");
        site.define("summed", "{'type': 'traccar', 'distance': 'total-distance'}", "");
        site.awaitMeters("8801", 51.5);
    }

    @Test
    void aTraccarAlarmOnEveryOtherPositionIsOneFailureAndOneRepair() {
        site.register("pump", "8901");
        site.api().settle();
        site.define("alarms", "{'type': 'traccar', 'failureAlarms': ['fault']}", "");
        for (int i = 0; i < 12; i++) {
            String time = Site.day(19).plusSeconds(600L * i).toString();
            String event =
                    "'event': {'type': 'alarm', 'eventTime': '" + time + "', 'attributes': {'alarm': 'fault'}}, ";
            post(
                    202,
                    "alarms",
                    "{%s'position': {'deviceTime': '%s', 'attributes': {'hours': %d}}, 'device': {'uniqueId': '8901'}}"
                            .formatted(i % 2 == 0 ? event : "", time, 600_000 * i));
        }
        site.api().settle();
        assertThat(site.history("8901", "failure.occurred")).hasSize(1);
        assertThat(site.api().get("work-orders").get("items"))
                .filteredOn(it -> it.get("assetId").asText().equals("8901")
                        && it.get("kind").asText().equals("repair"))
                .hasSize(1);
    }

    @Test
    void traccarsCodesWaitForTheirAssetAndClearWhenAListLacksThem() {
        site.define("obd", "{'type': 'traccar'}", "");
        post(202, "obd", position("8702", "Van", 17, "'hours': 3600000, 'dtcs': 'P0301 P0420'"));
        post(202, "obd", position("8702", "Van", 18, "'hours': 7200000"));
        post(202, "obd", position("8702", "Van", 19, "'hours': 10800000, 'dtcs': 'P0420'"));
        site.call(200, "PUT", "feeds/obd/devices/8702", "{'classId': 'pump', 'assetId': 'obd-van'}");
        site.awaitMeters("obd-van", 1.0, 2.0, 3.0);
        assertThat(site.api().get("assets/obd-van").get("faults"))
                .extracting(
                        it -> it.get("code").asText() + " " + it.get("state").asText())
                .containsExactly("P0420 active", "P0301 cleared");
    }

    @Test
    void theReadingsOfAnUnmatchedDeviceWaitAndCountOnceItIsAdopted() {
        site.register("truck", "known");
        site.define("yard", "{'type': 'traccar'}", "");
        post(202, "yard", position("71", "known", 1, "'odometer': 120500"));
        post(202, "yard", position("72", "fresh", 2, "'hours': 72000000"));
        post(202, "yard", position("72", "fresh", 1, "'hours': 36000000"));
        post(202, "yard", position("72", "fresh", 1, "'hours': 36000000"));
        post(202, "yard", position("73", "van", 1, "'odometer': 5000"));
        assertThat(site.awaitFeed("yard", "unmatched", "3").get("held").asInt()).isEqualTo(4);
        assertThat(site.api()
                        .get("feeds/yard/devices?state=unmatched")
                        .at("/items/0/suggestion")
                        .asText())
                .isEqualTo("known");
        assertThat(site.call(400, "PUT", "feeds/yard/devices/73", "{'classId': 'pump'}")
                        .toString())
                .contains("counts hours", "5 km");
        site.call(400, "PUT", "feeds/yard/devices/73", "{'assetId': 'no-such-asset'}");

        assertThat(site.call(200, "POST", "feeds/yard/adoption", "{'classId': 'pump'}"))
                .isEqualTo(Documents.json("{'matched': 1, 'registered': 1, 'left': 1}"));
        site.awaitMeters("known", 120.5);
        site.awaitMeters("fresh", 10.0, 20.0);
        assertThat(site.api().get("assets/fresh").get("meter").asDouble()).isEqualTo(20);

        site.call(200, "PUT", "feeds/yard/devices/73", "{'ignored': true}");
        post(202, "yard", position("73", "van", 2, "'odometer': 6000"));
        assertThat(site.awaitFeed("yard", "held", "0").get("unmatched").asInt()).isZero();
    }

    @Test
    void aMessageThatAWrongMappingRefusedCountsOnceTheMappingIsMended() {
        site.register("pump", "w1");
        site.define("mended", WEBHOOK.replace("'field': 'hours'", "'field': 'horus'"), "");
        assertThat(post(400, "mended", Site.reading("w1", 1, 9)).toString()).contains("no value at horus");
        post(400, "mended", "not JSON");
        assertThat(site.awaitFeed("mended", "state", "refusing").get("refused").asInt())
                .isEqualTo(2);

        site.define("mended", WEBHOOK, "");
        site.awaitMeters("w1", 9.0);
        assertThat(site.awaitFeed("mended", "refused", "1").get("state").asText())
                .isEqualTo("working");
        assertThat(site.api().get("feeds/mended/refusals").at("/items/0/body").asText())
                .isEqualTo("not JSON");

        JsonNode taken = post(202, "mended", "[" + Site.reading("w1", 2, -1) + ", " + Site.reading("w1", 3, 19) + "]");
        assertThat(taken.get("faults")).hasSize(1);
        site.awaitMeters("w1", 9.0, 19.0);
    }

    @Test
    void aTrialShowsWhatASampleGivesAndStoresNothing() {
        assertThat(site.call(
                        200,
                        "POST",
                        "feed-trials",
                        "{'mapping': " + Site.MAPPING + ", 'sample': " + Site.reading("tried", 1, 4.5) + "}"))
                .isEqualTo(Documents.json("{'reports': [{'device': 'tried', 'readings': [{'type': 'meter', 'time': '"
                        + Site.day(1) + "', 'value': 4.5, 'unit': 'hours'}]}], 'faults': []}"));
        site.call(404, "GET", "assets/tried", "");
    }

    @Test
    void aPostThatCannotBeTakenSaysWhy() {
        site.define("shut", WEBHOOK, ", 'enabled': false");
        post(409, "shut", Site.reading("s", 1, 1));
        post(404, "absent", Site.reading("s", 1, 1));
        post(413, "shut", " ".repeat((1 << 20) + 1));
    }

    @Test
    void onlyAnAdminSeesWhereAFeedComesFromAndCanPutBackWhatWasShown() {
        JsonNode shown = site.define("seen", WEBHOOK, "");
        assertThat(site.api().call(200, "PUT", "feeds/seen", shown.toString())).isEqualTo(shown);
        var viewer = new Api(
                site.api().port(),
                site.call(201, "POST", "tokens", "{'name': 'viewer', 'role': 'viewer'}")
                        .get("token")
                        .asText());
        assertThat(viewer.get("feeds").findValues("source")).isEmpty();
        assertThat(viewer.get("feeds/seen").has("source")).isFalse();
    }
}
