package io.fettle.app.stories;

import static io.fettle.app.support.Rig.day;
import static io.fettle.app.support.Rig.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Rig;
import io.fettle.common.time.Days;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Due;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.policy.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The papers' policies, followed live. */
class PolicyStoriesIT {
    private static final String COSTS =
            "'costs': {'repair': 2500, 'pm': 400, 'replacement': 4000, 'majorFailure': 20000}, ";
    private static final String MISSION =
            "'policy': {'type': 'mission-reliability', 'majorShare': 1, 'requiredProbability': 0.87, 'maxPms': 3}";

    private final Rig rig = new Rig();

    private void newPump(String changes) {
        rig.define("pump", changes);
        rig.send(on(0, "asset.registered", "'classId': 'pump', 'meter': 0"));
    }

    private List<Long> dueUsages() {
        return rig.plan().actions().stream()
                .map(action -> Math.round(action.dueUsage()))
                .toList();
    }

    private void runTo(double meter, String type, String data) {
        rig.clock.set(day(meter / 10));
        rig.send(on(meter / 10, type, data + "'meter': " + meter));
    }

    /** Followed to the letter from new, a plan that is made again after each PM stays the plan that it was. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type': 'ineffective-periodic', 'effectiveProbability': 0.9}",
                "{'type': 'warranty', 'horizon': 2500, 'effectiveness': 0.8}"
            })
    void replanningAfterEachPmKeepsTheRestOfThePlan(String policy) {
        newPump(COSTS + "'lifetime': {'family': 'weibull', 'shape': 3, 'scale': 1000}, 'policy': " + policy);
        List<PlannedAction> first = rig.plan().actions();
        assertThat(first).hasSizeGreaterThan(2);
        for (int done = 0; done < first.size() - 1; done++) {
            double due = rig.next().dueUsage();
            assertThat(due).isCloseTo(first.get(done).dueUsage(), withinPercentage(5));
            runTo(due - 100, "meter.read", "");
            assertThat(rig.next().dueUsage()).isEqualTo(due);
            runTo(due, "maintenance.done", "'kind': 'pm', ");
            assertThat(rig.plan().actions()).hasSize(first.size() - done - 1);
        }
        assertThat(rig.next().kind()).isEqualTo(first.get(first.size() - 1).kind());
    }

    @Test
    void anOverduePmHoldsTheListBehindItStill() {
        newPump(
                COSTS
                        + "'lifetime': {'family': 'weibull', 'shape': 3, 'scale': 1000}, 'policy': {'type': 'ineffective-periodic', 'effectiveProbability': 0.9, 'interval': 300, 'periods': 3}");
        runTo(310, "meter.read", "");
        long revision = rig.plan().revision();
        runTo(350, "meter.read", "");
        assertThat(dueUsages()).containsExactly(300L, 600L, 900L);
        assertThat(rig.plan().revision()).isEqualTo(revision);
    }

    @ParameterizedTest
    @ValueSource(strings = {"}, 'then': {'type': 'periodic'}", ", 'then': {'type': 'periodic'}}"})
    void afterItsWarrantyAnAssetFollowsTheNextPolicy(String then) {
        newPump("'policy': {'type': 'warranty', 'horizon': 500, 'effectiveness': 0.5" + then);
        assertThat(rig.plan().policy()).isEqualTo("periodic");
        assertThat(dueUsages())
                .as("no PM pays within the warranty, and the next policy waits for its end")
                .containsExactly(500L);
        runTo(200, "maintenance.done", "'kind': 'pm', ");
        assertThat(rig.asset().state().virtualAge()).isEqualTo(100);
        runTo(520, "maintenance.done", "'kind': 'pm', ");
        assertThat(dueUsages()).containsExactly(920L);
    }

    @Test
    void aReplacementIsDueAtTheBestAgeLessTheVirtualAge() {
        newPump(COSTS + "'policy': {'type': 'age-replacement'}");
        double best = rig.plan().measures().interval();
        rig.send(on(0, "asset.registered", "'classId': 'pump', 'age': 900, 'virtualAge': 450"));
        assertThat(rig.next().dueUsage()).isCloseTo(best - 450, within(1e-6));
        assertThat(rig.orders()).extracting(WorkOrder::kind).containsExactly(JobKind.REPLACEMENT);
    }

    /** 600 hours in n + 1 equal parts fail 0.36 / (n + 1) times, so 87% takes two PMs. */
    @Test
    void aRunningMissionKeepsItsLaterPms() {
        newPump(MISSION);
        rig.send(
                on(
                        0,
                        "mission.booked",
                        "'missionId': 'm', 'startsAt': '" + day(0) + "', 'endsAt': '" + day(60) + "', 'duration': 600"),
                on(0, "mission.started", "'missionId': 'm'"));
        assertThat(dueUsages()).containsExactly(200L, 400L);
        assertThat(Days.between(day(0), rig.next().dueAt())).isCloseTo(20, within(0.01));
        assertThat(rig.next().due().onSite()).isTrue();
        runTo(200, "maintenance.done", "'kind': 'pm', ");
        assertThat(dueUsages()).containsExactly(400L);
        assertThat(rig.plan().measures().successProbability()).isCloseTo(Math.exp(-0.12), within(1e-6));

        runTo(250, "conditions.changed", "'severity': 30, ");
        assertThat(rig.plan().flags()).containsExactly(Plan.Flag.MISSION_AT_RISK);
        assertThat(dueUsages()).containsExactly(400L);
    }

