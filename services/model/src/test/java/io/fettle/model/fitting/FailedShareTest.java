package io.fettle.model.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.lifetime.Weibull;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FailedShareTest {
    private static final Form PLAIN = new Form(Form.Family.WEIBULL, RepairEffect.MINIMAL, Form.Pm.PERFECT);

    @Test
    void aSuspendedUnitLeavesThoseAtRisk() {
        var history = new History(Map.of(
                "a", List.of(new Observation(10, Observation.Kind.FAILURE, 1)),
                "b", List.of(new Observation(20, Observation.Kind.END, 1)),
                "c", List.of(new Observation(30, Observation.Kind.FAILURE, 1)),
                "d", List.of(new Observation(40, Observation.Kind.END, 1))));
        List<FailedShare> points = FailedShare.of(history, new Estimate(PLAIN, new Weibull(2, 30), 0, 1));
        assertThat(points).extracting(FailedShare::age).containsExactly(10.0, 30.0);
        assertThat(points.get(0).share()).isCloseTo(1 - Math.exp(-1 / 8.0), within(1e-12));
        assertThat(points.get(1).share()).isCloseTo(1 - Math.exp(-1 / 4.0 - 1 / 4.0), within(1e-12));
    }

    /** With one inspection for each unit, the estimate is the share found failed, with falling neighbours pooled (Ayer and others, 1955). */
    @Test
    void singleInspectionsGiveTheSharesFoundFailed() {
        double never = Double.POSITIVE_INFINITY;
        List<FailedShare> points = FailedShare.of(List.of(
                new InspectedLife(0, 0, 10, 1, 2), new InspectedLife(0, 10, never, 1, 8),
                new InspectedLife(0, 0, 20, 1, 7), new InspectedLife(0, 20, never, 1, 3),
                new InspectedLife(0, 0, 30, 1, 5), new InspectedLife(0, 30, never, 1, 5)));
        assertThat(points.stream().mapToDouble(FailedShare::share).toArray())
                .containsExactly(new double[] {0.2, 0.6, 0.6}, within(1e-4));
    }
}
