package io.fettle.gateway.page.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fettle.common.json.Json;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.fit.DutyEffect;
import io.fettle.domain.fit.FitAnswer;
import io.fettle.model.fitting.Range;
import io.fettle.platform.paging.Page;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LearnedDutyTest {
    private static final FitAnswer NO_FIT = FitAnswer.without("Too few.", 3, 2, null);

    private static LearnedDuty shown(String mapping, FitAnswer answer) {
        ClassSpec spec = Editor.spec("{'usageUnit': 'hours', 'currency': 'EUR', 'policy': {'type': 'run-to-failure'},"
                + " 'severity': {'signal': 'load', 'mapping': " + mapping + "}}");
        AssetClass pumps = new Catalog(Map.of())
                .with("pump", new AssetClass.Version(Instant.EPOCH, spec))
                .get("pump");
        return LearnedDuty.of(pumps, answer, new Page<>(List.of(), null));
    }

    private static FitAnswer with(boolean inUse) {
        var effect = new DutyEffect("load", inUse, 0.03, 0.005, new Range(0.02, 0.04), 50, 10);
        return Json.readOwn(Json.tree(NO_FIT).set("duty", Json.tree(effect)), FitAnswer.class);
    }

    @Test
    void aLearnedEffectIsShownOneSpreadEitherWayWithItsRange() {
        LearnedDuty.Level high = shown("{'type': 'learned', 'slope': 0.03, 'reference': 50}", with(true))
                .levels()
                .get(2);
        assertThat(high.value()).isEqualTo(60);
        assertThat(new double[] {high.low(), high.severity(), high.high()})
                .containsExactly(new double[] {Math.exp(0.2), Math.exp(0.3), Math.exp(0.4)}, within(1e-9));
    }

    @Test
    void noEffectIsSaidPlainlyAndATypedOneIsNotShownAsLearned() {
        assertThat(shown("{'type': 'learned'}", with(false)).signal()).contains("no clear effect", "no plan");
        LearnedDuty typed = shown("{'type': 'exponential', 'slope': 0.1, 'reference': 5}", with(true));
        assertThat(typed.signal()).isEmpty();
        assertThat(typed.levels()).isEmpty();
    }
}
