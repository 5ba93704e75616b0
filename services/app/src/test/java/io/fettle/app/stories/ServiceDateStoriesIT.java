package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.event.Event;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.ageing.AssetState;
import io.fettle.store.fleet.Scope;
import java.time.Instant;
import java.time.LocalDate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When a service is due, and in which month the forecast has it. The stories start at noon on 10 May; a pump runs 10 hours a day. */
class ServiceDateStoriesIT {

    private static final Scope FLEET = new Scope(null, null, null, null);
    private static final String FULL =
            "'service': {'levels': [{'name': 'Full', 'effectiveness': 1, 'cost': 400, 'duration': 12}]}";

    private final Rig rig = new Rig();

    private static Event hire(String id, double from, double to, double duration) {
        return on(
                Math.min(0, from),
                "mission.booked",
                "'missionId': '%s', 'startsAt': '%s', 'endsAt': '%s', 'duration': %s, 'lessee': 'ann'"
                        .formatted(id, day(from), day(to), duration));
    }

    private WorkOrder order() {
        return rig.liveOrders().get(0);
    }

    private void assertJobs(Scope scope, double... byMonth) {
        assertThat(rig.forecast(scope, byMonth.length).items().stream()
                        .mapToDouble(it -> it.budget().pm() + it.budget().replacement())
                        .toArray())
                .containsExactly(byMonth, within(0.01));
    }

    @Test
    void aLeaseMachineThatCannotGoOutAgainWithoutAServiceHasItOrderedNow() {
        rig.define("pump", "'policy': {'type': 'lease-minimal', " + FULL + "}, 'limits': {'usage': 500, 'months': 12}");
        rig.send(
                on(-80, "asset.registered", "'classId': 'pump', 'meter': 0"),
                hire("one", -30, -1, 180),
                on(-30, "mission.started", "'missionId': 'one'"),
                on(-1, "mission.ended", "'missionId': 'one', 'meter': 490"));
        assertThat(rig.next())
                .extracting(PlannedAction::dueAt, PlannedAction::provisional, PlannedAction::setBy)
                .containsExactly(day(0), false, PlannedAction.SetBy.LIMIT);
        assertThat(rig.plan().why().summary())
                .contains("now, before its next mission, because the class's limit of 500 hours");
        assertJobs(FLEET, 400);

        rig.passTo(3);
        rig.send(on(3, "asset.updated", "'name': 'Still here'"));
        assertThat(order().due().dueAt()).as("it keeps its date").isEqualTo(day(0));
        rig.take(order(), new OrderStep.Complete(490.0, null, null, null, null, null));
        assertThat(rig.liveOrders()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'periodic'",
                "'ineffective-periodic', 'effectiveProbability': 0.9",
                "'warranty', 'horizon': 5000, 'effectiveness': 0.5",
                "'lease-minimal'",
                "'mission-reliability', 'majorShare': 0.1, 'requiredProbability': 0.5"
            })
    void aJobOfNoEffectIsPaidForAndRestartsNothing(String policy) {
        rig.define(
                "pump",
                "'policy': {'type': " + policy
                        + "}, 'limits': {'usage': 250, 'months': 3}, 'costs': {'repair': 2500, 'pm': 400, 'replacement': 9000}");
        rig.send(on(-30, "asset.registered", "'classId': 'pump', 'meter': 0"), on(-2, "meter.read", "'meter': 280"));
        TrackedAsset before = rig.asset();
        WorkOrder order = order();

        rig.send(on(-1, "maintenance.done", "'kind': 'pm', 'effectiveness': 0, 'cost': 70, 'meter': 280"));
        assertThat(rig.asset())
                .extracting(TrackedAsset::state, TrackedAsset::cycle)
                .containsExactly(before.state(), before.cycle());

        assertThat(rig.liveOrders()).extracting(WorkOrder::id).containsExactly(order.id());
        assertThat(rig.forecast(FLEET, 1).items().get(0).actualCost()).isEqualTo(70);

        rig.take(order, new OrderStep.Complete(280.0, null, 0.0, null, null, null));
        assertThat(rig.liveOrders())
                .singleElement()
                .satisfies(again -> assertThat(again.due().overdue()).isTrue());
    }

