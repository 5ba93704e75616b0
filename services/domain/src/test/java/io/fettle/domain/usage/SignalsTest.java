package io.fettle.domain.usage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.Step;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventData.MeterRead;
import io.fettle.domain.event.EventData.SignalMeasured;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.wear.WearState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The load is the severity here, and the shape is 2: an hour at a load of z adds √z hours of virtual age. */
class SignalsTest {
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");
    private static final String LOAD = "'signal': 'load', 'mapping': {'type': 'table', 'points':"
            + " [{'value': 0.25, 'severity': 0.25}, {'value': 16, 'severity': 16}]}";

    private final List<StoredEvent> history = new ArrayList<>();
    private Catalog catalog = new Catalog(Map.of());

    SignalsTest() {
        define("pump", "hours", LOAD);
        add(0, new EventData.AssetRegistered("pump", null, null, 0.0, null, null, null, null));
    }

    private void define(String id, String unit, String severity) {
        String spec = "{'usageUnit': '" + unit + "', 'currency': 'EUR', 'policy': {'type': 'periodic'},"
                + " 'lifetime': {'family': 'weibull', 'shape': 2, 'scale': 1000}, 'severity': {" + severity + "}}";
        catalog =
                catalog.with(id, new AssetClass.Version(START, Json.readOwn(spec.replace('\'', '"'), ClassSpec.class)));
    }

    private void add(double day, EventData data) {
        history.add(new StoredEvent(
                history.size(), new Event("/test", "e" + history.size(), "a", Days.after(START, day), data)));
    }

    private void load(double day, double value) {
        add(day, new SignalMeasured("load", value, null));
    }

    private Tracking.Result fold() {
        Tracking tracking = Tracking.starting("a", history.get(0).entry(), START, catalog);
        history.stream().sorted(Comparator.comparing(it -> it.event().time())).forEach(tracking::add);
        return tracking.finish();
    }

    private void assertWear(double expected) {
        assertThat(worn(fold()).state().virtualAge()).isCloseTo(expected, within(1e-6));
    }

    @Test
    void eachValueWeighsTheUsageUpToTheNextAndOtherSignalsNone() {
        add(0, new SignalMeasured("load", 4, 0.0));
        add(0.5, new SignalMeasured("load", 9, 10.0));
        add(0.7, new SignalMeasured("heat", 16, null));
        add(1, new MeterRead(13.0));
        assertWear(10 * 2 + 3 * 3);
    }

    /** The mean load, 8.125, would give 2.85 an hour. */
    @Test
    void aLoadThatSwingsWearsByTheMeanOfItsRootsAndNotTheRootOfItsMean() {
        for (int hour = 0; hour < 240; hour++) {
            load(hour / 24.0, hour % 2 == 0 ? 0.25 : 16);
        }
        add(10, new MeterRead(100.0));
        assertWear(100 * (0.5 + 4) / 2);
        assertThat(worn(fold()).pace().severity()).isCloseTo(8.125, within(1e-9));
    }

    @Test
    void aYearOfNoiseIsWeighedWithinAFifthOfAPercentInFewStepsAndASmallTrack() {
        var random = new Random(1);
        double wear = 0;
        for (int tick = 0; tick < 36_500; tick++) {
            double value = Math.pow(2, random.nextDouble(-2, 4));
            add(tick / 100.0, new SignalMeasured("load", value, tick % 100 == 0 ? Double.valueOf(tick / 10.0) : null));
            wear += 0.1 * Math.sqrt(value);
        }
        add(365, new MeterRead(3650.0));
        Tracking.Result result = fold();
        assertThat(worn(result).state().virtualAge()).isCloseTo(wear, withinPercentage(0.2));
        assertThat(result.steps()).hasSizeLessThan(15 * 54);
        assertThat(Json.write(result.track()).length()).isLessThan(12_000);
    }

    @Test
    void aFloodWithoutMetersMovesNeitherInterpolationNorThePace() {
        add(4, new EventData.MaintenanceDone(JobKind.PM, null, null, null, null, null));
        add(10, new MeterRead(100.0));
        TrackedAsset plain = worn(fold());
        for (int tick = 0; tick < 12_000; tick++) {
            load(tick / 1000.0, 4);
        }
        TrackedAsset flooded = worn(fold());
        assertThat(flooded.state().sincePm()).isEqualTo(60);
        assertThat(flooded.asOf()).isEqualTo(plain.asOf());
        assertThat(flooded.pace().readAt()).isEqualTo(plain.pace().readAt());
        assertThat(flooded.pace().usagePerDay()).isEqualTo(10);
        assertWear(60 * 2);
    }

