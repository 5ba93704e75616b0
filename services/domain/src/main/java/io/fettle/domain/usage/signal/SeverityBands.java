package io.fettle.domain.usage.signal;

import java.util.ArrayList;
import java.util.List;

/**
 * How much time or usage has passed at each severity, in a bounded space. Wear is not linear in severity (z^(1/β) for
 * a Weibull law), so one mean would overstate it. Means within bands that are √2 wide leave under 0.4% of that error,
 * for any shape from 1 up, and need no law.
 *
 * @param bands from the mildest up
 */
public record SeverityBands(List<Band> bands) {
    public static final SeverityBands NONE = new SeverityBands(List.of());

    private static final double WIDTH = StrictMath.log(2) / 2;

    /** @param severity the mean over the amount */
    public record Band(int number, double amount, double severity) {}

    public SeverityBands with(double amount, double severity) {
        if (!(amount > 0)) {
            return this;
        }
        int number = (int) Math.round(StrictMath.log(severity) / WIDTH);
        List<Band> all = new ArrayList<>(bands);
        int at = 0;
        while (at < all.size() && all.get(at).number() < number) {
            at++;
        }
        if (at < all.size() && all.get(at).number() == number) {
            Band old = all.get(at);
            double sum = old.amount() + amount;
            all.set(at, new Band(number, sum, old.severity() + (severity - old.severity()) * (amount / sum)));
        } else {
            all.add(at, new Band(number, amount, severity));
        }
        return new SeverityBands(all);
    }

    /** With the other's amounts added, each times the factor. */
    public SeverityBands with(SeverityBands other, double factor) {
        SeverityBands sum = this;
        for (Band band : other.bands) {
            sum = sum.with(band.amount() * factor, band.severity());
        }
        return sum;
    }

    public double total() {
        return bands.stream().mapToDouble(Band::amount).sum();
    }

    public double meanSeverity() {
        return bands.stream().mapToDouble(it -> it.amount() * it.severity()).sum() / total();
    }
}