    /** Where repairs are free, the best effectiveness is 0, and the policy still asks for a PM in every gap. */
    @Test
    void aPlannedPmOfNoEffectIsOrderedOnceAndMeetsNoLimit() {
        rig.define(
                "pump",
                "'costs': {'repair': 0}, 'limits': {'usage': 250}, 'policy': {'type': 'lease-systematic', 'renewedAfterLast': true, 'service': {'curve': 'linear', 'fixedCost': 5, 'variableCost': 100}}");
        rig.send(
                on(-10, "asset.registered", "'classId': 'pump', 'meter': 100, 'sincePm': 100"),
                hire("one", 2, 12, 100),
                hire("two", 40, 50, 100));
        assertThat(rig.plan().actions())
                .extracting(it -> it.due().effectiveness(), PlannedAction::setBy)
                .containsExactly(tuple(0.0, PlannedAction.SetBy.POLICY), tuple(1.0, PlannedAction.SetBy.LIMIT));

        rig.take(order(), new OrderStep.Complete(100.0, null, null, null, null, null));
        assertThat(rig.liveOrders()).isEmpty();
        assertThat(rig.next().due().beforeMissionId()).isEqualTo("two");
    }

    @Test
    void monthsCountFromTheLastServiceOrElseFromAGuessThatIsNamed() {
        rig.define("pump", "'policy': {'type': 'fixed-interval', 'interval': 15000, 'months': 12}");
        rig.send(on(-1, "asset.registered", "'classId': 'pump', 'meter': 61000, 'sincePm': 1500"));
        assertThat(rig.plan().flags()).containsExactly(Plan.Flag.LAST_SERVICE_GUESSED);
        assertThat(rig.plan().reason()).contains("Its months count from 2026-05-09, which is a guess");

        Event typo = on(-0.5, "asset.registered", "'classId': 'pump', 'lastServiceAt': '2024-12-01T00:00:00Z'");
        rig.send(typo);
        assertThat(order().due().overdue()).isTrue();
        Event corrected = on(-0.2, "asset.registered", "'classId': 'pump', 'lastServiceAt': '2025-12-01T00:00:00Z'");
        rig.send(corrected);
        assertThat(rig.next())
                .extracting(PlannedAction::dueAt, PlannedAction::dueUsage)
                .containsExactly(Instant.parse("2026-12-01T00:00:00Z"), 74_500.0);
        assertThat(rig.plan().flags()).isEmpty();
        assertThat(rig.orders()).extracting(WorkOrder::status).containsExactly(WorkOrder.Status.CANCELLED);

        rig.send(Documents.retraction(typo, day(0)), Documents.retraction(corrected, day(0)));
        assertThat(rig.plan().flags()).containsExactly(Plan.Flag.LAST_SERVICE_GUESSED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'usageUnit': 'days', 'usagePerDay': null, 'policy': {'type': 'fixed-interval', 'interval': 365}",
                "'policy': {'type': 'fixed-interval', 'months': 12, 'anchored': true}",
                "'policy': {'type': 'fixed-interval', 'interval': 90000}, 'limits': {'months': 12}"
            })
    void aMachineWithNoMeterCountsFromItsLastServiceToo(String rule) {
        rig.define("pump", rule);
        rig.send(on(0, "asset.registered", "'classId': 'pump', 'lastServiceAt': '2025-12-01T00:00:00Z'"));
        assertThat(rig.next().dueAt()).isEqualTo("2026-12-01T00:00:00Z");
        assertThat(rig.plan().flags()).doesNotContain(Plan.Flag.SILENT, Plan.Flag.LAST_SERVICE_GUESSED);
    }

