package io.fettle.domain.usage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventData.AssetRegistered;
import io.fettle.domain.event.EventData.ConditionsChanged;
import io.fettle.domain.event.EventData.MaintenanceDone;
import io.fettle.domain.event.EventData.MeterRead;
import io.fettle.domain.event.EventData.MeterReplaced;
import io.fettle.domain.event.EventData.MissionEnded;
import io.fettle.domain.event.EventData.MissionStarted;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.wear.WearState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TrackingTest {
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");
    private static final Catalog CATALOG =
            new Catalog(Map.of()).with("pump", new AssetClass.Version(START, Json.readOwn("""
            {"usageUnit": "hours", "currency": "EUR", "lifetime": {"family": "weibull", "shape": 2, "scale": 1000},
             "costs": {"repair": 2000, "pm": 300}, "policy": {"type": "periodic"}}""", ClassSpec.class)));

    private final List<StoredEvent> history = new ArrayList<>(List.of(new StoredEvent(
            0,
            new Event(
                    "/test", "0", "a", START, new AssetRegistered("pump", null, null, 0.0, null, null, null, null)))));

    private void add(double day, EventData data) {
        history.add(new StoredEvent(
                history.size(), new Event("/test", "e" + history.size(), "a", Days.after(START, day), data)));
    }

    private Tracking start() {
        return Tracking.starting("a", history.get(0).entry(), START, CATALOG);
    }

    private Tracking.Result fold() {
        Tracking tracking = start();
        history.forEach(tracking::add);
        return tracking.finish();
    }

    @Test
    void agesMatchAPlainSumWhateverTheNoiseAndWhereverTheFoldIsSaved() {
        for (int seed = 0; seed < 30; seed++) {
            var random = new Random(seed);
            history.subList(1, history.size()).clear();
            double severity = 1;
            double wear = 0;
            double offset = 0;
            int wild = 0;
            // A steady 10 hours a day, so that interpolation is exact.
            for (int day = 1; day <= 300; day++) {
                wear += 10 * Math.sqrt(severity);
                double meter = 10 * day - offset;
                switch (day % 3 == 0 ? 0 : random.nextInt(7)) {
                    case 1 -> {
                        severity = random.nextDouble(0.5, 4);
                        add(day, new ConditionsChanged(severity, null));
                    }
                    case 2 -> {
                        double effectiveness = random.nextDouble();
                        wear *= 1 - effectiveness;
                        add(
                                day,
                                new MaintenanceDone(
                                        JobKind.PM,
                                        effectiveness,
                                        null,
                                        null,
                                        null,
                                        random.nextBoolean() ? meter : null));
                    }
                    case 3 -> {
                        wild++;
                        add(day, new MeterRead(meter + 1000.0 * (1 + random.nextInt(50))));
                    }
                    case 4 -> {
                        add(day, new MeterReplaced(meter, 7.0));
                        offset = 10 * day - 7;
                    }
                    default -> add(day, new MeterRead(meter));
                }
            }
            Tracking.Result whole = fold();
            assertThat(worn(whole).usage()).as("seed %d", seed).isEqualTo(3000);
            assertThat(worn(whole).state().virtualAge()).as("seed %d", seed).isCloseTo(wear, withinPercentage(1e-8));
            assertThat(whole.flags()).hasSize(wild);

            Tracking stepwise = start();
            for (StoredEvent event : history) {
                stepwise.add(event);
                stepwise = new Tracking("a", stepwise.finish().track(), CATALOG);
            }
            assertThat(stepwise.finish().track()).isEqualTo(whole.track());
        }
    }

    @Test
    void theTrackStaysSmallOnALongHistoryOfGoodOrBadMeters() {
        for (int i = 1; i <= 20_000; i++) {
            add(i / 10.0, new MeterRead(i <= 10_000 ? i : 3.0));
        }
        Tracking.Result result = fold();
        assertThat(worn(result).usage()).isEqualTo(10_000);
        assertThat(result.flags()).hasSize(10_000);
        assertThat(Json.write(result.track()).length()).isLessThan(4000);
    }

    @Test
    void aThousandChangesOfSeverityBetweenTwoReadingsAreEachWeighed() {
        for (int i = 0; i < 1000; i++) {
            add(i / 100.0, new ConditionsChanged(i % 2 == 0 ? 4 : 9, null));
        }
        add(10, new MeterRead(100.0));
        assertThat(worn(fold()).state().virtualAge()).isCloseTo(50 * 2 + 50 * 3, within(1e-6));
    }

    @Test
    void eventsOfOneDateFollowTheirMetersAcrossASwap() {
        add(200, new MeterRead(5.0));
        add(200, new MeterReplaced(2700, 0.0));
        add(200, new MaintenanceDone(JobKind.PM, null, null, null, null, 2690.0));
        Tracking.Result result = fold();
        assertThat(worn(result).usage()).isEqualTo(2705);
        assertThat(worn(result).state().sincePm()).isEqualTo(15);
        assertThat(result.flags()).isEmpty();
    }

    @Test
    void atOneInstantWhatEndsComesBeforeWhatStartsAndAMissionOfNoLengthStaysOver() {
        add(1, new MissionStarted("a", 4.0, null, null));
        add(2, new MissionStarted("b", 9.0, null, 10.0));
        add(2, new MissionEnded("a", null));
        assertThat(worn(fold()).severity()).isEqualTo(9);
        add(3, new MissionEnded("b", null));
        add(4, new MissionStarted("c", 16.0, null, null));
        add(4, new MissionEnded("c", null));
        assertThat(worn(fold()).mission()).isNull();
        assertThat(worn(fold()).severity()).isEqualTo(1);
    }

    @Test
    void aMajorFailureAndItsReplacementOnOneDateLeaveTheAssetInServiceWhateverTheirMeters() {
        for (Double written : Arrays.asList(null, 800.0)) {
            history.subList(1, history.size()).clear();
            add(90, new EventData.FailureOccurred(EventData.FailureKind.MAJOR, null, null, null, written));
            add(90, new MaintenanceDone(JobKind.REPLACEMENT, null, null, null, null, 80.0));
            add(90, new MeterRead(83.0));
            assertThat(worn(fold()).status()).isEqualTo(AssetStatus.IN_SERVICE);
        }
    }

    @Test
    void aWholeMissionOnOneDateRunsAtItsBookedSeverity() {
        add(1, new EventData.MissionBooked("m", START, START.plusSeconds(9), 8, 4.0, null, null));
        add(1, new MissionStarted("m", null, null, 10.0));
        add(1, new MeterRead(18.0));
        add(1, new MissionEnded("m", null));
        assertThat(worn(fold()).state().virtualAge()).isEqualTo(10 + 8 * 2);
        assertThat(worn(fold()).mission()).isNull();
    }

    @Test
    void twoMissionsOnOneDateAreBothOver() {
        for (String mission : List.of("a", "b")) {
            add(1, new MissionStarted(mission, 3.0, null, null));
            add(1, new MissionEnded(mission, null));
        }
        add(10, new MeterRead(100.0));
        assertThat(worn(fold()).state().virtualAge()).isEqualTo(100);
    }

    @Test
    void aSwapReportedTwiceCountsOnceAndItsOldMeterOutranksATypoBeforeIt() {
        add(100, new MeterRead(1000.0));
        add(200, new MeterRead(2100.0));
        add(300, new MeterReplaced(1200, 0.0));
        add(302, new MeterReplaced(1200, 0.0));
        add(400, new MeterRead(1300.0));
        assertThat(worn(fold()).usage()).isEqualTo(2500);
        assertThat(fold().flags()).hasSize(2);
    }

    private TrackedAsset worn(Tracking.Result result) {
        return WearState.ofWhole(result, CATALOG);
    }
}
