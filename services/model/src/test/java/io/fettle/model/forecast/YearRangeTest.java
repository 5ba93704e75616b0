package io.fettle.model.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.model.ageing.Law;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.policy.AgeReplacement;
import io.fettle.model.policy.Periodic;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A later calendar year's variance holds nothing of the years before it. Cases start on 1 January. */
class YearRangeTest {

    private static double secondYear(Case asset, Figure figure) {
        asset.months = 24;
        Tally tally = asset.whole();
        return IntStream.range(12, 24)
                .mapToDouble(month -> tally.get(month, figure))
                .sum();
    }

    /** 3.65 failures a year are Poisson, and an unsure risk factor adds its share of the square of that year's cost alone. */
    @Test
    void anErrorThatLastsAddsUpWithinTheYear() {
        var fan = new Case(new Periodic());
        fan.law = Case.minimal(new Weibull(1, 1000));
        fan.riskVariance = 0.2;
        assertThat(secondYear(fan, Figure.YEAR_VARIANCE))
                .isCloseTo(Case.REPAIR * Case.REPAIR * (3.65 + 0.2 * 3.65 * 3.65), withinPercentage(1e-6));
    }

    /** With a constant hazard, renewals are a Poisson process. */
    @Test
    void livesThatEndByChanceHaveAPoissonYear() {
        var unit = new Case(new AgeReplacement(null));
        unit.law = Case.minimal(new Weibull(1, 4000));
        assertThat(secondYear(unit, Figure.YEAR_VARIANCE))
                .isCloseTo(Case.MAJOR * Case.MAJOR * 3650 / 4000, withinPercentage(3));
    }

    @Test
    void theFirstYearIsTheWholeSoFar() {
        var pump = new Case(new Periodic());
        pump.law = new Law(new Weibull(2, 1000), RepairEffect.KIJIMA_2, 0.5);
        pump.paceVaries = true;
        pump.riskVariance = 0.1;
        Tally tally = pump.whole();
        assertThat(Case.months(tally, Figure.YEAR_VARIANCE))
                .containsExactly(Case.months(tally, Figure.ADDED_VARIANCE), within(1e-6));
    }
}
