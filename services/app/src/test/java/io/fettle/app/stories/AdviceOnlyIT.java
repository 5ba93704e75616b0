package io.fettle.app.stories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.fettle.app.support.Rig;
import io.fettle.gateway.review.SideBySide;
import io.fettle.model.policy.ActionKind;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.plan.PlanningSubjects;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A class that stays on its present rule. The pump's best interval is 400 hours, and it has run 100. */
class AdviceOnlyIT {
    private static final String BY_AGE =
            "'policy': {'type': 'age-replacement'}, 'costs': {'replacement': 400, 'majorFailure': 2500}";
    private static final String RULE = "'baseline': {'interval': 200}";
    private static final String ONLY = ", 'adviceOnly': true";

    private final Rig rig = new Rig();

    private void start(String changes) {
        rig.define("pump", changes);
        rig.send(
                Rig.on(-10, "asset.registered", "'classId': 'pump', 'meter': 0"),
                Rig.on(0, "meter.read", "'meter': 100"));
    }

    private SideBySide beside() {
        String id = rig.plan().assetId();
        return SideBySide.of(
                rig.database
                        .snapshot(sql ->
                                new PlanningSubjects(sql, new CatalogCache(), rig.clock.instant()).read(List.of(id)))
                        .get(0),
                rig.shownPlan(id));
    }

    @Test
    void ordersFollowTheRuleAndTheAdviceStandsBeside() {
        start(RULE + ONLY);

        SideBySide both = beside();
        assertThat(rig.liveOrders()).extracting(it -> it.due().dueUsage()).containsExactly(200.0);
        assertThat(both.jobs().get(0).planned().dueUsage()).isEqualTo(200);
        assertThat(both.jobs().get(0).advised().dueUsage()).isEqualTo(400);

        rig.define("pump", RULE);
        assertThat(rig.next().dueUsage()).isEqualTo(400);
        assertThat(rig.liveOrders()).isEmpty();
        assertThat(rig.plan().yearAhead().cost()).isCloseTo(both.advisedCost(), within(0.5));
        assertThat(rig.plan().yearAhead().baselineCost()).isCloseTo(both.plannedCost(), within(0.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'interval': 200}", "{'months': 1}"})
    void aPartThatAFailureEndsIsReplacedByTheRuleAndStillBreaksDown(String rule) {
        start(BY_AGE + ", 'baseline': " + rule + ONLY);
        assertThat(rig.next().kind()).isEqualTo(ActionKind.REPLACEMENT);
        double planned = beside().plannedCost();

        rig.define("pump", BY_AGE + ", 'baseline': " + rule);
        assertThat(planned)
                .isCloseTo(rig.plan().yearAhead().baselineCost(), org.assertj.core.data.Percentage.withPercentage(1));
    }

    @Test
    void anItemWithNoRuleGetsNoWorkAndAnAssetsOwnPolicyIsFollowed() {
        start(
                "'items': [{'id': 'seal', 'lifetime': {'family': 'weibull', 'shape': 2, 'scale': 1000}, 'costs': {'repair': 2500, 'pm': 400}, 'policy': {'type': 'periodic'}}]"
                        + ONLY);

        assertThat(rig.plan().firstJob()).isEmpty();
        assertThat(beside().jobs())
                .extracting(SideBySide.Job::item, it -> Math.round(it.advised().dueUsage()))
                .containsExactly(tuple(null, 400L), tuple("seal", 400L));

        rig.send(Rig.on(0, "asset.updated", "'policy': {'type': 'periodic'}"));
        assertThat(rig.next().dueUsage()).isEqualTo(400);
    }
}