    @Test
    void anInfeasibleMissionIsFlaggedBeforeItStartsAndAWornAssetGetsAPmFirst() {
        newPump(MISSION.replace("3}", "1}"));
        rig.send(
                on(0, "asset.registered", "'classId': 'pump', 'age': 900"),
                on(
                        0,
                        "mission.booked",
                        "'missionId': 'm', 'startsAt': '" + day(9) + "', 'endsAt': '" + day(60)
                                + "', 'duration': 500"));
        assertThat(rig.plan())
                .extracting(Plan::verdict, Plan::missionId, Plan::flags)
                .containsExactly(
                        Verdict.INFEASIBLE, "m", List.of(Plan.Flag.MISSION_AT_RISK, Plan.Flag.SERVICE_HISTORY_UNKNOWN));
        assertThat(rig.plan().reason()).contains("a replacement would meet it");
        rig.send(on(
                0.1,
                "mission.booked",
                "'missionId': 'm', 'startsAt': '" + day(9) + "', 'endsAt': '" + day(60) + "', 'duration': 300"));
        assertThat(rig.orders())
                .singleElement()
                .extracting(WorkOrder::due)
                .isEqualTo(new Due(0.0, 0.0, day(9), false, false, "m", null, null));
    }

    @Test
    void anAssetsOwnPolicyRulesFromItsTimeOnAndOneThatItsClassCannotServeHoldsUpNoOther() {
        newPump("");
        rig.send(
                Documents.event("b", day(0), "asset.registered", "'classId': 'pump'"),
                Documents.event("b", day(0), "asset.updated", "'policy': {'type': 'age-replacement'}"));
        assertThat(rig.plan("b").reason()).contains("cannot be planned: costs.replacement is missing");
        runTo(100, "maintenance.done", "'kind': 'pm', ");
        runTo(150, "asset.updated", "'policy': {'type': 'warranty', 'horizon': 5000, 'effectiveness': 0.5}, ");
        runTo(200, "maintenance.done", "'kind': 'pm', ");
        assertThat(rig.asset().state().virtualAge()).isEqualTo(50);
        assertThat(rig.plan().reason()).contains("the asset's own warranty policy");
        runTo(210, "asset.updated", "'classPolicy': true, ");
        assertThat(dueUsages()).containsExactly(550L);
    }

    @Test
    void aLatePmThatCostsTheRequirementLeavesTheRestOfTheMissionItsPms() {
        newPump(MISSION);
        rig.send(
                on(
                        0,
                        "mission.booked",
                        "'missionId': 'm', 'startsAt': '" + day(0) + "', 'endsAt': '" + day(60) + "', 'duration': 600"),
                on(0, "mission.started", "'missionId': 'm'"));
        runTo(380, "meter.read", "");
        assertThat(Days.between(day(0), rig.next().dueAt()))
                .as("the day on which it fell due")
                .isCloseTo(20, within(0.01));
        runTo(390, "maintenance.done", "'kind': 'pm', ");
        // 0.39² is already too much. The last 210 hours have 0.35 of the 0.139 failures allowed, and fail 0.21² times.
        assertThat(rig.plan().verdict()).isEqualTo(Verdict.INFEASIBLE);
        assertThat(rig.plan().measures().successProbability())
                .isCloseTo(Math.exp(-0.39 * 0.39 - 0.21 * 0.21), within(1e-9));
        rig.send(on(39, "conditions.changed", "'severity': 2"));
        assertThat(dueUsages()).containsExactly(495L);
    }

    @Test
    void aPmFellDueWithinItsMissionHoweverIdleTheAssetWasBefore() {
        rig.define("pump", MISSION);
        rig.send(
                on(-90, "asset.registered", "'classId': 'pump', 'meter': 0"),
                on(-25, "mission.started", "'missionId': 'm', 'meter': 0"),
                on(
                        -26,
                        "mission.booked",
                        "'missionId': 'm', 'startsAt': '" + day(-25) + "', 'endsAt': '" + day(35)
                                + "', 'duration': 600"));
        rig.send(on(0, "meter.read", "'meter': 210"));
        assertThat(Days.between(day(0), rig.next().dueAt())).isCloseTo(-25 / 21.0, within(0.01));
    }
}
