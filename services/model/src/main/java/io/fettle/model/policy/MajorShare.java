package io.fettle.model.policy;

import static java.util.Objects.requireNonNull;

import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The share of failures that are major, by functional age: straight between its points, and flat beyond them. */
public record MajorShare(List<Point> points) {
    public static final MajorShare NONE = always(0);

    private static final int MOST_POINTS = 50;

    public record Point(double age, double share) {
        public Point {
            Require.notNegative("age", age);
            Require.share("share", share);
        }
    }

    public MajorShare {
        points = List.copyOf(points);
    }

    public static MajorShare always(double share) {
        return new MajorShare(List.of(new Point(0, share)));
    }

    /** Checks that a policy has one of its two fields. */
    static void check(@Nullable Double even, @Nullable List<Point> byAge) {
        if (byAge == null) {
            Require.present("majorShare", even, "give it, or majorShareByAge");
            return;
        }
        if (even != null) {
            throw new InvalidField("majorShareByAge", "cannot go with majorShare: give one of them");
        }
        if (byAge.isEmpty() || byAge.size() > MOST_POINTS) {
            throw new InvalidField("majorShareByAge", "must hold from 1 to " + MOST_POINTS + " points");
        }
        for (int i = 1; i < byAge.size(); i++) {
            if (byAge.get(i).age() <= byAge.get(i - 1).age()) {
                throw new InvalidField("majorShareByAge[" + i + "].age", "must be above that of the point before it");
            }
        }
    }

    static MajorShare of(@Nullable Double even, @Nullable List<Point> byAge) {
        return byAge == null ? always(requireNonNull(even)) : new MajorShare(byAge);
    }

    public double at(double age) {
        Point below = points.get(0);
        for (Point above : points) {
            if (age < above.age()) {
                return age <= below.age()
                        ? below.share()
                        : below.share()
                                + (above.share() - below.share()) * (age - below.age()) / (above.age() - below.age());
            }
            below = above;
        }
        return below.share();
    }

    public boolean varies() {
        for (Point point : points) {
            if (point.share() != points.get(0).share()) {
                return true;
            }
        }
        return false;
    }

    boolean neverFalls() {
        return IntStream.range(1, points.size())
                .allMatch(i -> points.get(i).share() >= points.get(i - 1).share());
    }

    /** The mean of its points, for where no age is known. */
    double typical() {
        return points.stream().mapToDouble(Point::share).average().orElseThrow();
    }

    /** The first point after that age, or infinity. */
    double bendAfter(double age) {
        for (Point point : points) {
            if (point.age() > age) {
                return point.age();
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    String inWords(Words words) {
        Point last = points.get(points.size() - 1);
        return words.percent(points.get(0).share())
                + (varies()
                        ? " of failures at first, and " + words.percent(last.share()) + " from the age of "
                                + words.usage(last.age()) + ","
                        : " of failures");
    }
}
