package io.fettle.app.stories;

import static io.fettle.app.support.Rig.on;
import static io.fettle.model.policy.ActionKind.PM;
import static io.fettle.model.policy.ActionKind.REPLACEMENT;
import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.app.support.Rig;
import io.fettle.common.time.Days;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.policy.ActionKind;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A pump that runs about 304 hours a month must be serviced every month, long before its policy would have it. */
class MonthLimitStoriesIT {
    private final Rig rig = new Rig();

    private List<ActionKind> sixMonthsUnder(String policy) {
        rig.define(
                "pump",
                "'policy': " + policy
                        + ", 'limits': {'months': 1}, 'costs': {'repair': 2500, 'pm': 400, 'replacement': 3000}");
        rig.send(on(0, "asset.registered", "'classId': 'pump', 'meter': 0"));
        List<ActionKind> done = new ArrayList<>();
        while (done.size() < 6) {
            PlannedAction next = rig.next();
            assertThat(next.setBy()).isEqualTo(PlannedAction.SetBy.LIMIT_MONTHS);
            double day = Days.between(Rig.START, next.dueAt());
            rig.passTo(day);
            rig.send(on(
                    day,
                    "maintenance.done",
                    "'kind': '%s', 'meter': %s".formatted(next.kind() == PM ? "pm" : "replacement", 10 * day)));
            done.add(next.kind());
        }
        return done;
    }

    /**
     * For shape 2, Jung's (5) is (2500 · (N·x / 1000)² + 400 · (N − 1) + 3000) / (N·x) whatever p is. At x = 304 that is
     * 7.11, 6.45 and 6.50 for N = 2, 3 and 4.
     */
    @ParameterizedTest
    @ValueSource(strings = {"", ", 'periods': 1", ", 'interval': 500"})
    void ineffectivePmsStillEndInAReplacement(String given) {
        assertThat(sixMonthsUnder("{'type': 'ineffective-periodic', 'effectiveProbability': 0.6" + given + "}"))
                .containsExactly(PM, PM, REPLACEMENT, PM, PM, REPLACEMENT);
    }

    @Test
    void theReplacementWaitsUntilAWarrantyHasEnded() {
        assertThat(
                        sixMonthsUnder(
                                "{'type': 'warranty', 'horizon': 1300, 'effectiveness': 0.1, 'then': {'type': 'ineffective-periodic', 'effectiveProbability': 0.6}}"))
                .containsExactly(PM, PM, PM, PM, REPLACEMENT, PM);
    }
}