    @Test
    void aWildValueCountsOnlyAtTheTablesEndAndUntilTheNextOrNotAtAllOutsideTheSensorsRange() {
        for (int hour = 0; hour < 24; hour++) {
            load(hour / 24.0, hour == 7 ? 65_535 : 1);
        }
        add(1, new MeterRead(24.0));
        assertWear(23 + 4);
        define("pump", "hours", LOAD + ", 'highestValue': 125");
        assertWear(24);
        assertThat(fold().flags())
                .extracting(EventFlag::reason)
                .containsExactly("The value, 65,535, is above the class's highest, 125.");
    }

    @Test
    void aValueReplacesTheMissionsSeverityWhichReturnsWhenTheSignalIsSilent() {
        add(0, new EventData.MissionStarted("m", 9.0, null, null));
        load(0, 4);
        add(1, new MeterRead(10.0));
        assertThat(worn(fold()).severity()).isEqualTo(4);
        add(5, new EventData.ConditionsChanged(16, 50.0));
        add(6, new MeterRead(60.0));
        assertWear(10 * 2 + 40 * 3 + 10 * 4);
        assertThat(worn(fold()).severity()).isEqualTo(16);
    }

    @Test
    void aShiftsUsageFallsInTheHoursInWhichTheDeviceSpokeAsFarAsTheyCanHoldIt() {
        define("pump", "hours", LOAD + ", 'holdHours': 1");
        for (int hour = 8; hour < 16; hour++) {
            load(hour / 24.0, 4);
        }
        add(1, new MeterRead(7.0));
        assertWear(7 * 2);
        load(1.5, 9);
        add(2, new MeterRead(17.0));
        assertWear(7 * 2 + 1 * 3 + 9);
    }

    @Test
    void thePresentSeverityIgnoresNoiseAndFollowsALastingChange() {
        var random = new Random(2);
        List<Double> shown = new ArrayList<>();
        for (int hour = 0; hour <= 24 * 40; hour++) {
            add(
                    hour / 24.0,
                    new SignalMeasured("load", (hour < 480 ? 2 : 6) * random.nextDouble(0.8, 1.2), hour / 2.0));
            if (hour > 120 && hour < 480 && hour % 12 == 0) {
                shown.add(worn(fold()).severity());
            }
        }
        assertThat(shown).containsOnly(shown.get(0));
        assertThat(shown.get(0)).isCloseTo(2, withinPercentage(6));
        assertThat(worn(fold()).severity()).isCloseTo(6, withinPercentage(6));
    }

    @Test
    void theFirstTwoDaysDoNotSetTheUsualSeverity() {
        load(0, 16);
        add(0.1, new MeterRead(1.0));
        assertThat(worn(fold()).pace().severity()).isEqualTo(1);
        assertWear(4);
    }

    @Test
    void aFailureIsRecordedAtTheSeverityOfItsMoment() {
        load(0, 9);
        load(0.5, 4);
        add(1, new EventData.FailureOccurred(null, null, null, null, 10.0));
        assertThat(fold().steps().stream())
                .filteredOn(it -> it.kind() == Step.Kind.FAILURE)
                .extracting(it -> it.run().severity())
                .containsExactly(4.0);
    }

    @Test
    void valuesBetweenDistrustedMetersStillCount() {
        for (int day = 0; day < 30; day++) {
            add(day + 0.5, new MeterRead(1e6 * (30 - day)));
            load(day, day < 10 ? 4 : 9);
        }
        add(30, new MeterRead(300.0));
        assertWear(100 * 2 + 200 * 3);
    }

    @Test
    void afterAChangeOfClassValuesGoThroughTheNewMapping() {
        define(
                "other",
                "hours",
                "'signal': 'load', 'mapping': {'type': 'exponential', 'slope': 1, 'reference': 0, 'max': 9}");
        load(0, 4);
        add(0.25, new EventData.AssetUpdated("other", null, null, null, null, 2.0));
        add(0.5, new SignalMeasured("load", 4, 5.0));
        add(1, new MeterRead(10.0));
        assertWear(2 * 2 + 3 + 5 * 3);
    }

    @Test
    void aClassThatCountsDaysIsProjectedAtAValueOnlyWhileItStands() {
        catalog = new Catalog(Map.of());
        define("pump", "days", LOAD);
        load(1, 4);
        load(2, 9);
        TrackedAsset later = worn(fold())
                .projectedTo(Days.after(START, 10), catalog.get("pump").spec());
        assertThat(later.state().virtualAge()).isCloseTo(1 + 2 + 3 + 7, within(1e-9));
        assertThat(later.severity()).isEqualTo(1);
        add(10, new EventData.AssetUpdated(null, "renamed", null, null, null, null));
        assertWear(1 + 2 + 3 + 7);
    }

    private TrackedAsset worn(Tracking.Result result) {
        return WearState.ofWhole(result, catalog);
    }
}
