package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventType;
import io.fettle.domain.plan.Plan;
import io.fettle.model.ageing.AssetState;
import io.fettle.store.history.EventRows;
import io.fettle.tracker.derive.Thinning;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The short cuts that many events need must change no result. */
class VolumeStoriesIT {
    private static final double MINUTE = 1 / 1440.0;
    private static final String STEPS = "select to_jsonb(step) - 'written_at' from step order by asset_id, number";

    private final Rig rig = rig("");

    private static Rig rig(String changesToPump) {
        var rig = new Rig();
        rig.define("pump", changesToPump);
        return rig;
    }

    private static Event reading(double day, double meter) {
        return on(day, "meter.read", "'meter': " + meter);
    }

    @Test
    void aBacklogIsStoredInPartsWithEachEventOnceAndTheFirstOfAnId() {
        List<Event> events = new ArrayList<>();
        for (int n = 0; n < 3500; n++) {
            events.add(new Event(
                    "s\t\\N",
                    "r" + n,
                    "u" + n,
                    day(-9),
                    new EventData.AssetRegistered("pump", "\"Ü\n😀", null, 0.0, null, null, null, null)));
        }
        IntStream.range(0, 3500)
                .forEach(n -> events.add(new Event(
                        "s",
                        "m" + n,
                        "u" + n,
                        Instant.parse("2026-05-09T00:00:00.000001Z"),
                        new EventData.MeterRead(n / 100.0))));
        rig.track(events.subList(0, 10));
        events.add(new Event("s", "m3499", "u0", day(0), new EventData.MeterRead(50.0)));
        rig.track(events);

        assertThat(rig.database.<List<Event>>transaction(sql -> sql.list("select * from event", EventRows::read)))
                .containsExactlyInAnyOrderElementsOf(new HashSet<>(events.subList(0, 7000)));
        assertThat(rig.count("rejection")).isOne();
        assertThat(rig.texts("select count(*) from track where usage = substr(asset_id, 2)::float8 / 100"))
                .containsExactly("3500");
    }

    @Test
    void expectedReadingsReachThePlannerOnceADayAndAtTheDuePoint() {
        rig.send(on(-40, "asset.registered", "'classId': 'pump', 'meter': 0"), reading(-1.2, 388));
        assertThat(rig.next().dueUsage()).isEqualTo(400);

        rig.track(List.of(reading(-0.3, 397)));
        assertThat(rig.asset().usage()).isEqualTo(397);
        assertThat(rig.planner.plan()).isFalse();
        rig.track(List.of(reading(-0.1, 399)));
        assertThat(rig.planner.plan()).isTrue();

        rig.send(reading(-13 * MINUTE, 400));
        assertThat(rig.next().overdue()).isTrue();
        rig.send(reading(-12 * MINUTE, 9000));
        assertThat(rig.plan().flags()).contains(Plan.Flag.METER_DOUBTED);
    }

