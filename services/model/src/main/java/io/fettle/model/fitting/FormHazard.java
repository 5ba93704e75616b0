package io.fettle.model.fitting;

import io.fettle.model.lifetime.Lifetime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A form's hazard over the stretches of a history that count. Its parameters are the steepness of a {@link FreeLevel}
 * family, or else the logs of the shape and the scale, and then each effectiveness that the form fits.
 *
 * <p>Where no age depends on them, the stretches are {@link Spans}, which is far quicker. Else each step walks the history.
 */
final class FormHazard {
    final Form form;
    final BaseHazard base;

    /** For each stretch that counts. */
    final double[][] values;

    /** Places among those. */
    final int[] failed;

    private final History history;
    private final @Nullable FreeLevel free;
    private final double oldest;
    private final int ofLaw;

    FormHazard(SignalHistory signals, Form form) {
        this.form = form;
        history = signals.split;
        free = form.family().free;
        ofLaw = free == null ? 2 : 1;
        Spans spans = form.parameters() == 2 ? fixedAges(signals).orElse(null) : null;
        if (spans != null) {
            values = spans.values;
            failed = spans.failed;
            oldest = spans.oldest();
            base = free == null ? DifferencedHazard.of(spans, form.family()) : new ExactHazard(spans, free, oldest);
            return;
        }
        int[] counted =
                IntStream.range(0, history.entries()).filter(this::counts).toArray();
        values = Arrays.stream(counted).mapToObj(i -> signals.values[i]).toArray(double[][]::new);
        failed = IntStream.range(0, counted.length)
                .filter(span -> history.isFailure(counted[span]))
                .toArray();
        oldest = free == null ? history.longest() : free.oldestIn(history, form);
        base = walking(counted);
    }

    /** Where a search may start: at a constant hazard, or about that, and with a weak and a strong effectiveness. */
    List<double[]> starts() {
        double usage = IntStream.range(0, history.entries())
                .filter(this::counts)
                .mapToDouble(i -> history.usages[i])
                .sum();
        double[] law = free == null ? new double[] {0.3, Math.log(usage / failed.length)} : new double[] {1.5};
        int effects = form.parameters() - 2;
        List<double[]> starts = new ArrayList<>();
        for (int choice = 0; choice < 1 << effects; choice++) {
            double[] start = Arrays.copyOf(law, ofLaw + effects);
            for (int k = 0; k < effects; k++) {
                start[ofLaw + k] = ((choice >> k) & 1) == 0 ? 0.9 : 0.2;
            }
            starts.add(start);
        }
        return starts;
    }

    /** Whether the shape is a peak's, and not only the end of the search. */
    boolean hasFiniteShape(double[] point) {
        return free == null ? IntStream.range(0, 2).noneMatch(k -> isOnBound(point, k)) : free.isInside(point[0]);
    }

    boolean isOnBound(double[] point, int parameter) {
        return point[parameter] <= base.lowest()[parameter] || point[parameter] >= base.highest()[parameter];
    }

    /** @param logLevel of a free level */
    double[] logShapeAndScale(double[] point, double logLevel) {
        return free == null ? Arrays.copyOf(point, 2) : free.logShapeAndScale(point[0], oldest, logLevel);
    }

    /** With an effectiveness on the bound of the search at 0 or 1 itself. */
    Estimate estimate(Lifetime law, double[] point) {
        double[] shares = Arrays.copyOf(point, base.lowest().length);
        for (int k = ofLaw; k < shares.length; k++) {
            shares[k] = isOnBound(point, k) ? Math.rint(point[k]) : point[k];
        }
        return exactly(law, shares);
    }

    private Estimate exactly(Lifetime law, double[] parameters) {
        return new Estimate(
                form,
                law,
                form.fitsRepairs() ? parameters[ofLaw] : 0,
                form.fitsPms() ? parameters[parameters.length - 1] : 1);
    }

    private BaseHazard walking(int[] counted) {
        int size = ofLaw + form.parameters() - 2;
        double[] lowest = Arrays.copyOf(free == null ? form.family().lowestLogs() : new double[] {free.flattest}, size);
        double[] highest =
                Arrays.copyOf(free == null ? form.family().highestLogs() : new double[] {free.steepest}, size);
        Arrays.fill(highest, ofLaw, size, 1);
        double[] byStretch = new double[history.entries()];
        return new DifferencedHazard(counted.length, lowest, highest, free != null, (parameters, bySpan) -> {
            Lifetime law = free == null ? form.family().ofLogs(parameters) : free.unit(parameters[0], oldest);
            double log = exactly(law, parameters).likelihood(history, byStretch).logIntensity();
            for (int span = 0; span < counted.length; span++) {
                bySpan[span] = byStretch[counted[span]];
            }
            return log;
        });
    }

    /** Under perfect PMs and minimal repairs, a severity that lasts from one renewal to the next is only a weight. */
    private Optional<Spans> fixedAges(SignalHistory signals) {
        var spans = new Spans.Builder(signals.signals().size());
        for (int asset = 0; asset < history.assets(); asset++) {
            double renewed = 0;
            double age = 0;
            for (int i = history.firsts[asset]; i < history.firsts[asset + 1]; i++) {
                if (history.effects[i] != null
                        || history.working[i] != 1
                        || (age > 0 && history.severities[i] != history.severities[i - 1])) {
                    return Optional.empty();
                }
                double reached = history.times[i] - renewed;
                if (counts(i)) {
                    spans.share(age, reached, history.severities[i], history.isFailure(i), signals.values[i]);
                }
                boolean renews =
                        history.kinds[i] == Observation.Kind.PM || history.kinds[i] == Observation.Kind.REPLACEMENT;
                renewed = renews ? history.times[i] : renewed;
                age = renews ? 0 : reached;
            }
        }
        return Optional.of(spans.build());
    }

    private boolean counts(int entry) {
        return history.observed[entry] && (history.usages[entry] > 0 || history.isFailure(entry));
    }
}