    @Test
    void aJobOnRecordOutranksAnEarlierLastService() {
        rig.define("pump", "'policy': {'type': 'fixed-interval', 'months': 12}");
        rig.send(
                on(-9.5, "maintenance.done", "'kind': 'pm'"),
                on(0, "asset.registered", "'classId': 'pump', 'lastServiceAt': '2025-12-01T00:00:00Z'"));
        assertThat(rig.next().dueAt()).isEqualTo("2027-05-01T00:00:00Z");
        assertThat(rig.flags("a")).singleElement().asString().contains("A later job is on record");
    }

    /** The PM is due on 20 May, and the next follow 40 days after each. */
    @Test
    void aJobIsForecastWhereItsOrderPutsIt() {
        rig.define("pump", "");
        rig.send(on(-30, "asset.registered", "'classId': 'pump', 'meter': 0"), on(0, "meter.read", "'meter': 300"));
        assertJobs(FLEET, 400, 400, 0, 400);

        rig.take(order(), new OrderStep.Defer(LocalDate.parse("2026-07-05"), "No parts", null));
        assertJobs(FLEET, 0, 0, 400, 400);
        assertThat(rig.forecast(FLEET, 2).totals().get(0).budget().repair())
                .as("it wears on meanwhile")
                .isCloseTo(2500 * (0.815 * 0.815 - 0.09), within(0.01));
        assertThat(rig.shownPlan("a").yearAhead().cost()).isEqualTo(rig.cost(FLEET, 12));

        rig.take(order(), new OrderStep.Pin(LocalDate.parse("2026-06-02"), null, null, null));
        assertJobs(FLEET, 0, 400, 400, 400);
        rig.take(order(), new OrderStep.Release(null));
        assertJobs(FLEET, 400, 400, 0, 400);

        rig.take(order(), new OrderStep.Cancel(null, null));
        assertJobs(FLEET, 0, 400, 0, 400);
        rig.send(on(0, "maintenance.done", "'kind': 'pm', 'meter': 300"));
        assertJobs(FLEET, 0, 400, 400, 0);
    }

    /** The depot is shut from today to the end of the month. */
    @Test
    void aJobFollowsItsSlot() {
        rig.define("pump", "");
        rig.defineDepot(
                "shed",
                "'bays': 1, 'closedOn': "
                        + IntStream.rangeClosed(10, 31)
                                .mapToObj(it -> "'2026-05-" + it + "'")
                                .toList());
        rig.send(
                on(-30, "asset.registered", "'classId': 'pump', 'meter': 0, 'depot': 'shed'"),
                on(0, "meter.read", "'meter': 300"));
        assertThat(order().slot().scheduledStart()).isBetween(day(21.5), day(30));
        assertJobs(FLEET, 0, 400, 400);
    }

    @Test
    void aDeferredPmBetweenMissionsStaysWithTheLesseeThatItServes() {
        rig.define("pump", "'policy': {'type': 'lease-sporadic', 'renewedAfterLast': true, " + FULL + "}");
        rig.send(
                on(-10, "asset.registered", "'classId': 'pump', 'meter': 600, 'sincePm': 600"),
                hire("one", 10, 40, 300));
        var ann = new Scope(null, null, "ann", null);
        assertJobs(ann, 400, 0);
        rig.take(order(), new OrderStep.Defer(LocalDate.parse("2026-06-03"), "On site", null));
        assertJobs(ann, 0, 400);
        rig.take(order(), new OrderStep.Cancel(null, null));
        assertJobs(ann, 0, 0);
    }

    @Test
    void aBreakdownWaitsForItsReplacementAndWithoutOneCostsNothingMore() {
        rig.define("pump", "'costs': {'repair': 2500, 'pm': 400, 'replacement': 3000}");
        rig.send(
                on(-30, "asset.registered", "'classId': 'pump', 'meter': 0"),
                on(0, "failure.occurred", "'kind': 'major', 'meter': 300"));
        rig.take(order(), new OrderStep.Defer(LocalDate.parse("2026-06-25"), "On order", null));
        assertJobs(FLEET, 0, 3000, 0, 400);
        assertThat(rig.cost(FLEET, 1)).isZero();
        rig.take(order(), new OrderStep.Cancel(null, null));
        assertThat(rig.cost(FLEET, 12)).isZero();
    }

