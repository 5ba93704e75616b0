package io.fettle.model.fitting;

import io.fettle.model.ageing.AssetState;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * A point of the mean cumulative function: the failures of an average asset by that usage since it was last as good as new.
 *
 * @param expected what the fit expects of the same assets, with the repairs, PMs and severities that they had
 */
public record MeanFailures(double age, double observed, double expected) {
    private static final int CELLS = 80;

    /** Each cell adds its failures, divided by the number of assets that were at risk in it. */
    public static List<MeanFailures> of(History history, Estimate estimate) {
        return of(history, estimate, stretch -> 1);
    }

    /** By the usage since the last PM, however much that left behind. */
    public static List<MeanFailures> sincePm(History history, Estimate estimate) {
        return of(history, estimate, stretch -> 1, AssetState::sincePm);
    }

    /** @param multipliers of the hazard, in each stretch */
    static List<MeanFailures> of(History history, Estimate estimate, IntToDoubleFunction multipliers) {
        return of(history, estimate, multipliers, estimate.form().fitsPms() ? AssetState::age : AssetState::sincePm);
    }

    private static List<MeanFailures> of(
            History history, Estimate estimate, IntToDoubleFunction multipliers, ToDoubleFunction<AssetState> ageOf) {
        double[] oldest = {0};
        estimate.walk(
                history,
                (i, start, end) -> oldest[0] = Math.max(oldest[0], ageOf.applyAsDouble(start) + history.usages[i]));
        double width = oldest[0] / CELLS;
        double[] atRisk = new double[CELLS];
        double[] seen = new double[CELLS];
        double[] expected = new double[CELLS];
        estimate.walk(history, (i, start, end) -> {
            double from = ageOf.applyAsDouble(start);
            double to = from + history.usages[i];
            double multiplier = multipliers.applyAsDouble(i);
            int last = (int) Math.max(0, Math.min(CELLS - 1, Math.ceil(to / width) - 1));
            for (int cell = (int) (from / width); cell <= last; cell++) {
                double enters = Math.max(from, cell * width);
                double leaves = Math.max(enters, Math.min(to, (cell + 1) * width));
                atRisk[cell] += (leaves - enters) / width;
                expected[cell] += multiplier * estimate.expected(history, i, start, enters - from, leaves - from);
            }
            seen[last] += history.isFailure(i) ? 1 : 0;
        });
        List<MeanFailures> points = new ArrayList<>(List.of(new MeanFailures(0, 0, 0)));
        for (int cell = 0; cell < CELLS; cell++) {
            MeanFailures before = points.get(cell);
            double assets = Math.max(1, atRisk[cell]);
            points.add(new MeanFailures(
                    (cell + 1) * width,
                    before.observed + seen[cell] / assets,
                    before.expected + expected[cell] / assets));
        }
        return points;
    }
}
