package io.fettle.simulator.strategy;

import static io.fettle.simulator.world.TestWorlds.AGELESS;
import static io.fettle.simulator.world.TestWorlds.WEARING;
import static io.fettle.simulator.world.TestWorlds.punctual;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.simulator.machine.MachineTotals;
import io.fettle.simulator.world.World;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HindsightTest {
    private static final Run.Span WHOLE = new Run.Span(0, 48);

    /** The search starts from the policy's interval, so these are far from the answer. */
    @ParameterizedTest
    @ValueSource(ints = {7, 300})
    void itFindsBarlowAndHuntersInterval(int start) {
        World world = punctual(WEARING + ", 'policy': {'type': 'fixed-interval', 'interval': " + start + "}");
        assertThat(Hindsight.best(new Fleet(world, 400, 1), WHOLE).interval())
                .isCloseTo(100 * Math.pow(300 / (2000 * 1.5), 1 / 2.5), withinPercentage(8));
    }

    @Test
    void withoutWearItDoesNoPm() {
        World world = punctual(AGELESS + ", 'policy': {'type': 'fixed-interval', 'interval': 50}");
        assertThat(Hindsight.best(new Fleet(world, 20, 1), WHOLE)).isEqualTo(FixedRule.REPAIR_ONLY);
    }

    @Test
    void itPaysForTheSuccessThatMissionsRequire() {
        World world = punctual(WEARING
                + ", 'policy': {'type': 'mission-reliability', 'majorShare': 0.2, 'requiredProbability': 0.996}");
        var fleet = new Fleet(world, 100, 1);
        FixedRule best = Hindsight.best(fleet, WHOLE);
        MachineTotals kept = fleet.keptBy(best).total(WHOLE);
        MachineTotals looser = fleet.keptBy(best.times(1.5)).total(WHOLE);
        assertThat(kept.missionSuccess()).isGreaterThanOrEqualTo(0.996);
        assertThat(looser.missionSuccess()).isLessThan(0.996);
        assertThat(looser.cost()).isLessThan(kept.cost());
    }
}
