package io.fettle.model.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the signals whose effects no history could tell: one that never changes, or that follows from those before it. */
final class SignalScreen {
    /** A signal is taken to follow from others where they leave less than this share of its variance. */
    private static final double ALIKE = 1e-9;

    final double[] means;

    /** The standard deviations. */
    final double[] spreads;

    final boolean[] leftOut;
    private final @Nullable String[] reasons;

    /** @param values those of each stretch that counts, of which there is at least one */
    SignalScreen(SignalHistory history, double[][] values) {
        List<String> names = history.signals();
        int count = names.size();
        var products = new CrossProducts(values[0], 1);
        double[] weight = {1.0 / values.length};
        for (double[] row : values) {
            products.add(row, weight);
        }
        products.flush();
        double[] shifts = products.sums[0];
        means = new double[count];
        Arrays.setAll(means, j -> values[0][j] + shifts[j]);
        spreads = new double[count];
        Arrays.setAll(spreads, j -> Math.sqrt(Math.max(0, products.squares[j][j] - shifts[j] * shifts[j])));
        leftOut = new boolean[count];
        reasons = new String[count];
        // Cholesky's rows, of the correlations of the signals that are kept.
        double[][] root = new double[count][count];
        for (int j = 0; j < count; j++) {
            if (spreads[j] <= 1e-14 * Math.abs(means[j]) || spreads[j] < 1e-100) {
                leave(j, means[j] == 0 && history.assumed(j) > 0 ? "it has no values, or only 0" : "it never changes");
                continue;
            }
            double left = 1;
            for (int k = 0; k < j; k++) {
                if (!leftOut[k]) {
                    double rest = (products.squares[j][k] - shifts[j] * shifts[k]) / (spreads[j] * spreads[k]);
                    for (int m = 0; m < k; m++) {
                        rest -= root[j][m] * root[k][m];
                    }
                    root[j][k] = rest / root[k][k];
                    left -= root[j][k] * root[j][k];
                }
            }
            root[j][j] = Math.sqrt(Math.max(0, left));
            if (left < ALIKE) {
                leave(j, "it follows from " + sources(root, j, names));
            }
        }
    }

    Optional<String> reason(int signal) {
        return Optional.ofNullable(reasons[signal]);
    }

    int kept() {
        return (int) IntStream.range(0, leftOut.length).filter(j -> !leftOut[j]).count();
    }

    private void leave(int signal, String reason) {
        leftOut[signal] = true;
        reasons[signal] = reason;
    }

    /** Those with a weight in its regression on the signals before it. */
    private String sources(double[][] root, int signal, List<String> names) {
        double[] weights = new double[signal];
        for (int k = signal - 1; k >= 0; k--) {
            double rest = root[signal][k];
            for (int m = k + 1; m < signal; m++) {
                rest -= root[m][k] * weights[m];
            }
            weights[k] = leftOut[k] ? 0 : rest / root[k][k];
        }
        return IntStream.range(0, signal)
                .filter(k -> Math.abs(weights[k]) > 1e-4)
                .mapToObj(names::get)
                .collect(Collectors.joining(" and "));
    }
}
