package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.domain.event.Event;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Due;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.policy.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With these figures a mission of 300 hours from new costs 225 in repairs, the next 675, and a full PM between them 400. */
class LeaseStoriesIT {
    private static final String FULL =
            "'service': {'levels': [{'name': 'Full', 'effectiveness': 1, 'cost': 400, 'duration': 12}]}";
    private static final String FINAL = "'policy': {'type': 'lease-sporadic', 'renewedAfterLast': true, " + FULL;

    private final Rig rig = new Rig();

    private static Event booking(double sent, String id, double from, double to, double duration) {
        return on(
                sent,
                "mission.booked",
                "'missionId': '" + id + "', 'startsAt': '" + day(from) + "', 'endsAt': '" + day(to) + "', 'duration': "
                        + duration);
    }

    private void twoMissions(String changes) {
        rig.define("pump", changes);
        rig.send(
                on(-5, "asset.registered", "'classId': 'pump', 'meter': 0"),
                booking(-4, "one", 0, 20, 300),
                booking(-4, "two", 22, 42, 300));
    }

    private List<String> pmsBefore() {
        return rig.plan().actions().stream()
                .map(action -> action.due().beforeMissionId())
                .toList();
    }

    @Test
    void aPmIsPlannedOrderedAndDoneInTheGap() {
        twoMissions(FINAL + "}");
        assertThat(rig.next().due()).isEqualTo(new Due(300.0, 300.0, day(21.5), false, false, "two", 1.0, "Full"));
        assertThat(rig.plan().measures().expectedCost()).isCloseTo(850, within(1e-9));
        assertThat(rig.plan().saving().share()).as("against no planned work").isCloseTo(50 / 900.0, within(1e-9));
        assertThat(rig.plan().reason())
                .contains(
                        "(service \"Full\") by 2026-06-01 00:00 UTC, before mission \"two\"",
                        "expected to cost 850 EUR",
                        "Missing that gap would cost about 50 EUR");

        rig.send(on(0, "mission.started", "'missionId': 'one', 'meter': 0"));
        for (int n = 1; n < 20; n++) {
            rig.passTo(n);
            rig.send(on(n, "meter.read", "'meter': " + 15 * n));
        }
        rig.passTo(20);
        rig.send(on(20, "mission.ended", "'missionId': 'one', 'meter': 300"));
        assertThat(rig.orders())
                .singleElement()
                .extracting(WorkOrder::revision, order -> order.due().dueAt())
                .containsExactly(1L, day(21.5));

        // Even once there is no longer time for it, the PM is overdue and not forgotten.
        rig.passTo(21.8);
        assertThat(rig.next().overdue()).isTrue();
        rig.send(on(21.8, "maintenance.done", "'kind': 'pm'"));
        assertThat(rig.plan().actions()).isEmpty();
        assertThat(rig.orders()).extracting(WorkOrder::status).containsExactly(WorkOrder.Status.DONE);
    }

    @Test
    void aChangedOrCancelledBookingGivesANewPlan() {
        twoMissions(FINAL + "}");
        rig.send(booking(-3, "two", 20.25, 40, 300));
        assertThat(pmsBefore()).as("six hours do not hold a PM of twelve").isEmpty();
        rig.send(booking(-2, "two", 30, 50, 300));
        assertThat(rig.next().dueAt()).isEqualTo(day(29.5));
        rig.send(on(-1, "mission.cancelled", "'missionId': 'one'"));
        assertThat(rig.plan().verdict()).isEqualTo(Verdict.NO_PM_PAYS);
    }

    @Test
    void aMissionThatOverrunsItsGapPushesThePmOutOfIt() {
        twoMissions(FINAL + "}");
        rig.send(booking(-4, "three", 50, 70, 300), on(0, "mission.started", "'missionId': 'one', 'meter': 0"));
        assertThat(pmsBefore()).containsExactly("two", "three");
        rig.passTo(21.9);
        assertThat(pmsBefore()).containsExactly("three");
    }

