package io.fettle.domain.price;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One typed price beside what that work has really cost.
 *
 * @param item absent for the machine's own clock
 * @param inUse what plans go by
 * @param apart whether the typed price and the bills have parted
 * @param following whether plans go by the bills, once there are enough
 */
public record PriceCheck(
        @Nullable String item,
        String name,
        PriceKind kind,
        @Nullable Double typed,
        @Nullable ActualPrice actual,
        @Nullable Double inUse,
        boolean apart,
        boolean following) {
    /** Prices within this factor of each other give nearly the same plan. */
    private static final double SAME = 1.25;

    /** Whether plans go by a typed cost that has parted from the bills. */
    public boolean misleads() {
        return apart && !following;
    }

    public static boolean differ(double typed, double actual) {
        return Math.max(typed, actual) > SAME * Math.min(typed, actual);
    }

    /** One for each kind that has a typed price or a bill. */
    public static List<PriceCheck> of(AssetClass clock, String name, List<Incident> incidents) {
        ClassSpec spec = clock.configured();
        return Stream.of(PriceKind.values())
                .map(kind -> {
                    Optional<Double> typed = kind.in(spec.costs());
                    Optional<ActualPrice> actual = ActualPrice.of(kind, incidents, spec);
                    return new PriceCheck(
                            clock.itemId(),
                            name,
                            kind,
                            typed.orElse(null),
                            actual.orElse(null),
                            kind.in(clock.spec().costs()).orElse(null),
                            typed.flatMap(price -> actual.filter(it -> haveParted(price, it)))
                                    .isPresent(),
                            spec.followsActualCosts());
                })
                .filter(it -> it.typed() != null || it.actual() != null)
                .toList();
    }

    /** On the scale of ratios, since a few dear bills give a wide error that says little about how cheap the work can be. */
    private static boolean haveParted(double typed, ActualPrice actual) {
        return actual.isEnough()
                && differ(typed, actual.mean())
                && Math.abs(Math.log(actual.mean() / typed)) > 2 * actual.standardError() / actual.mean();
    }
}
