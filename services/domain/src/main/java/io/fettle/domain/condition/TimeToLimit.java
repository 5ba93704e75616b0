package io.fettle.domain.condition;

import io.fettle.model.Require;
import io.fettle.model.fitting.Form;
import io.fettle.model.fitting.HazardRegression;
import io.fettle.model.fitting.Spans;
import io.fettle.model.lifetime.Weibull;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * How much more the class's units ran, until a call-in or a major failure, from where their hazard stood. At each of a few levels it is a Weibull law,
 * fitted to the moments at which a unit was near that level. Lives that were cut short count as censored.
 *
 * @param levels from the healthiest up
 */
public record TimeToLimit(List<TimeToLimit.Level> levels) {
    private static final double[] QUANTILES = {0.1, 0.3, 0.5, 0.7, 0.82, 0.9, 0.95};
    private static final double[] NEAR_LIMIT = {-4, -3, -2, -1.2, -0.6};
    private static final double CLOSEST = 0.3;
    private static final int MOST_MOMENTS = 4000;
    private static final int FEWEST_LIVES = 5;

    /**
     * @param excess the log of the hazard over the limit, which is below 0
     * @param law at the mean {@code age}
     * @param perAge what a unit of age adds to the log of its scale, from {@code youngest} to {@code oldest}
     */
    public record Level(double excess, Weibull law, double age, double perAge, double youngest, double oldest) {
        double logScaleAt(double other) {
            return Math.log(law.scale()) + perAge * (Math.max(youngest, Math.min(oldest, other)) - age);
        }
    }

    private record Moment(LimitReplay.Outcome life, double excess, double age, double usage) {}

    static TimeToLimit of(List<LimitReplay.Outcome> lives, SymptomHazard hazard, ControlLimit limit) {
        List<Moment> moments = new ArrayList<>();
        for (LimitReplay.Outcome life : lives) {
            LimitReplay.Path path = life.path();
            for (int i = 0; i <= life.spans() && i < path.from.length; i++) {
                if (path.from[i] < life.age()) {
                    double excess = hazard.logHazard(path.from[i], path.scores[i]) - Math.log(limit.hazard());
                    moments.add(new Moment(life, excess, path.from[i], life.age() - path.from[i]));
                }
            }
        }
        moments.sort(Comparator.comparingDouble(Moment::excess));
        List<Double> places = new ArrayList<>();
        DoubleStream.concat(
                        Arrays.stream(QUANTILES)
                                .filter(it -> !moments.isEmpty())
                                .map(it ->
                                        moments.get((int) (it * moments.size())).excess()),
                        Arrays.stream(NEAR_LIMIT))
                .filter(it -> it < -CLOSEST)
                .sorted()
                .filter(it -> places.isEmpty() || it > places.get(places.size() - 1) + CLOSEST)
                .forEachOrdered(places::add);
        return new TimeToLimit(IntStream.range(0, places.size())
                .mapToObj(i -> {
                    double low = i == 0 ? Double.NEGATIVE_INFINITY : places.get(i - 1);
                    double high = i + 1 == places.size() ? 0 : places.get(i + 1);
                    return level(
                            places.get(i),
                            moments.stream()
                                    .filter(it -> it.excess() > low && it.excess() < high)
                                    .toList());
                })
                .flatMap(Optional::stream)
                .toList());
    }

    /** Between levels the logs are blended, and from the last to the limit the usage left runs out evenly. Empty without any level. */
    Optional<Weibull> from(double excess, double age) {
        if (levels.isEmpty()) {
            return Optional.empty();
        }
        int above = (int) levels.stream().filter(it -> it.excess() < excess).count();
        Level low = levels.get(Math.max(0, above - 1));
        Level high = levels.get(Math.min(levels.size() - 1, above));
        double share = low.equals(high) ? 0 : (excess - low.excess()) / (high.excess() - low.excess());
        double scale = Math.exp((1 - share) * low.logScaleAt(age) + share * high.logScaleAt(age));
        double left = above == levels.size() ? Math.max(0, excess / low.excess()) : 1;
        return Optional.of(new Weibull(
                (1 - share) * low.law().shape() + share * high.law().shape(),
                Math.max(1e-9, Math.min(Require.LARGEST, left * scale))));
    }

    private static Optional<Level> level(double excess, List<Moment> near) {
        long ended = near.stream()
                .map(Moment::life)
                .filter(it -> it.ending() != LimitReplay.Ending.CUT_SHORT)
                .map(LimitReplay.Outcome::path)
                .distinct()
                .count();
        if (ended < FEWEST_LIVES
                || near.get(0).excess() > excess
                || near.get(near.size() - 1).excess() < excess) {
            return Optional.empty();
        }
        var ages =
                new DescriptiveStatistics(near.stream().mapToDouble(Moment::age).toArray());
        double mean = ages.getMean();
        double spread = Math.max(ages.getStandardDeviation(), 1e-9 * (1 + mean));
        int stride = 1 + near.size() / MOST_MOMENTS;
        var spans = new Spans.Builder(2);
        for (int i = 0; i < near.size(); i += stride) {
            Moment it = near.get(i);
            spans.add(0, it.usage(), 1, it.life().ending() != LimitReplay.Ending.CUT_SHORT, new double[] {
                (it.age() - mean) / spread, Math.max(-5, it.excess() - excess)
            });
        }
        // A life's moments say much the same, so the shrinkage is as if each life had one.
        return regress(spans.build(), near.size() / (double) (stride * ended))
                .map(found -> new Level(
                        excess,
                        (Weibull) found.lifetime(),
                        mean,
                        -found.effect(0) / (spread * found.lifetime().shape()),
                        ages.getPercentile(2),
                        ages.getPercentile(98)));
    }

    static Optional<HazardRegression.Result> regress(Spans spans, double ridge) {
        return HazardRegression.fit(spans, Form.Family.WEIBULL, ridge, null);
    }
}
