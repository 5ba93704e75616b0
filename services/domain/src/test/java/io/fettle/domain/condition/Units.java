package io.fettle.domain.condition;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Simulated lives, with a value of each signal every few units of usage. */
final class Units {
    static final double STEP = 5;

    /** One unit's signals at an age, and its true hazard while they stand. */
    record Moment(List<Double> values, double hazard) {}

    private Units() {}

    static SignalPoint point(List<String> names, double age, List<Double> values) {
        return new SignalPoint.Reader(names)
                .read(
                        new SignalSample(
                                Instant.EPOCH,
                                Instant.EPOCH,
                                Instant.EPOCH,
                                0,
                                IntStream.range(0, names.size())
                                        .filter(i -> !values.get(i).isNaN())
                                        .mapToObj(i -> new SignalSample.Value(names.get(i), values.get(i), false))
                                        .toList()),
                        age);
    }

    /** Each runs until it fails, or to that age. */
    static List<UnitLife> lives(
            List<String> names, int count, double longest, Random random, Supplier<DoubleFunction<Moment>> unit) {
        List<UnitLife> lives = new ArrayList<>();
        while (lives.size() < count) {
            DoubleFunction<Moment> course = unit.get();
            List<SignalPoint> points = new ArrayList<>();
            double luck = random.nextExponential();
            double age = 0;
            while (luck > 0 && age < longest) {
                Moment now = course.apply(age);
                points.add(point(names, age, now.values()));
                age += Math.min(STEP, luck / now.hazard());
                luck -= STEP * now.hazard();
            }
            lives.add(new UnitLife(points, List.of(new UnitLife.Run(0, age, 1, luck <= 0)), luck <= 0));
        }
        return lives;
    }

    /** A defect comes after 500 on average. It lifts the first signal from 2 to 3, and the hazard from nothing to 1 in 100. */
    static List<UnitLife> withDefects(
            List<String> names, int count, Random random, DoubleFunction<List<Double>> others) {
        return lives(names, count, 1e4, random, () -> {
            double onset = 500 * random.nextExponential();
            return age -> {
                double first = (age < onset ? 2 : 3) + 0.05 * random.nextGaussian();
                return new Moment(
                        Stream.concat(Stream.of(first), others.apply(first).stream())
                                .toList(),
                        age < onset ? 1e-12 : 0.01);
            };
        });
    }
}