    @Test
    void aDamagedTrackIsMadeAgain() {
        rig.send(
                on(-9, "asset.registered", "'classId': 'pump', 'meter': 0"),
                on(-8, "maintenance.done", "'kind': 'pm', 'meter': 10"));
        rig.database.run(sql -> sql.update("update track set bookmark = substr(bookmark, 1, 40)"));
        rig.send(reading(-7, 25));
        assertThat(rig.asset().state()).isEqualTo(AssetState.used(25, 15, 15));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void thinningLeavesAboutAReadingADayAndChangesNoAgeEvenInAReplay(long seed) {
        String recorded = "'failuresRecordedSince': '" + day(-44.37) + "'";
        Rig thinned = rig(recorded);
        var random = new SplittableRandom(seed);
        List<Event> events = new ArrayList<>(List.of(on(-60, "asset.registered", "'classId': 'pump', 'meter': 0")));
        double meter = 0;
        for (int hour = 1; hour < 60 * 24; hour++) {
            double at = hour / 24.0 - 60;
            meter += random.nextDouble();
            events.add(reading(at, random.nextInt(300) == 0 ? 1e5 : meter));
            if (random.nextInt(100) == 0) {
                events.add(
                        random.nextBoolean()
                                ? on(at + 0.01, "failure.occurred", "")
                                : random.nextBoolean()
                                        ? on(at, "maintenance.done", "'kind': 'pm', 'effectiveness': 0.5")
                                        : on(
                                                at + 0.02,
                                                "conditions.changed",
                                                "'severity': " + random.nextDouble(0.5, 3)));
            }
        }
        thinned.send(events);
        TrackedAsset before = thinned.asset();
        List<String> steps = thinned.texts(STEPS);

        var thinning = new Thinning(thinned.database, thinned.clock, Duration.ofDays(10));
        assertThat(thinning.thin()).isTrue();
        assertThat(thinning.thin()).isFalse();
        List<Event> left = thinned.database.transaction(sql -> sql.list("select * from event", EventRows::read));
        assertThat(left).filteredOn(it -> it.time().isBefore(day(-10))).hasSizeBetween(50, 200);
        assertThat(left)
                .containsAll(events.stream()
                        .filter(it -> !it.time().isBefore(day(-10)) || it.type() != EventType.METER_READ)
                        .toList());

        Rig replayed = rig(recorded);
        replayed.send(left);
        for (Rig it : List.of(thinned, replayed)) {
            assertThat(it.asset().state()).isEqualTo(before.state());
            assertThat(it.asset().usage()).isEqualTo(before.usage());
            assertThat(it.texts(STEPS)).isEqualTo(steps);
        }
    }

    @Test
    void anAssetWithAReadingADayIsNotPlannedAgainByThinning() {
        rig.send(
                on(-60, "asset.registered", "'classId': 'pump', 'meter': 0"),
                reading(-59, 10),
                reading(-58, 20),
                reading(-57, 30));

        assertThat(new Thinning(rig.database, rig.clock, Duration.ofDays(10)).thin())
                .isTrue();

        assertThat(rig.count("event")).isEqualTo(4);
        assertThat(rig.planner.plan()).isFalse();
        assertThat(new Thinning(rig.database, rig.clock, Duration.ofDays(10)).thin())
                .isFalse();
    }

    @Test
    void oldSignalsAndCodesAreThinnedAndWhatIsLeftReplaysAlike() {
        String sensed =
                "'condition': {'signals': ['heat', 'fault:P1']}, 'faultRules': [{'code': 'P1', 'action': 'order'}],"
                        + " 'severity': {'signal': 'load', 'mapping': {'type': 'learned', 'slope': 0.03, 'reference': 50}}";
        Rig thinned = rig(sensed);
        var random = new Random(3);
        List<Event> events = new ArrayList<>(List.of(on(-61, "asset.registered", "'classId': 'pump', 'meter': 0")));
        for (int hour = 0; hour < 40 * 24; hour++) {
            events.add(on(
                    -60 + hour / 24.0,
                    "signals.measured",
                    "'values': {'heat': %s, 'load': %s}, 'meter': %s"
                            .formatted(random.nextInt(60, 80), random.nextInt(20, 80), hour == 500 ? 9 : hour / 2.0)));
            if (hour < 72) {
                events.add(on(-59.99 + hour / 24.0, "fault.reported", "'code': 'P1', 'description': 'Too hot'"));
            }
        }
        // Six hours apart, which is too little for one value's error to be made up for.
        events.add(on(-40.51, "mission.started", "'missionId': 'm'"));
        events.add(on(-40.26, "mission.ended", "'missionId': 'm'"));
        List<Event> imported = IntStream.range(0, 4)
                .mapToObj(row -> new Event(
                        Event.IMPORT_SOURCE,
                        "row" + row,
                        "a",
                        day(-50 + row / 99.0),
                        new EventData.SignalMeasured("iron", row, null)))
                .toList();
        events.addAll(imported);
        thinned.send(events);
        TrackedAsset before = thinned.asset();
        List<String> flags = thinned.flags("a");

        assertThat(new Thinning(thinned.database, thinned.clock, Duration.ofDays(10)).thin())
                .isTrue();

        thinned.settle();
        List<Event> left = thinned.database.transaction(sql -> sql.list("select * from event", EventRows::read));
        assertThat(left).hasSizeLessThan(events.size() / 3).containsAll(imported);
        assertThat(thinned.asset().usage()).isEqualTo(before.usage());
        assertThat(thinned.asset().state().virtualAge())
                .isCloseTo(before.state().virtualAge(), withinPercentage(1));
        assertThat(thinned.flags("a")).hasSize(1).isEqualTo(flags);
        Rig replayed = rig(sensed);
        replayed.send(left);
        for (String rows : List.of(STEPS, "select sample::text from sample order by start")) {
            assertThat(thinned.texts(rows)).isEqualTo(replayed.texts(rows));
        }

        List<Event> gone = events.stream().filter(it -> !left.contains(it)).toList();
        thinned.send(Documents.retraction(gone.get(0), day(0)));
        assertThat(thinned.texts("select sample::text from sample order by start"))
                .isEqualTo(replayed.texts("select sample::text from sample order by start"));
        thinned.send(events);
        assertThat(thinned.count("rejection")).isZero();
        assertThat(thinned.asset().state().virtualAge())
                .isCloseTo(before.state().virtualAge(), withinPercentage(5));
    }

    @Test
    void anAssetWhoseAgesDependOnItsOldReadingsKeepsThem() {
        // The load is high for twelve hours. Only the readings tell that the usage came after them.
        Rig sensed = rig(
                "'severity': {'signal': 'load', 'mapping': {'type': 'table', 'points': [{'value': 0, 'severity': 1}, {'value': 1, 'severity': 4}]}, 'holdHours': 12}");
        sensed.send(
                on(-60, "asset.registered", "'classId': 'pump', 'meter': 0"),
                on(-59.45, "signal.measured", "'signal': 'load', 'value': 1"));
        sensed.send(IntStream.range(1, 23)
                .mapToObj(hour -> reading(-59.45 + hour / 24.0, Math.max(0, hour - 12)))
                .toList());
        TrackedAsset before = sensed.asset();
        assertThat(new Thinning(sensed.database, sensed.clock, Duration.ofDays(10)).thin())
                .isTrue();
        assertThat(sensed.asset()).isEqualTo(before);
        assertThat(sensed.count("event")).isEqualTo(24);
    }
}
