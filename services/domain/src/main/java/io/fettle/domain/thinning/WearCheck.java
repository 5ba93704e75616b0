package io.fettle.domain.thinning;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Step;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.Variance;

/** Finds where thinning a duty signal has moved an asset's wear too far. */
public final class WearCheck {
    /** A stretch can be thinned twice, finely and later coarsely, so this is half of the bound that the manual gives. */
    private static final double MOST = 0.005;

    /** Wear goes by severity^(1/shape). It is checked for Weibull shapes from 1 up, whatever the class's is now. */
    private static final double[] POWERS = {1, 0.5, 0.25};

    /** The steps of a week's measured usage end up to this long after it. */
    private static final int STEP_DAYS = 8;

    /** From one event that makes a step to the next. */
    public record Stretch(Instant from, Instant to) {

        public boolean touches(Instant time) {
            return !time.isBefore(from) && !time.isAfter(to);
        }
    }

    private record Used(Instant time, double usage, Step.Run run) {}

    private WearCheck() {}

    /**
     * @param before all the steps on one meter, with their tail, and {@code after} the same once it is thinned
     * @param thinned a stretch that goes on beyond this is judged by its wear within it, so that errors cannot add up turn by turn
     */
    public static List<Stretch> moved(List<Step> before, List<Step> after, Stretch thinned) {
        NavigableMap<Instant, List<Used>> was = byEnd(before);
        NavigableMap<Instant, List<Used>> is = byEnd(after);
        List<ToDoubleFunction<Step.Run>> severities =
                severities(was.values().stream().flatMap(List::stream).toList());
        var judged = new Stretch(thinned.from(), Days.after(thinned.to(), STEP_DAYS));
        List<Stretch> moved = new ArrayList<>();
        was.forEach((end, used) -> {
            List<Used> now = is.getOrDefault(end, List.of());
            List<Used> within =
                    used.stream().filter(it -> judged.touches(it.time())).toList();
            boolean far = severities.stream()
                    .anyMatch(severity -> Arrays.stream(POWERS)
                            .anyMatch(power -> Math.abs(wear(now, severity, power) - wear(used, severity, power))
                                    > MOST * wear(within, severity, power) + 1e-9 * wear(used, severity, power)));
            if (far) {
                moved.add(new Stretch(Objects.requireNonNullElse(was.lowerKey(end), Instant.MIN), end));
            }
        });
        return moved;
    }

    private static NavigableMap<Instant, List<Used>> byEnd(List<Step> steps) {
        NavigableMap<Instant, List<Used>> stretches = new TreeMap<>();
        List<Used> open = new ArrayList<>();
        double usage = 0;
        for (Step step : steps) {
            open.add(new Used(step.time(), Math.max(0, step.run().until() - usage), step.run()));
            usage = step.run().until();
            if (step.happening() != Step.Kind.CHANGE && step.happening() != Step.Kind.MEASURED) {
                stretches.computeIfAbsent(step.time(), it -> new ArrayList<>()).addAll(open);
                open.clear();
            }
        }
        stretches.put(Instant.MAX, open);
        return stretches;
    }

    /** A learned effect may yet turn out either way, so it is tried at 0.5 for each standard deviation, up and down. */
    private static List<ToDoubleFunction<Step.Run>> severities(List<Used> all) {
        List<Used> valued = all.stream()
                .filter(it -> it.run().duty() != null && it.usage() > 0)
                .toList();
        double[] values = valued.stream()
                .mapToDouble(it -> Objects.requireNonNull(it.run().duty()))
                .toArray();
        double[] usages = valued.stream().mapToDouble(Used::usage).toArray();
        double mean = valued.isEmpty() ? 0 : new Mean().evaluate(values, usages);
        double spread = valued.isEmpty() ? 0 : Math.sqrt(new Variance(false).evaluate(values, usages, mean));
        return Stream.of(-0.5, 0.5)
                .<ToDoubleFunction<Step.Run>>map(slope -> run -> {
                    Double value = run.duty();
                    return value == null || !(spread > 0)
                            ? run.severity()
                            : Math.max(0.1, Math.min(10, Math.exp(slope * (value - mean) / spread)));
                })
                .toList();
    }

    private static double wear(List<Used> used, ToDoubleFunction<Step.Run> severity, double power) {
        return used.stream()
                .mapToDouble(it -> it.usage() * Math.pow(severity.applyAsDouble(it.run()), power))
                .sum();
    }
}