    @Test
    void aMissionRunHarderThanBookedBringsAPm() {
        rig.define("pump", FINAL + "}");
        rig.send(
                on(-5, "asset.registered", "'classId': 'pump', 'meter': 0"),
                booking(-4, "one", 0, 20, 150),
                booking(-4, "two", 22, 42, 300));
        assertThat(pmsBefore()).isEmpty();
        rig.send(on(0, "mission.started", "'missionId': 'one', 'severity': 4"));
        assertThat(pmsBefore()).containsExactly("two");
    }

    @Test
    void theLimitOnDowntimeCoversMissionsAndPmsSinceTheLastRenewal() {
        // 3% of 900 hours is 27: enough for two PMs, and only one if an extra one has been done.
        twoMissions(FINAL + ", 'downtimeShare': 0.03}");
        rig.send(booking(-4, "three", 50, 70, 300), on(0, "mission.started", "'missionId': 'one', 'meter': 0"));
        rig.passTo(20);
        rig.send(on(20, "mission.ended", "'missionId': 'one', 'meter': 300"));
        assertThat(pmsBefore()).containsExactly("two", "three");
        rig.send(on(-1, "maintenance.done", "'kind': 'pm', 'meter': 0"));
        assertThat(pmsBefore()).hasSize(1);
    }

