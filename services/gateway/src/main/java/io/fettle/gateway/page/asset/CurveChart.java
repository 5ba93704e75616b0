package io.fettle.gateway.page.asset;

import io.fettle.common.text.Figures;
import io.fettle.gateway.page.Chart;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.view.CostCurve;
import io.fettle.model.policy.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What doing the next job earlier or later would cost, or do to the mission's chances. */
final class CurveChart {
    private CurveChart() {}

    /** Empty where the plan has no figure that depends on its job's time, or where it would advise putting off a job that is overdue. */
    static Optional<Chart> of(CostCurve curve, boolean overdue) {
        if (overdue && curve.points().stream().anyMatch(it -> it.extraCost() != null && it.extraCost() < -1e-6)) {
            return Optional.empty();
        }
        boolean priced = curve.points().stream().anyMatch(it -> it.extraCost() != null);
        List<Chart.Point> allowed = new ArrayList<>();
        List<Chart.Point> barred = new ArrayList<>();
        for (Timing timing : curve.points()) {
            Double figure = priced ? timing.extraCost() : timing.successProbability();
            if (timing.after() != null && figure != null) {
                (timing.allowed() ? allowed : barred)
                        .add(Chart.Point.of(Figures.significant(timing.after(), 5), priced ? figure : 100 * figure));
            }
        }
        return allowed.size() + barred.size() < 2
                ? Optional.empty()
                : Optional.of(new Chart(
                        "The effect of doing the next job earlier or later than planned.",
                        Chart.Axis.of("Done after", Shown.key(curve.usageUnit()) + " from now"),
                        priced
                                ? Chart.Axis.of("Extra cost", curve.currency())
                                : Chart.Axis.of("Chance of success", "%"),
                        null,
                        List.of(
                                new Chart.Series(
                                        priced ? "Extra cost" : "Chance of success",
                                        Chart.Look.LINE,
                                        Chart.Ink.MAIN,
                                        allowed),
                                new Chart.Series(
                                        "Breaks a limit or a requirement",
                                        Chart.Look.TRIANGLES,
                                        Chart.Ink.BAD,
                                        barred)),
                        List.of()));
    }
}
