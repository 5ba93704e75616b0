package io.fettle.model.fitting;

import io.fettle.model.Require;
import io.fettle.model.ageing.SeverityMapping;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What is believed of a duty signal's effect before any record: a normal law around the slope of a mapping, under which a
 * value one spread higher changes the severity by a factor of under e, 19 times in 20.
 *
 * @param spread the standard deviation of the signal's values
 */
public record DutyPrior(SeverityMapping.Exponential expected, double spread) {
    static final double DOUBT = 0.5;

    /** This share of the usage at either end counts at that end's value, so that no wild one sets the scale. */
    private static final double WILD = 0.01;

    public DutyPrior {
        Require.positive("spread", spread);
    }

    /** Of no effect, around the mean of the values over the watched usage. Empty where they do not vary. */
    public static Optional<DutyPrior> of(History history) {
        int[] sorted = IntStream.range(0, history.duties.length)
                .filter(i -> history.observed[i] && history.usages[i] > 0 && !Double.isNaN(history.duties[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> history.duties[i]))
                .mapToInt(i -> i)
                .toArray();
        if (sorted.length == 0) {
            return Optional.empty();
        }
        double usage = IntStream.of(sorted).mapToDouble(i -> history.usages[i]).sum();
        double low = valueAfter(WILD * usage, sorted, history);
        double high = valueAfter((1 - WILD) * usage, sorted, history);
        double sum = 0;
        double squares = 0;
        for (int i : sorted) {
            double above = Math.max(low, Math.min(high, history.duties[i])) - low;
            sum += history.usages[i] / usage * above;
            squares += history.usages[i] / usage * above * above;
        }
        double spread = Math.sqrt(Math.max(0, squares - sum * sum));
        return spread > 1e-9 * Math.max(1e-3, Math.abs(low))
                ? Optional.of(new DutyPrior(new SeverityMapping.Exponential(0, low + sum, null, null), spread))
                : Optional.empty();
    }

    /** The mapping whose slope is so much for each spread above the expected one. */
    SeverityMapping.Exponential at(double shift) {
        return new SeverityMapping.Exponential(
                expected.slope() + shift / spread, expected.reference(), expected.min(), expected.max());
    }

    double log(double shift) {
        return -shift * shift / (2 * DOUBT * DOUBT);
    }

    private static double valueAfter(double usage, int[] sorted, History history) {
        int place = 0;
        for (double passed = history.usages[sorted[0]]; passed < usage && place < sorted.length - 1; ) {
            passed += history.usages[sorted[++place]];
        }
        return history.duties[sorted[place]];
    }
}
