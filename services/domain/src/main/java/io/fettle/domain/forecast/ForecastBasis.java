package io.fettle.domain.forecast;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Figures;
import io.fettle.common.time.Days;
import io.fettle.domain.asset.OtherClocks;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.plan.Plan;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an asset's stored forecast was made from, and what was last published of it.
 *
 * @param clocks the fits of its items, and the rough pace of its further meters
 * @param usageAtEpoch where the line of its expected usage crosses the start of 1970, which readings on that line keep
 */
public record ForecastBasis(
        long planRevision,
        @Nullable Integer fit,
        @Nullable String clocks,
        double usagePerDay,
        double usageAtEpoch,
        double severity,
        double riskFactor,
        Announced announced) {
    private static final double NOTICEABLE = 0.02;

    /** @param costs of each month, but for the first only that of its jobs, since the rest shrinks by the hour */
    public record Announced(
            long revision,
            Plan.Terms terms,
            @Nullable String depot,
            Standing standing,
            String firstMonth,
            List<Double> costs) {
        /** Whether a month has moved by over 2% of its cost, or of an average month's. */
        boolean differsFrom(Announced fresh) {
            double mean = costs.stream().mapToDouble(cost -> cost).average().orElse(0);
            return !terms.sameButForFit(fresh.terms)
                    || !equals(new Announced(revision, terms, fresh.depot, fresh.standing, fresh.firstMonth, costs))
                    || IntStream.range(0, costs.size())
                            .anyMatch(i -> Math.abs(fresh.costs.get(i) - costs.get(i))
                                    > NOTICEABLE * Math.max(mean, costs.get(i)));
        }
    }

    /** Stands in for one that is damaged, and differs from every fresh one. */
    public static ForecastBasis lost(long revision, Plan plan) {
        return new ForecastBasis(
                0, null, null, 0, 0, 1, 1, new Announced(revision, plan.terms(), null, Standing.WHOLE, "", List.of()));
    }

    static ForecastBasis of(Plan plan, Optional<TrackedAsset> tracked, ClassSpec spec, Announced announced) {
        return tracked.map(asset -> {
                    double perDay = perDay(asset, spec);
                    return new ForecastBasis(
                            plan.revision(),
                            asset.fit(),
                            stampOf(asset),
                            perDay,
                            asset.usage() - perDay * daysOf(asset),
                            asset.pace().severity(),
                            asset.state().riskFactor(),
                            announced);
                })
                .orElse(new ForecastBasis(plan.revision(), null, null, 0, 0, 1, 1, announced));
    }

    /** Whether a reading has told no more than was expected, to within a day's usage. */
    public boolean expects(Plan plan, TrackedAsset asset, ClassSpec spec) {
        return plan.revision() == planRevision
                && Objects.equals(asset.fit(), fit)
                && Objects.equals(stampOf(asset), clocks)
                && isNear(perDay(asset, spec), usagePerDay)
                && isNear(asset.pace().severity(), severity)
                && isNear(asset.state().riskFactor(), riskFactor)
                && Math.abs(usageAtEpoch + usagePerDay * daysOf(asset) - asset.usage()) <= usagePerDay + 1e-9;
    }

    private static @Nullable String stampOf(TrackedAsset asset) {
        OtherClocks others = asset.others();
        return others.items().isEmpty() && others.meters().isEmpty()
                ? null
                : Stream.concat(
                                others.items().stream()
                                        .map(it -> it.fittedLaw()
                                                .map(FittedLaw::number)
                                                .orElse(0)
                                                .toString()),
                                others.meters().stream()
                                        .map(it -> Figures.number(
                                                Figures.significant(perDay(it.counted(), it.spec()), 2))))
                        .collect(Collectors.joining(" "));
    }

    private static boolean isNear(double value, double was) {
        return Math.abs(value - was) <= NOTICEABLE * was;
    }

    private static double perDay(TrackedAsset asset, ClassSpec spec) {
        return requireNonNullElse(asset.pace().usagePerDay(), requireNonNullElse(spec.usagePerDay(), 0.0));
    }

    private static double daysOf(TrackedAsset asset) {
        return Days.between(Instant.EPOCH, asset.pace().readAt());
    }
}
