package io.fettle.domain.asset;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * How much time or usage has passed at each value of a signal, in a bounded space, and with no knowledge of its unit or
 * its effect. With one band too many, the two neighbours merge whose merging loses the least variance (Ward's rule).
 *
 * @param bands by rising value
 */
public record ValueBands(List<Band> bands) {
    public static final ValueBands NONE = new ValueBands(List.of());

    /** @param value the mean over the amount */
    public record Band(double amount, double value) {}

    /** With the other's amounts added, each times the factor. */
    public ValueBands with(ValueBands other, double factor, int most) {
        List<Band> all = new ArrayList<>(bands);
        other.bands.stream()
                .filter(it -> it.amount * factor > 0)
                .forEach(it -> all.add(new Band(it.amount * factor, it.value)));
        all.sort(Comparator.comparingDouble(Band::value));
        while (all.size() > 1) {
            int closest = 1;
            for (int i = 2; i < all.size(); i++) {
                closest = loss(all, i) < loss(all, closest) ? i : closest;
            }
            if (all.size() <= most && loss(all, closest) > 0) {
                break;
            }
            Band above = all.remove(closest);
            Band below = all.get(closest - 1);
            double sum = below.amount + above.amount;
            all.set(closest - 1, new Band(sum, below.value + (above.value - below.value) * (above.amount / sum)));
        }
        return new ValueBands(all);
    }

    /** With each amount times the factor. A band that has all but faded gives up its place. */
    ValueBands faded(double factor) {
        double least = 1e-4 * total();
        return new ValueBands(bands.stream()
                .filter(it -> it.amount > least && it.amount * factor > 0)
                .map(it -> new Band(it.amount * factor, it.value))
                .toList());
    }

    public double total() {
        return sum(value -> 1);
    }

    /** Of a figure of each value, times its amount. */
    double sum(DoubleUnaryOperator figure) {
        double sum = 0;
        for (Band band : bands) {
            sum += band.amount * figure.applyAsDouble(band.value);
        }
        return sum;
    }

    /** Of merging that band with the one below. */
    private static double loss(List<Band> bands, int place) {
        Band below = bands.get(place - 1);
        Band above = bands.get(place);
        double gap = above.value - below.value;
        return below.amount * above.amount / (below.amount + above.amount) * gap * gap;
    }
}
