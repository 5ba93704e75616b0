package io.fettle.model.ageing;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The severity that a measured value stands for. Every mapping is bounded, whatever a sensor sends. */
public sealed interface SeverityMapping {
    double severityAt(double value);

    record Point(double value, double severity) {
        public Point {
            Require.between("value", value, -Require.LARGEST, Require.LARGEST);
            Require.severity("severity", severity);
        }
    }

    /** Straight between its points, and flat beyond its ends. */
    record Table(List<Point> points) implements SeverityMapping {
        private static final int MOST_POINTS = 50;

        public Table {
            points = List.copyOf(points);
            if (points.size() < 2 || points.size() > MOST_POINTS) {
                throw new InvalidField("points", "must hold from 2 to " + MOST_POINTS + " points");
            }
            for (int i = 1; i < points.size(); i++) {
                if (points.get(i).value() <= points.get(i - 1).value()) {
                    throw new InvalidField("points[" + i + "].value", "must be above that of the point before it");
                }
            }
        }

        @Override
        public double severityAt(double value) {
            Point below = points.get(0);
            if (value <= below.value()) {
                return below.severity();
            }
            for (Point above : points) {
                if (value < above.value()) {
                    double share = (value - below.value()) / (above.value() - below.value());
                    return below.severity() + share * (above.severity() - below.severity());
                }
                below = above;
            }
            return below.severity();
        }
    }

    /** exp(slope · (x − reference)), as in a proportional-hazards model, kept from {@code min} to {@code max}. */
    record Exponential(
            double slope,
            double reference,
            @Nullable Double min,
            @Nullable Double max) implements SeverityMapping {
        private static final double USUAL_MIN = 0.1;
        private static final double USUAL_MAX = 10;

        public Exponential {
            Require.between("slope", slope, -Require.LARGEST, Require.LARGEST);
            Require.between("reference", reference, -Require.LARGEST, Require.LARGEST);
            Require.between("min", min, 1e-3, 1);
            Require.between("max", max, 1, 1e3);
        }

        @Override
        public double severityAt(double value) {
            return Math.max(
                    requireNonNullElse(min, USUAL_MIN),
                    Math.min(requireNonNullElse(max, USUAL_MAX), StrictMath.exp(slope * (value - reference))));
        }
    }

    /** An {@link Exponential} mapping that is to be fitted, with its best guess so far. Without one, every value is normal. */
    record Learned(@Nullable Double slope, @Nullable Double reference) implements SeverityMapping {
        public Learned {
            Require.between("slope", slope, -Require.LARGEST, Require.LARGEST);
            Require.between("reference", reference, -Require.LARGEST, Require.LARGEST);
            if ((slope == null) != (reference == null)) {
                throw new InvalidField(
                        slope == null ? "slope" : "reference", "is missing: a first guess needs both figures");
            }
        }

        public Optional<Exponential> guess() {
            return slope == null || reference == null
                    ? Optional.empty()
                    : Optional.of(new Exponential(slope, reference, null, null));
        }

        @Override
        public double severityAt(double value) {
            return guess().map(it -> it.severityAt(value)).orElse(1.0);
        }
    }
}
