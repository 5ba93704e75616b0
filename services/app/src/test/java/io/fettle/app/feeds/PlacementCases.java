package io.fettle.app.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.server.DatabaseAddress;
import io.fettle.app.support.Browsing;
import io.fettle.app.support.Documents;
import io.fettle.app.support.Postgres;
import io.fettle.domain.event.Event;
import io.fettle.domain.feed.DevicePlacement;
import io.fettle.platform.database.Database;
import io.fettle.store.feed.DeviceEvents;
import io.fettle.store.feed.Devices;
import io.fettle.store.feed.PlacementTable;
import java.util.List;
import java.util.Map;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Devices that are on an asset from a time, with an offset. */
abstract class PlacementCases {
    private static final String DEVICES = "feeds/placed/devices/";

    private final Site site;

    PlacementCases(Site site) {
        this.site = site;
    }

    @BeforeEach
    void define() {
        site.define("placed", "{'type': 'webhook', 'mapping': " + Site.MAPPING + "}", "");
    }

    private void post(String device, int day, double hours) {
        site.call(202, "POST", "feeds/placed/messages", Site.reading(device, day, hours));
    }

    /** Answers the route of its last placement. */
    private String put(String device, String fields) {
        JsonNode placements =
                site.call(200, "PUT", DEVICES + device, "{" + fields + "}").get("placements");
        return DEVICES + device + "/placements/"
                + placements.path(placements.size() - 1).path("id").asText();
    }

    private static String from(int day) {
        return "'from': '" + Site.day(day).plusSeconds(60) + "'";
    }

    private void machine(String id, double hours) {
        site.api()
                .offer(List.of(
                        Documents.event(id, Site.day(0), "asset.registered", "'classId': 'pump', 'meter': " + hours)));
        site.api().settle();
    }

    private void awaitAge(String asset, double hours) {
        Site.soon()
                .untilAsserted(() -> assertThat(site.api()
                                .get("assets/" + asset)
                                .findValue("age")
                                .asDouble())
                        .isEqualTo(hours));
    }

    @Test
    void aDeviceThatOnlyLooksLikeAnAssetIsAskedAbout() {
        machine("M-F", 10);
        site.define("alike", "{'type': 'webhook', 'mapping': " + Site.MAPPING + "}", "");
        site.call(202, "POST", "feeds/alike/messages", Site.reading("m-f", 1, 12));
        assertThat(site.call(200, "POST", "feeds/alike/adoption", "{'classId': 'pump'}")
                        .get("left")
                        .asInt())
                .isOne();

        Browsing admin = new Browsing(site.api().port()).as("admin", site.api().token());
        assertThat(admin.post("/feed?id=alike", "form", "adopt", "device", "m-f", "assetId", "m-f", "classId", "pump")
                        .body())
                .contains("If the device is on that one");
        admin.post("/feed?id=alike", "form", "adopt", "device", "m-f", "assetId", "M-F", "classId", "pump");
        site.awaitMeters("M-F", 12.0);
    }

    @Test
    void aTrackerThatCountsFromZeroGoesOnFromTheMachinesOwnMeter() {
        machine("old", 4200);
        post("zero", 1, 0);
        post("zero", 6, 40);
        String placement = put("zero", "'assetId': 'old', 'meters': [{'shows': 4240}]");
        post("zero", 11, 80);
        site.awaitMeters("old", 4200.0, 4240.0, 4280.0);
        awaitAge("old", 4280);
        assertThat(site.api()
                        .get(DEVICES + "zero")
                        .at("/placements/0/meters/0/offset")
                        .asDouble())
                .isEqualTo(4200);

        site.call(
                200,
                "PUT",
                placement,
                "{'assetId': 'old', 'meters': [{'shows': 4245.5}], 'readAt': '" + Site.day(7) + "'}");
        site.awaitMeters("old", 4205.5, 4245.5, 4285.5);
    }

    @Test
    void aMoveThatIsEnteredLateTakesTheReadingsAlongAndCanBeTakenBackAndMadeAgain() {
        machine("first", 1000);
        machine("second", 300);
        put("roamer", "'assetId': 'first'");
        post("roamer", 1, 1008);
        post("roamer", 2, 1016);
        post("roamer", 3, 1028);
        post("roamer", 4, 1040);
        String move = "'assetId': 'second', 'meters': [{'shows': 300}], " + from(2);
        String placement = put("roamer", move);
        site.awaitMeters("second", 312.0, 324.0);
        site.awaitMeters("first", 1008.0, 1016.0);
        awaitAge("first", 1016);
        awaitAge("second", 324);
        assertThat(put("roamer", move)).isEqualTo(placement);

        site.call(200, "DELETE", placement, "");
        site.call(404, "DELETE", placement, "");
        site.awaitMeters("first", 1008.0, 1016.0, 1028.0, 1040.0);
        site.awaitMeters("second");

        put("roamer", move);
        post("roamer", 0, 1000);
        post("roamer", 4, 1040);
        site.awaitMeters("second", 312.0, 324.0);
        site.awaitMeters("first", 1000.0, 1008.0, 1016.0);
    }

