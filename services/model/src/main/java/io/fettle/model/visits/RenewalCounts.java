package io.fettle.model.visits;

import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.RenewalRisk;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The failures expected in a span, of an item that each failure renews: the renewal equation M = F + M ∗ F, by sums over
 * even steps.
 *
 * @param fromNew by the usage since a planned renewal
 * @param fromNow by the usage from the present age
 */
record RenewalCounts(EvenTable fromNew, EvenTable fromNow) {
    private static final int CELLS = 256;

    /** The cumulative hazard by which nearly every unit has failed. Twice that far on, failures come at a steady rate. */
    private static final double SPENT = 9;

    static RenewalCounts of(RenewalRisk risk, double age, double longest) {
        Lifetime law = risk.lifetime();
        double step = Math.min(longest, 2 * law.ageOfHazard(SPENT / risk.weight())) / CELLS;
        double before = law.cumulativeHazard(age);
        DoubleUnaryOperator failed = x -> -Math.expm1(-risk.weight() * law.cumulativeHazard(x));
        double[] midway = new double[CELLS];
        Arrays.setAll(midway, k -> failed.applyAsDouble((k + 0.5) * step));
        double[] first = new double[CELLS + 1];
        Arrays.setAll(first, k -> -Math.expm1(-risk.weight() * (law.cumulativeHazard(age + k * step) - before)));
        double[] fromNew = new double[CELLS + 1];
        double[] fromNow = new double[CELLS + 1];
        for (int k = 1; k <= CELLS; k++) {
            double sum = failed.applyAsDouble(k * step) - fromNew[k - 1] * midway[0];
            for (int j = 1; j < k; j++) {
                sum += (fromNew[j] - fromNew[j - 1]) * midway[k - j];
            }
            fromNew[k] = sum / (1 - midway[0]);
            fromNow[k] = first[k];
            for (int j = 1; j <= k; j++) {
                fromNow[k] += (first[j] - first[j - 1]) * (fromNew[k - j] + fromNew[k - j + 1]) / 2;
            }
        }
        double mean = step * Arrays.stream(midway).map(chance -> 1 - chance).sum();
        double steady = CELLS * step < longest ? 1 / mean : Double.NaN;
        return new RenewalCounts(table(step, fromNew, steady), table(step, fromNow, steady));
    }

    private static EvenTable table(double step, double[] values, double steady) {
        double[] slopes = new double[CELLS + 1];
        Arrays.setAll(slopes, k -> {
            int low = Math.max(0, k - 1);
            int high = Math.min(CELLS, k + 1);
            return k == CELLS && steady > 0 ? steady : (values[high] - values[low]) / ((high - low) * step);
        });
        return new EvenTable(step, values, slopes);
    }
}
