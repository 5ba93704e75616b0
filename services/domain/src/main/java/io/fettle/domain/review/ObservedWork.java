package io.fettle.domain.review;

import io.fettle.domain.asset.Step;
import io.fettle.domain.price.Incident;
import io.fettle.domain.price.PriceKind;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * What the records hold of an item. No model is in it.
 *
 * @param usage that of all its clocks, since each asset's first record
 * @param failures those from wear, with the major ones
 * @param usualInterval the median usage from one planned job or renewal to the next planned job
 * @param paidForOther damage, checks, and work that names no failure
 * @param unpriced the jobs and failures with no cost
 */
public record ObservedWork(
        double usage,
        int pms,
        int replacements,
        int failures,
        int majorFailures,
        @Nullable Double usualInterval,
        double paid,
        double paidForJobs,
        double paidForFailures,
        double paidForOther,
        int unpriced) {

    static ObservedWork of(List<Timeline> timelines) {
        List<Incident> all =
                timelines.stream().flatMap(it -> it.incidents().stream()).toList();
        ToIntFunction<PriceKind> count =
                kind -> (int) all.stream().filter(it -> it.kind() == kind).count();
        double jobs = paid(all, it -> it.kind() != null && it.kind().isPlanned());
        double failures = paid(all, it -> it.kind() != null && !it.kind().isPlanned());
        double other = paid(all, it -> it.kind() == null);
        double[] intervals =
                timelines.stream().flatMapToDouble(ObservedWork::intervals).toArray();
        return new ObservedWork(
                timelines.stream()
                        .flatMap(it -> it.legs().stream().skip(1))
                        .filter(it -> it.step().classId().equals(PastAdvice.CLASS_ID))
                        .mapToDouble(Leg::usage)
                        .sum(),
                count.applyAsInt(PriceKind.PM),
                count.applyAsInt(PriceKind.REPLACEMENT),
                count.applyAsInt(PriceKind.REPAIR) + count.applyAsInt(PriceKind.MAJOR_FAILURE),
                count.applyAsInt(PriceKind.MAJOR_FAILURE),
                intervals.length == 0 ? null : Double.valueOf(StatUtils.percentile(intervals, 50)),
                jobs + failures + other,
                jobs,
                failures,
                other,
                (int) all.stream()
                        .filter(it -> it.kind() != null && it.cost() == null)
                        .count());
    }

    public int jobs() {
        return pms + replacements;
    }

    private static double paid(List<Incident> incidents, Predicate<Incident> counts) {
        return incidents.stream()
                .filter(counts)
                .mapToDouble(it -> Objects.requireNonNullElse(it.cost(), 0.0))
                .sum();
    }

    private static DoubleStream intervals(Timeline timeline) {
        DoubleStream.Builder intervals = DoubleStream.builder();
        double last = Double.NaN;
        for (Leg leg : timeline.legs()) {
            double usage = leg.step().run().until();
            if (leg.job().isPresent() && usage > last) {
                intervals.add(usage - last);
            }
            last = usage == 0 || leg.step().kind() == Step.Kind.PM || leg.step().kind() == Step.Kind.REPLACEMENT
                    ? usage
                    : last;
        }
        return intervals.build();
    }
}
