package io.fettle.simulator.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.simulator.programme.MachineModel;
import io.fettle.simulator.programme.MachineModel.Component;
import io.fettle.simulator.trial.VisitTrial.Outcome;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VisitTrialTest {
    @ParameterizedTest
    @ValueSource(strings = {"excavator", "truck"})
    void sharedVisitsBeatEachItemAloneAndKeepUpWithAProgramme(String name) {
        List<Outcome> outcomes = new VisitTrial(MachineModel.named("name", name), 40, 10, 1).run();
        assertThat(outcomes.get(1).extra() + outcomes.get(1).margin()).isPositive();
        assertThat(outcomes.get(2).extra() - outcomes.get(2).margin()).isPositive();
    }

    @Test
    void nestedServicesCostTheSameUnderEveryStrategy() {
        var services = List.of(
                new Component("small", 100, 250, List.of(), null, 0, false),
                new Component("large", 300, 500, List.of("small"), null, 0, false));
        assertThat(new VisitTrial(new MachineModel("plain", 5000, 50, services), 50, 10, 1).run())
                .allSatisfy(outcome -> {
                    assertThat(outcome.extra()).isZero();
                    assertThat(outcome.cost()).isCloseTo(10 * (100 + 300 + 2 * 50), withinPercentage(5));
                });
    }
}