    @Test
    void pastTheLastBookingPmsAreProvisionalAndShortHiresAreNoExcuse() {
        rig.define("pump", "'policy': {'type': 'lease-sporadic', " + FULL + "}");
        rig.send(on(-5, "asset.registered", "'classId': 'pump', 'meter': 0"));
        assertThat(rig.plan().reason()).contains("nothing to plan until a mission is booked");
        rig.send(
                Documents.event("b", day(-5), "asset.registered", "'classId': 'pump'"),
                Documents.event(
                        "b",
                        day(-4),
                        "mission.booked",
                        "'missionId': 'm', 'startsAt': '" + day(1) + "', 'endsAt': '" + day(2) + "', 'duration': 20"));
        rig.passTo(1.1);
        for (String asset : List.of("a", "b")) {
            assertThat(rig.plan(asset).nextAction().orElseThrow()).satisfies(pm -> {
                assertThat(pm.dueUsage()).isBetween(360.0, 440.0);
                assertThat(pm.provisional()).isTrue();
                assertThat(pm.dueAt()).isNull();
            });
        }
        assertThat(rig.orders()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aPmTakesItsOrdersEffectivenessAndFillsItsGap(boolean named) {
        rig.define(
                "pump",
                "'policy': {'type': 'lease-systematic', 'renewedAfterLast': true, 'downtimeShare': 0.02, 'service': {'curve': 'linear', 'fixedCost': 1, 'variableCost': 1, 'variableDuration': 10}}");
        rig.send(on(-5, "asset.registered", "'classId': 'pump', 'meter': 500"), booking(-4, "one", 2, 20, 300));
        WorkOrder order = rig.orders().get(0);
        assertThat(order.due().effectiveness()).isCloseTo(0.6, within(1e-6));
        rig.send(on(0, "maintenance.done", "'kind': 'pm'" + (named ? ", 'workOrderId': '" + order.id() + "'" : "")));
        assertThat(rig.asset().state().virtualAge()).isCloseTo(200, within(1e-3));
        assertThat(rig.plan().actions()).isEmpty();
        rig.define("pump", "'lifetime': {'family': 'weibull', 'shape': 3, 'scale': 1000}");
        assertThat(rig.asset().state().virtualAge()).as("after a replay").isCloseTo(200, within(1e-3));
    }

    @Test
    void aLimitInMonthsIsMetBeforeTheMissionThatItFallsIn() {
        twoMissions("'policy': {'type': 'lease-minimal', 'renewedAfterLast': true}, 'limits': {'months': 1}");
        assertThat(rig.next())
                .extracting(
                        PlannedAction::setBy,
                        PlannedAction::dueAt,
                        it -> it.due().beforeMissionId())
                .containsExactly(PlannedAction.SetBy.LIMIT_MONTHS, day(22), "two");
        assertThat(rig.plan().measures().expectedCost()).isCloseTo(850, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"-10, 20", "-9, 21.6"})
    void aLimitInMonthsMovesTheGapsOwnPmAndNeverIntoTheMission(double registered, double due) {
        rig.define("pump", FINAL + "}, 'limits': {'months': 1}");
        rig.send(
                on(registered, "asset.registered", "'classId': 'pump', 'meter': 0"),
                booking(-4, "one", 0, 20, 300),
                booking(-4, "two", 22.1, 42, 300));
        assertThat(rig.plan().actions()).hasSize(1);
        assertThat(rig.next().dueAt()).isEqualTo(day(due));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type': 'lease-minimal'}",
                "{'type': 'mission-reliability', 'majorShare': 0.1, 'requiredProbability': 0.5}"
            })
    void aLimitThatHasPassedIsOverdueWithOrWithoutBookings(String policy) {
        rig.define("pump", "'policy': " + policy + ", 'limits': {'usage': 250}");
        rig.send(on(-5, "asset.registered", "'classId': 'pump', 'meter': 300"));
        assertThat(rig.next())
                .extracting(PlannedAction::dueUsage, PlannedAction::overdue)
                .containsExactly(250.0, true);
        rig.send(booking(-4, "one", 60, 70, 100));
        assertThat(rig.next())
                .extracting(
                        PlannedAction::dueUsage,
                        PlannedAction::overdue,
                        it -> it.due().onSite())
                .containsExactly(250.0, true, false);
        rig.send(on(0, "mission.started", "'missionId': 'one'"));
        assertThat(rig.orders())
                .singleElement()
                .extracting(order -> order.due().overdue(), order -> order.due().onSite())
                .containsExactly(true, true);
    }

    @Test
    void whereUsageIsDaysTheIdleOnesCountToo() {
        rig.define("pump", FINAL + "}, 'usageUnit': 'days', 'usagePerDay': null");
        rig.send(
                on(-10, "asset.registered", "'classId': 'pump'"),
                booking(-4, "one", 25, 35, 10),
                booking(-4, "two", 400, 800, 400));
        assertThat(rig.next())
                .extracting(PlannedAction::dueUsage, PlannedAction::dueAt)
                .containsExactly(410.0, day(399.5));
        rig.passTo(3);
        rig.send(on(3, "asset.updated", "'name': 'Crane'"));
        assertThat(rig.plan().revision()).isEqualTo(1);
        rig.define("pump", FINAL + "}, 'usageUnit': 'days', 'usagePerDay': null, 'limits': {'usage': 30}");
        assertThat(rig.next())
                .extracting(PlannedAction::dueUsage, PlannedAction::dueAt, PlannedAction::overdue)
                .containsExactly(30.0, day(20), false);
    }

    @Test
    void readingsOfAnOverrunThatChangeNoPmPublishNothing() {
        twoMissions(FINAL + "}");
        rig.passTo(20.2);
        rig.send(on(0, "mission.started", "'missionId': 'one', 'meter': 0"), on(20.1, "meter.read", "'meter': 305"));
        long revision = rig.plan().revision();
        rig.send(on(20.2, "meter.read", "'meter': 307"));
        assertThat(rig.plan().revision()).isEqualTo(revision);
    }

    @Test
    void aLeaseThatFollowsAWarrantyPlansForTheMissionOnWhichItTakesOver() {
        rig.define(
                "pump",
                "'policy': {'type': 'warranty', 'horizon': 1000, 'effectiveness': 0.5}, "
                        + FINAL.replace("'policy'", "'then'") + "}");
        rig.send(
                on(-5, "asset.registered", "'classId': 'pump', 'meter': 990, 'virtualAge': 500, 'sincePm': 5"),
                booking(-4, "one", 5, 20, 200));
        assertThat(rig.orders())
                .singleElement()
                .extracting(order -> order.due().beforeMissionId())
                .isEqualTo("one");
    }
}
