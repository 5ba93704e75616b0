package io.fettle.gateway.page.classes;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.common.json.Json;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.fit.FitAnswer;
import io.fettle.store.fit.FitInUse;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FitStateTest {
    private static final FitAnswer NO_FIT = FitAnswer.without("Too few.", 3, 2, null);

    private static ClassSpec pump(String more) {
        return Editor.spec(
                "{'usageUnit': 'hours', 'currency': 'EUR', 'policy': {'type': 'age-replacement'}, 'costs': {'replacement': 1, 'majorFailure': 9}"
                        + more + "}");
    }

    private static FitState state(ClassSpec spec, boolean mandatory, FitInUse.Source source, FitAnswer answer) {
        return FitState.of(
                spec,
                mandatory,
                new FitInUse("c", "pump", source, 1, null, answer, null, false, null, null, null, null, null),
                Optional.empty());
    }

    private static FitState fitted(double shape, boolean mandatory) {
        ClassSpec spec = pump(", 'lifetime': {'family': 'weibull', 'shape': " + shape + ", 'scale': 900}");
        FitAnswer answer =
                Json.readOwn(Json.tree(NO_FIT).set("lifetime", Json.tree(spec).get("lifetime")), FitAnswer.class);
        return state(spec, mandatory, FitInUse.Source.FIT, answer);
    }

    @Test
    void noPmPaysOnlyWhereTheHazardDoesNotRise() {
        assertThat(fitted(0.8, false).finding()).startsWith("No PM pays");
        assertThat(fitted(2, false).finding()).isEmpty();
    }

    @Test
    void nobodyIsToldToSkipAMandatoryJob() {
        assertThat(fitted(0.8, true).finding()).contains("mandatory").doesNotContain("Run them");
    }

    @Test
    void withNoLawAndNoPresentRuleItCannotBePlanned() {
        assertThat(state(pump(""), false, FitInUse.Source.NONE, NO_FIT).obstacle())
                .contains("present rule");
        assertThat(state(pump(", 'baseline': {'interval': 700}"), false, FitInUse.Source.NONE, NO_FIT)
                        .obstacle())
                .isEmpty();
    }
}
