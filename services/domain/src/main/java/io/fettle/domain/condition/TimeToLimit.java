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
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * How much more the class's units ran, until a call-in or a major failure, from where their hazard stood. At each of a few levels it is a Weibull law,
 * fitted to the moments at which a unit was near that level. Lives that were cut short count as censored.
 *
 * @param levels from the healthiest up
 */
public record TimeToLimit(List<TimeToLimit.Level> levels) {
    private static final double[] QUANTILES = {0.1, 0.3, 0.5, 0.65, 0.76, 0.84, 0.89, 0.925, 0.95, 0.97, 0.985};
    private static final double[] NEAR_LIMIT = {-4, -3, -2, -1.2, -0.6};
    private static final double CLOSEST = 0.4;
    private static final int MOST_MOMENTS = 4000;
    private static final int FEWEST_LIVES = 5;

    /**
     * @param excess the log of the hazard over the limit, which is below 0
     * @param law at the mean {@code age}
     * @param perAge what a unit of age adds to the log of its scale, from {@code youngest} to {@code oldest}
     */
    public record Level(double excess, Weibull law, double age, double perAge, double youngest, double oldest) {
        double logMedianAt(double other) {
            return Math.log(law.ageOfHazard(Math.log(2)))
                    + perAge * (Math.max(youngest, Math.min(oldest, other)) - age);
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
                    double low = i == 0 ? Double.NEGATIVE_INFINITY : (places.get(i - 1) + places.get(i)) / 2;
                    double high = i + 1 == places.size() ? 0 : (places.get(i) + places.get(i + 1)) / 2;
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
        int below = Math.max(0, above - 1);
        int next = Math.min(levels.size() - 1, above);
        Level low = levels.get(below);
        Level high = levels.get(next);
        double[] logMedians =
                falling(levels.stream().mapToDouble(it -> it.logMedianAt(age)).toArray());
        double share = low.equals(high) ? 0 : (excess - low.excess()) / (high.excess() - low.excess());
        double median = Math.exp((1 - share) * logMedians[below] + share * logMedians[next]);
        double left = above == levels.size() ? Math.max(0, excess / low.excess()) : 1;
        return Optional.of(
                withMedian((1 - share) * low.law().shape() + share * high.law().shape(), left * median));
    }

    public static Weibull withMedian(double shape, double median) {
        return new Weibull(shape, Math.max(1e-9, Math.min(Require.LARGEST, median / Math.pow(Math.log(2), 1 / shape))));
    }

    /** The nearest values that never rise, by pooling neighbours that do: a higher hazard leaves no more time, whatever a few lives happened to do. */
    private static double[] falling(double[] values) {
        for (int end = 1; end < values.length; end++) {
            for (int start = end; start > 0 && values[start - 1] < values[start]; ) {
                start--;
                Arrays.fill(values, start, end + 1, StatUtils.mean(values, start, end + 1 - start));
            }
        }
        return values;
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