    /** A unit that hardly fails is replaced every 400 hours. */
    @Test
    void aRenewalThatAFailureCouldForestallMovesToo() {
        rig.define(
                "pump",
                "'lifetime': {'family': 'weibull', 'shape': 2, 'scale': 1e7}, 'limits': {'usage': 400}, 'costs': {'pm': 400, 'replacement': 3000, 'majorFailure': 9000}, 'policy': {'type': 'age-replacement'}");
        rig.send(on(-30, "asset.registered", "'classId': 'pump', 'meter': 0"), on(0, "meter.read", "'meter': 300"));
        assertJobs(FLEET, 400, 400, 0, 400);
        rig.take(order(), new OrderStep.Defer(LocalDate.parse("2026-07-05"), "No parts", null));
        assertJobs(FLEET, 0, 0, 400, 400);
        rig.take(order(), new OrderStep.Cancel(null, null));
        assertJobs(FLEET, 0, 400, 0, 400);
    }

    @Test
    void aStatedDateClosesNoOrderAndNeverOutranksAJob() {
        rig.define("pump", "'limits': {'months': 12}");
        rig.send(
                on(-50, "asset.registered", "'classId': 'pump', 'meter': 0"),
                on(-39.5, "maintenance.done", "'kind': 'pm', 'meter': 10"),
                on(-1, "meter.read", "'meter': 420"));
        WorkOrder order = order();
        rig.send(on(-0.5, "asset.registered", "'classId': 'pump', 'lastServiceAt': '2026-05-01T00:00:00Z'"));
        assertThat(rig.orders())
                .extracting(WorkOrder::id, WorkOrder::status)
                .containsExactly(tuple(order.id(), WorkOrder.Status.OPEN));
        rig.send(on(0, "asset.registered", "'classId': 'pump', 'lastServiceAt': '2026-01-01T00:00:00Z'"));
        assertThat(rig.flags("a")).singleElement().asString().contains("A later job is on record");
    }

    @Test
    void whereUsageIsDaysAStatedDateGivesTheWearAndLeavesTheAge() {
        rig.define("pump", "'usageUnit': 'days', 'usagePerDay': null");
        rig.send(
                on(-1000, "asset.registered", "'classId': 'pump'"),
                on(-1, "asset.registered", "'classId': 'pump', 'lastServiceAt': '2016-04-30T12:00:00Z'"),
                on(0, "asset.registered", "'classId': 'pump', 'lastServiceAt': '2026-04-30T12:00:00Z'"));
        assertThat(rig.asset().state())
                .extracting(AssetState::age, AssetState::virtualAge, AssetState::sincePm)
                .containsExactly(1000.0, 10.0, 10.0);
    }

    @Test
    void aMachineThatIsDownDoesNotRunTheBookingsThatItMisses() {
        rig.define(
                "pump",
                "'costs': {'repair': 2500, 'replacement': 3000}, 'policy': {'type': 'lease-minimal', 'renewedAfterLast': true}");
        rig.send(
                on(-30, "asset.registered", "'classId': 'pump', 'meter': 0"),
                hire("missed", 10, 30, 300),
                hire("kept", 130, 140, 100),
                on(0, "failure.occurred", "'kind': 'major', 'meter': 300"));
        rig.take(order(), new OrderStep.Defer(LocalDate.parse("2026-09-01"), "On order", null));
        assertThat(rig.cost(FLEET, 12)).isCloseTo(3000 + 25, within(0.01));
    }

    @Test
    void whatHappensToAnOrderIsNoSaving() {
        rig.define("pump", "'baseline': {'interval': 400}");
        rig.send(on(-30, "asset.registered", "'classId': 'pump', 'meter': 0"), on(0, "meter.read", "'meter': 300"));
        double cost = rig.cost(FLEET, 12);
        rig.take(order(), new OrderStep.Cancel(null, null));
        assertThat(rig.shownPlan("a").yearAhead().cost()).isGreaterThan(cost + 100);
        assertThat(rig.shownPlan("a").yearAhead().saving()).isCloseTo(0, within(0.01));
    }
}
