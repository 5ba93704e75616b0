package io.fettle.app.simulate;

import io.fettle.common.text.Figures;
import io.fettle.model.PublicName;
import io.fettle.simulator.trial.VisitTrial;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What {@code fettle simulate --machine} found. */
public record VisitSimulation(long seed, List<VisitTrial.Outcome> results) {
    /** The columns that hold numbers. */
    public static final Set<Integer> FIGURES = Set.of(2, 3, 4, 5);

    public static final String KEY =
            "All figures are simulated, for one machine and year. ± is half the width of a 95% interval.";

    /** The headings, and a row for each machine and strategy. */
    public List<List<String>> rows() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Machine", "Strategy", "Cost", "Over visits", "Planned stops", "Breakdowns"));
        results.forEach(it -> rows.add(List.of(
                it.machine(),
                PublicName.of(it.strategy()),
                Figures.number(Math.rint(it.cost())),
                it.extra() == 0
                        ? "-"
                        : String.format(Locale.ROOT, "%+.1f%% ± %.1f", 100 * it.extra(), 100 * it.margin()),
                String.format(Locale.ROOT, "%.1f", it.stops()),
                String.format(Locale.ROOT, "%.2f", it.breakdowns()))));
        return rows;
    }
}
