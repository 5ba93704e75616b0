package io.fettle.domain.usage.signal;

import io.fettle.domain.asset.ValueBands;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much time or usage has passed at each severity, in a bounded space. Wear is not linear in severity (z^(1/β) for
 * a Weibull law), so one mean would overstate it. Means within bands that are √2 wide leave under 0.4% of that error,
 * for any shape from 1 up, and need no law.
 *
 * @param bands from the mildest up
 * @param values what has passed at values of a signal whose effect is learned, and so has no severity yet
 */
public record SeverityBands(List<Band> bands, @Nullable ValueBands values) {
    public static final SeverityBands NONE = new SeverityBands(List.of(), null);

    /** So many keep over 96% of the variance of a week's values. */
    private static final int MOST_VALUES = 12;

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
        return new SeverityBands(all, values);
    }

    public SeverityBands withValue(double amount, double value) {
        return with(new ValueBands(List.of(new ValueBands.Band(amount, value))), 1);
    }

    private SeverityBands with(ValueBands more, double factor) {
        return more.total() * factor > 0 ? new SeverityBands(bands, unmapped().with(more, factor, MOST_VALUES)) : this;
    }

    public ValueBands unmapped() {
        return values == null ? ValueBands.NONE : values;
    }

    public boolean isEmpty() {
        return bands.isEmpty() && values == null;
    }

    /** With the other's amounts added, each times the factor. */
    public SeverityBands with(SeverityBands other, double factor) {
        SeverityBands sum = other.values == null ? this : with(other.values, factor);
        for (Band band : other.bands) {
            sum = sum.with(band.amount() * factor, band.severity());
        }
        return sum;
    }

    public double total() {
        return bands.stream().mapToDouble(Band::amount).sum() + unmapped().total();
    }

    /** @param stated that of the values which have none yet */
    public double meanSeverity(double stated) {
        return (bands.stream().mapToDouble(it -> it.amount() * it.severity()).sum()
                        + stated * unmapped().total())
                / total();
    }
}