    /** Each has the id of its first asset, and so gave that events which name no device. */
    @Test
    void twoTrackersThatChangedPlacesEachTakeOnlyTheirOwnReadings() {
        machine("left", 100);
        machine("right", 500);
        post("left", 1, 110);
        post("right", 1, 505);
        post("left", 2, 113);
        post("right", 2, 512);
        put("left", "'assetId': 'right', 'meters': [{'shows': 505}], " + from(1));
        site.awaitMeters("left", 110.0);
        put("right", "'assetId': 'left', 'meters': [{'shows': 110}], " + from(1));
        site.awaitMeters("left", 110.0, 117.0);
        site.awaitMeters("right", 505.0, 508.0);
    }

    @Test
    void aNewAssetStartsAtItsOwnMeterAndFollowsACorrectionWhileEarlierReadingsWait() {
        post("fitted", 1, 2);
        post("fitted", 3, 10);
        post("fitted", 4, 18);
        String placement =
                put("fitted", "'assetId': 'bought', 'classId': 'pump', 'meters': [{'offset': 2400}], " + from(2));
        site.awaitMeters("bought", 2410.0, 2418.0);
        assertThat(site.api().get(DEVICES + "fitted").get("held").asInt()).isOne();

        site.call(200, "PUT", placement, "{'assetId': 'bought', 'meters': [{'offset': 4200}]}");
        site.awaitMeters("bought", 4202.0, 4210.0, 4218.0);
        awaitAge("bought", 4218);
        assertThat(site.history("bought", "asset.registered"))
                .extracting(it -> it.get("meter").asDouble())
                .containsExactly(4202.0);
    }

    @Test
    void aMatchWithoutADateLeavesWhatHasCountedAndTakesWhatHasWaited() {
        site.register("pump", "one", "two");
        site.api().settle();
        put("plain", "'assetId': 'one'");
        post("plain", 1, 5);
        put("plain", "");
        post("plain", 2, 9);
        put("plain", "'assetId': 'two'");
        site.awaitMeters("two", 9.0);
        put("plain", "'assetId': 'one'");
        post("plain", 3, 12);
        site.awaitMeters("one", 5.0, 12.0);
        site.awaitMeters("two", 9.0);
    }

    @Test
    void aDeviceThatWasIgnoredLeavesItsPastWithTheAssetOfItsId() {
        machine("namesake", 0);
        machine("heir", 0);
        post("namesake", 1, 5);
        put("namesake", "'ignored': true");
        put("namesake", "'assetId': 'heir', 'meters': [{'shows': 0}]");
        post("namesake", 2, 9);
        site.awaitMeters("heir", 4.0);
        site.awaitMeters("namesake", 5.0);

        post("namesake", 3, 1);
        assertThat(site.api().get(DEVICES + "namesake").get("problem").asText()).contains("started again");
    }

    @Test
    void aPlacementThatCannotHoldNamesItsField() {
        machine("picky", 300);
        post("used", 1, 500);
        post("used", 2, 1040);
        Map.of(
                        "'meters': [{'shows': 324}]",
                        "below 0",
                        "'meters': [{'meterId': 'crane', 'shows': 1}]",
                        "meters[0].meterId",
                        "'meters': [{'shows': 1, 'offset': 1}]",
                        "meters[0].shows",
                        "'meters': [{'shows': 324}], 'readAt': '" + Site.day(1) + "', " + from(2),
                        "readAt",
                        from(30),
                        "future")
                .forEach((fields, complaint) -> assertThat(
                                site.call(400, "PUT", DEVICES + "used", "{'assetId': 'picky', " + fields + "}")
                                        .toString())
                        .contains(complaint));
        assertThat(site.api().get(DEVICES + "used").get("placements")).isEmpty();
        assertThat(site.call(400, "PUT", DEVICES + "unheard", "{'assetId': 'picky', 'meters': [{'shows': 1}]}")
                        .toString())
                .contains("no reading");
    }

    @Test
    void aMatchOfFormatOneBecomesAPlacementWhoseEventsCanBeToldOnlyFromALoneDevice() {
        DatabaseAddress address = Postgres.emptyDatabase();
        Flyway.configure()
                .dataSource(address.url(), address.user(), address.password())
                .target("3")
                .load()
                .migrate();
        Database database = Postgres.connect(address);
        database.run(sql -> sql.update("""
                insert into feed (id, source, enabled, pulled) values ('old', '{"type": "traccar"}', true, false);
                insert into asset (id, class_ids) values ('a', '{}'), ('b', '{}');
                insert into feed_device (feed_id, id, asset_id, seen_at) values ('old', 't1', 'a', now()), ('old', 't2', 'b', now()), ('old', 't3', 'b', now());
                insert into event (source, id, asset_id, type, time, data)
                select '/fettle/feeds/old', md5(id), id, 'fettle.meter.read', now() - interval '1 day', '{"meter": 5}' from asset
                """));
        address.migrate();

        assertThat(new Devices(database).find("old", "t1").orElseThrow())
                .satisfies(it -> assertThat(it.assetId()).isEqualTo("a"))
                .satisfies(it -> assertThat(it.placements())
                        .extracting(DevicePlacement::assetId, DevicePlacement::from)
                        .containsExactly(tuple("a", null)));
        assertThat(List.of("t1", "t2"))
                .extracting(id ->
                        database.transaction(sql -> new DeviceEvents(sql, new PlacementTable(sql, "old").find(id))
                                .metersFrom(Event.EARLIEST, 9)
                                .size()))
                .containsExactly(1, 0);
    }
}
