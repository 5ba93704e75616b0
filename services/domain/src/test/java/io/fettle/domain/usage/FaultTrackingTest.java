package io.fettle.domain.usage;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.common.json.Json;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.Fault;
import io.fettle.domain.asset.FaultToRepair;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.EventData.FaultReported;
import io.fettle.domain.event.JobKind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FaultTrackingTest {

    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
    private static final double MINUTE = 1 / 1440.0;

    private final List<StoredEvent> history = new ArrayList<>();
    private Catalog catalog = new Catalog(Map.of());

    FaultTrackingTest() {
        define(
                0,
                "{'code': 'D*', 'action': 'down'}, {'code': 'O*', 'action': 'order'}, {'code': 'I*', 'action': 'ignore'}, {'code': 'P1', 'action': 'order', 'item': 'pump'}");
        add(-100, new EventData.AssetRegistered("c", null, null, 0.0, null, null, null, null));
    }

    private void define(double day, String rules) {
        String spec = "{'usageUnit': 'hours', 'currency': 'EUR', 'policy': {'type': 'run-to-failure'}, 'faultRules': ["
                + rules
                + "], 'items': [{'id': 'pump', 'policy': {'type': 'run-to-failure'}}, {'id': 'fan', 'policy': {'type': 'run-to-failure'}}]}";
        catalog = catalog.with(
                "c",
                new AssetClass.Version(Days.after(START, day), Json.readOwn(spec.replace('\'', '"'), ClassSpec.class)));
    }

    private void add(double day, EventData data) {
        history.add(new StoredEvent(
                history.size(), new Event("/test", "e" + history.size(), "a", Days.after(START, day), data)));
    }

    private void report(double day, String code, boolean active) {
        add(day, new FaultReported(code, null, active, null, null));
    }

    private void job(double day, JobKind kind, String item, EventData.FailureKey named, boolean passed) {
        add(day, new EventData.MaintenanceDone(kind, null, null, null, null, null, null, named, null, item, passed));
    }

    private void repair(double day, String code) {
        job(day, JobKind.REPAIR, null, Fault.keyOf("a", code), true);
    }

    private Tracking started() {
        return Tracking.starting(
                "a", history.get(0).entry(), history.get(0).event().time(), catalog);
    }

    private Tracking.Result fold() {
        Tracking tracking = started();
        history.forEach(tracking::add);
        return tracking.finish();
    }

    private List<String> toRepair() {
        List<FaultToRepair> faults = fold().asset().facts().faults();
        return faults == null
                ? List.of()
                : faults.stream()
                        .map(it -> it.code() + (it.down() ? " down" : ""))
                        .toList();
    }

    @Test
    void aFlickeringCodeIsOneFaultThatQueuesNothingAndChangesNoFactWithinADay() {
        report(1, "D1", true);
        Tracking.Result first = fold();
        for (int minute = 1; minute < 1400; minute++) {
            report(1 + minute * MINUTE, "d1", minute % 2 == 0);
        }
        Tracking.Result last = fold();
        assertThat(last.asset()).isEqualTo(first.asset());
        assertThat(last.track().main()).isEqualTo(first.track().main());
        assertThat(last.track().faults())
                .singleElement()
                .satisfies(it -> assertThat(it.reports().onsets()).isEqualTo(700));
        assertThat(last.asset().facts().failures()).isZero();
        assertThat(last.steps()).hasSameSizeAs(first.steps());
    }

    @Test
    void aCodeLingersForAnHourAfterItsRepairUnlessItHadCleared() {
        report(1, "D1", true);
        repair(2, "D1");
        report(2 + 30 * MINUTE, "D1", true);
        assertThat(toRepair()).isEmpty();
        report(2 + 31 * MINUTE, "D1", false);
        report(2 + 32 * MINUTE, "D1", true);
        assertThat(toRepair()).containsExactly("D1 down");
        repair(3, "D1");
        report(3 + 61 * MINUTE, "D1", true);
        assertThat(fold().track().faults()).hasSize(3);
    }

    @Test
    void aReleaseHoldsThroughRepeatsAndNotForANewFault() {
        report(1, "D1", true);
        add(2, new EventData.AssetReleased(null, null));
        report(3, "D1", true);
        assertThat(toRepair()).containsExactly("D1");
        report(34, "D1", true);
        assertThat(toRepair()).containsExactly("D1 down");
    }

    @Test
    void onlyWorkThatIsAboutAFaultEndsIt() {
        Stream.of("P1", "O1", "I1", "N1").forEach(it -> report(1, it, true));
        job(2, JobKind.REPAIR, null, null, true);
        job(3, JobKind.REPLACEMENT, "fan", null, true);
        job(4, JobKind.PM, null, null, true);
        assertThat(toRepair()).containsExactly("P1", "O1");
        job(5, JobKind.REPLACEMENT, "pump", null, true);
        assertThat(toRepair()).containsExactly("O1");
        job(6, JobKind.REPLACEMENT, null, null, true);
        assertThat(fold().track().faults())
                .extracting(it -> it.end().by())
                .containsExactly(Fault.Ending.REPLACED, Fault.Ending.REPLACED, Fault.Ending.REPLACED);
    }

    @Test
    void aRepairThatFailsHandsTheFaultToTheNext() {
        report(1, "D1", true);
        job(2, JobKind.REPAIR, null, Fault.keyOf("a", "D1"), false);
        var failed = new EventData.FailureKey("/test", "e2");
        assertThat(fold().asset().facts().stoppages().isDownBy(failed.digest())).isTrue();
        job(3, JobKind.REPAIR, null, failed, true);
        assertThat(fold().asset().facts().stoppages()).isNull();
    }

    @Test
    void aRuleReachesBackAWeek() {
        report(-8, "D1", true);
        report(-6, "D2", true);
        report(10, "X1", true);
        report(15, "X2", true);
        assertThat(toRepair()).containsExactly("D2 down");
        define(20, "{'code': 'X*', 'action': 'down'}");
        assertThat(toRepair()).containsExactly("X2 down");
        report(21, "X1", true);
        assertThat(toRepair()).containsExactly("X1 down", "X2 down");
    }

    @Test
    void aFloodOfDifferentCodesPushesOutNoGraverOne() {
        report(1, "O-first", true);
        IntStream.range(0, 500).forEach(i -> report(2 + i * MINUTE, "note " + i, true));
        assertThat(toRepair()).containsExactly("O-first");
        IntStream.range(0, 60).forEach(i -> report(3 + i * MINUTE, "O" + i, true));
        assertThat(fold().flags()).hasSize(61 - FaultTracking.MOST);
        report(4, "D1", true);
        assertThat(toRepair()).hasSize(FaultTracking.MOST).contains("D1 down");
    }

    @Test
    void anyHistoryGivesTheSameFaultsWhereverItIsPaused() {
        for (int seed = 0; seed < 100; seed++) {
            var random = new Random(seed);
            history.subList(1, history.size()).clear();
            double day = 0;
            for (int i = 0; i < 120; i++) {
                day += random.nextInt(20) == 0 ? 35 : random.nextInt(3) * 20 * MINUTE;
                String code = List.of("D1", "O1", "P1", "I1", "N1").get(random.nextInt(5));
                switch (random.nextInt(10)) {
                    case 0 -> repair(day, code);
                    case 1 -> add(day, new EventData.AssetReleased(null, null));
                    default -> report(day, code, random.nextInt(3) > 0);
                }
            }
            Tracking tracking = started();
            for (int i = 0; i < history.size(); i++) {
                if (i > 0
                        && history.get(i)
                                .event()
                                .time()
                                .isAfter(history.get(i - 1).event().time())) {
                    tracking = new Tracking("a", tracking.pause(), catalog);
                }
                tracking.add(history.get(i));
            }
            List<Fault> faults = tracking.finish().track().faults();
            assertThat(faults).as("seed " + seed).isEqualTo(fold().track().faults());
            assertThat(faults.stream().filter(it -> it.end() == null).map(Fault::code))
                    .doesNotHaveDuplicates()
                    .doesNotContain("I1");
        }
    }
}
