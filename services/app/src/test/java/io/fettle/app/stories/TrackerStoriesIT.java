package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.event.CloudEvents;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.event.Rejection;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.policy.ActionKind;
import io.fettle.store.asset.AssetSearch;
import io.fettle.tracker.intake.Arrival;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrackerStoriesIT {
    private final Rig rig = new Rig();

    @Test
    void aWholeLife() {
        rig.define("pump", "");
        rig.send(
                on(
                        -100,
                        "asset.registered",
                        "'classId': 'pump', 'meter': 1000, 'age': 300, 'virtualAge': 40, 'sincePm': 40"),
                on(
                        -99,
                        "mission.booked",
                        "'missionId': 'm', 'startsAt': '" + day(-90) + "', 'endsAt': '" + day(-70)
                                + "', 'duration': 200, 'severity': 4, 'lessee': 'quarry'"),
                on(-90, "mission.started", "'missionId': 'm', 'meter': 1010"),
                on(-80, "conditions.changed", "'severity': 9"),
                on(-70, "meter.read", "'meter': 1110"));
        assertThat(rig.asset().state().virtualAge()).isCloseTo(40 + 10 + 50 * 2 + 50 * 3, within(1e-9));
        assertThat(rig.asset().mission().lessee()).isEqualTo("quarry");

        rig.send(
                on(-69, "mission.ended", "'missionId': 'm', 'meter': 1110"),
                on(-60, "failure.occurred", "'kind': 'major', 'meter': 1120"));
        assertThat(rig.asset().status()).isEqualTo(AssetStatus.OUT_OF_SERVICE);
        assertThat(rig.next())
                .extracting(PlannedAction::kind, PlannedAction::dueUsage, PlannedAction::dueAt)
                .containsExactly(ActionKind.REPLACEMENT, 1120.0, day(-60));

        rig.send(on(-55, "maintenance.done", "'kind': 'pm'"));
        assertThat(rig.orders())
                .extracting(WorkOrder::kind, WorkOrder::status)
                .containsExactly(
                        tuple(JobKind.PM, WorkOrder.Status.CANCELLED),
                        tuple(JobKind.REPLACEMENT, WorkOrder.Status.OPEN));

        rig.send(
                on(-50, "maintenance.done", "'kind': 'replacement', 'meter': 1120"),
                on(-40, "asset.updated", "'depot': 'north', 'meter': 1125"));
        assertThat(rig.asset())
                .extracting(TrackedAsset::status, TrackedAsset::state, TrackedAsset::failures, TrackedAsset::depot)
                .containsExactly(AssetStatus.IN_SERVICE, AssetState.used(5, 5, 5), 1, "north");
        assertThat(rig.orders())
                .extracting(WorkOrder::status)
                .containsExactly(WorkOrder.Status.CANCELLED, WorkOrder.Status.DONE);

        rig.send(on(-1, "asset.retired", ""));
        assertThat(rig.plan().status()).isEqualTo(Plan.Status.RETIRED);
        assertThat(rig.plan().actions()).isEmpty();
    }

    /** Survival (1 + x)·e^−x for the gamma and 2·e^−x / (1 + e^−x) for the logistic, solved for the age by bisection. */
    @ParameterizedTest
    @CsvSource({"gamma, 202.868797129", "truncated-logistic, 247.248715248", "weibull, 173.2050807569"})
    void aHundredHoursAtSeverityThreeTripleTheCumulativeHazard(String family, double virtualAge) {
        rig.define("pump", "'lifetime': {'family': '" + family + "', 'shape': 2, 'scale': 100}");
        rig.send(
                on(-20, "asset.registered", "'classId': 'pump', 'meter': 0"),
                on(-20, "conditions.changed", "'severity': 3"),
                on(-1, "meter.read", "'meter': 100"));
        assertThat(rig.asset().state().virtualAge()).isCloseTo(virtualAge, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'pmEffect': {'type': 'perfect'}|0|0",
                "'pmEffect': {'type': 'kijima-1', 'effectiveness': 0.5}|100|0",
                "'pmEffect': {'type': 'kijima-2', 'effectiveness': 0.5}|75|0",
                "'pmEffect': {'type': 'canfield'}|0|0.0004",
                "'pmEffect': {'type': 'residual', 'residualHazard': 0.001}|0|0.2",
                "'pmEffect': {'type': 'kijima-2', 'effectiveness': 0}, 'repairEffect': 'kijima-1', 'repairEffectiveness': 0.2|190|0"
            })
    void twoPmsAHundredHoursApart(String effect, double virtualAge, double hazardOffset) {
        rig.define("pump", effect);
        rig.send(
                on(-30, "asset.registered", "'classId': 'pump', 'meter': 0"),
                on(-20, "maintenance.done", "'kind': 'pm', 'meter': 100"),
                on(-15, "failure.occurred", "'meter': 150"),
                on(-10, "maintenance.done", "'kind': 'pm', 'meter': 200"));
        assertThat(rig.asset().state().virtualAge()).isCloseTo(virtualAge, within(1e-9));
        assertThat(rig.asset().state().hazardOffset()).isCloseTo(hazardOffset, within(1e-12));
    }

    @Test
    void aNewLifetimeAppliesToTheWholeHistoryAndANewEffectOnlyFromNowOn() {
        rig.define("pump", "");
        rig.send(
                on(-30, "asset.registered", "'classId': 'pump', 'meter': 0"),
                on(-20, "maintenance.done", "'kind': 'pm', 'meter': 100"),
                on(-20, "conditions.changed", "'severity': 64"),
                on(-10, "meter.read", "'meter': 110"));
        assertThat(rig.asset().state().virtualAge()).isCloseTo(80, within(1e-9));
        rig.passTo(1);
        rig.define(
                "pump",
                "'lifetime': {'family': 'weibull', 'shape': 3, 'scale': 1000}, 'pmEffect': {'type': 'kijima-2', 'effectiveness': 0.5}");
        assertThat(rig.asset().state().virtualAge()).isCloseTo(40, within(1e-9));
        rig.send(on(1.5, "maintenance.done", "'kind': 'pm', 'meter': 110"));
        assertThat(rig.asset().state().virtualAge()).isCloseTo(20, within(1e-9));
    }

    @Test
    void eventsWaitForTheirAssetAndTheirClassAndEarlierOnesCountToo() {
        rig.send(on(-50, "maintenance.done", "'kind': 'pm', 'meter': 900"));
        assertThat(rig.texts("select problem from asset"))
                .containsExactly("Its events are kept until it is registered.");
        Event registration = on(-5, "asset.registered", "'classId': 'late', 'meter': 1000");
        rig.send(registration);
        assertThat(rig.texts("select problem from asset"))
                .singleElement()
                .asString()
                .contains("\"late\" is defined");
        rig.define("late", "");
        assertThat(rig.asset().state()).isEqualTo(AssetState.used(1000, 100, 100));
        rig.send(Documents.retraction(registration, day(0)));
        assertThat(rig.plan().status()).isEqualTo(Plan.Status.WAITING);
    }

    @Test
    void aChangeOfClassWaitsForTheClassAndNeedsTheSameUnit() {
        rig.define("pump", "");
        rig.define("van", "'usageUnit': 'km'");
        rig.send(
                on(-9, "asset.registered", "'classId': 'pump', 'meter': 0"),
                on(-8, "asset.updated", "'classId': 'van'"),
                on(-7, "asset.updated", "'classId': 'big'"));
        assertThat(rig.flags("a")).hasSize(2);
        assertThat(rig.plan().terms().classId()).isEqualTo("pump");
        rig.define("big", "'costs': {'pm': 100, 'repair': 2500}");
        assertThat(rig.flags("a")).singleElement().asString().contains("another usage unit");
        assertThat(rig.next().dueUsage()).isEqualTo(200);
    }

    @Test
    void anAssetWhoseAgesOverflowHoldsUpNoOther() {
        rig.define("pump", "");
        rig.define(
                "odd",
                "'lifetime': {'family': 'weibull', 'shape': 1000, 'scale': 1}, 'pmEffect': {'type': 'canfield'}");
        rig.send(
                on(-9, "asset.registered", "'classId': 'pump', 'meter': 7"),
                Documents.event("b", day(-9), "asset.registered", "'classId': 'odd', 'meter': 50"),
                Documents.event("b", day(-8), "maintenance.done", "'kind': 'pm'"));
        assertThat(List.of(rig.state("a").status(), rig.state("b").status()))
                .containsExactly(AssetStatus.IN_SERVICE, AssetStatus.ERROR);
        assertThat(rig.database.<List<AssetSearch.Found>>transaction(
                        sql -> new AssetSearch(sql).byId(null, null, AssetStatus.ERROR, "", 9)))
                .extracting(AssetSearch.Found::id)
                .containsExactly("b");
        assertThat(rig.next().after()).isEqualTo(393);
    }

    @Test
    void aLateEventReplaysOnlyFromTheLastCheckpointBeforeIt() {
        rig.define("pump", "");
        rig.send(on(-1000, "asset.registered", "'classId': 'pump', 'meter': 0"));
        rig.track(IntStream.range(1, 1000)
                .mapToObj(n -> on(n - 1000, "meter.read", "'meter': " + n))
                .toList());
        // With the early history gone, only a checkpoint can still lead to the right age.
        rig.database.run(sql -> sql.update("delete from event where time < ?", day(-200)));
        rig.send(on(-50.5, "maintenance.done", "'kind': 'pm'"));
        assertThat(rig.asset().state()).isEqualTo(AssetState.used(999, 49.5, 49.5));
    }

    @Test
    void aRecordThatTheDatabaseRefusesIsRejectedOnceAndTheRestGoIn() {
        rig.define("pump", "");
        rig.database.run(sql -> sql.update("alter table event add check (1 / ((data ->> 'meter')::float8 - 13) <> 0)"));
        List<Arrival> batch = Stream.of(
                        on(-9, "asset.registered", "'classId': 'pump', 'meter': 0"),
                        on(-8, "meter.read", "'meter': 13"),
                        on(-7, "meter.read", "'meter': 20"))
                .map(event -> rig.arrival(CloudEvents.write(event).getBytes(UTF_8)))
                .toList();
        rig.tracker.store(batch, sql -> {});
        rig.tracker.store(batch, sql -> {});
        assertThat(rig.asset().usage()).isEqualTo(20);
        assertThat(rig.documents("select document from rejection", Rejection.class))
                .singleElement()
                .extracting(Rejection::offset)
                .isEqualTo(1L);
        assertThat(rig.count("outbox")).isEqualTo(1);
    }

    @Test
    void afterAChangeOfClassMetersAreJudgedByTheNewOne() {
        rig.define("slow", "'usageUnit': 'km', 'maxUsagePerDay': 100");
        rig.define("fast", "'usageUnit': 'km', 'maxUsagePerDay': 1000");
        rig.send(
                on(-41, "asset.registered", "'classId': 'slow', 'meter': 0"),
                on(-40, "asset.updated", "'classId': 'fast'"));
        rig.track(IntStream.rangeClosed(1, 30)
                .mapToObj(n -> on(n - 40, "meter.read", "'meter': " + 500 * n))
                .toList());
        assertThat(rig.asset().usage()).isEqualTo(15_000);
    }
}
