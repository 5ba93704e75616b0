package io.fettle.model.lease;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.numerics.Minimum;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a PM of effectiveness ρ costs and how long it takes: either a curve, or the levels that a workshop sells. A
 * duration that is left out is 0.
 */
public record Service(
        @Nullable Curve curve,
        @Nullable Double fixedCost,
        @Nullable Double variableCost,
        @Nullable Double fixedDuration,
        @Nullable Double variableDuration,
        @Nullable List<Level> levels) {
    private static final int MOST_LEVELS = 12;
    private static final double WEAKEST = 1e-3;

    public enum Curve {
        /** fixed + variable^ρ, as in the paper. */
        POWER,
        /** fixed + variable · ρ. */
        LINEAR
    }

    public record Level(
            String name,
            double effectiveness,
            double cost,
            @Nullable Double duration) {
        public Level {
            if (name.isBlank()
                    || name.length() > 100
                    || name.codePoints()
                            .anyMatch(
                                    it -> Character.isISOControl(it) || Character.getType(it) == Character.SURROGATE)) {
                throw new InvalidField("name", "must be plain text of 1 to 100 characters");
            }
            Require.share("effectiveness", effectiveness);
            Require.notNegative("cost", cost);
            Require.notNegative("duration", duration);
        }
    }

    public Service {
        if (levels == null) {
            Require.present("curve", curve, "give a curve or levels");
            Require.notNegative("fixedCost", Require.present("fixedCost", fixedCost, "a curve needs it"));
            Require.notNegative("fixedDuration", fixedDuration);
            double least = curve == Curve.POWER ? 1 : 0;
            Require.between(
                    "variableCost",
                    Require.present("variableCost", variableCost, "a curve needs it"),
                    least,
                    Require.LARGEST);
            Require.between("variableDuration", variableDuration, least, Require.LARGEST);
        } else if (Stream.of(curve, fixedCost, variableCost, fixedDuration, variableDuration)
                .anyMatch(Objects::nonNull)) {
            throw new InvalidField("levels", "must not stand beside a curve's fields");
        } else if (levels.isEmpty()
                || levels.size() > MOST_LEVELS
                || levels.stream().map(Level::effectiveness).distinct().count() < levels.size()) {
            throw new InvalidField("levels", "must be 1 to " + MOST_LEVELS + ", each with its own effectiveness");
        } else {
            levels = List.copyOf(levels);
        }
    }

    public double cost(double effectiveness) {
        return levels == null
                ? along(fixedCost, variableCost, effectiveness)
                : nearest(levels, effectiveness).cost();
    }

    public double duration(double effectiveness) {
        return levels == null
                ? along(fixedDuration, variableDuration, effectiveness)
                : requireNonNullElse(nearest(levels, effectiveness).duration(), 0.0);
    }

    public Optional<String> name(double effectiveness) {
        return Optional.ofNullable(levels)
                .map(all -> nearest(all, effectiveness).name());
    }

    /** The highest effectiveness, up to {@code wanted}, that takes no longer than {@code time}; negative if none does. */
    public double strongestWithin(double time, double wanted) {
        if (levels != null) {
            return levels.stream()
                    .mapToDouble(Level::effectiveness)
                    .filter(it -> it <= wanted && duration(it) <= time)
                    .max()
                    .orElse(-1);
        }
        if (duration(wanted) <= time || duration(0) > time) {
            return duration(0) > time ? -1 : wanted;
        }
        double variable = requireNonNull(variableDuration);
        double left = time - requireNonNullElse(fixedDuration, 0.0);
        return Math.max(
                0, Math.min(wanted, curve == Curve.POWER ? Math.log(left) / Math.log(variable) : left / variable));
    }

    /** The effectiveness on offer, above 0 if there is one, at which that cost is least. */
    public double cheapest(DoubleUnaryOperator cost) {
        return levels == null
                ? Minimum.of(cost, WEAKEST, 1, 2).at()
                : levels.stream()
                        .map(Level::effectiveness)
                        .filter(it -> it > 0)
                        .map(it -> new Minimum(it, cost.applyAsDouble(it)))
                        .reduce(Minimum::or)
                        .map(Minimum::at)
                        .orElse(1.0);
    }

    boolean isCurve() {
        return levels == null;
    }

    /** The levels, or that many steps along the curve. */
    double[] choices(int steps) {
        return levels == null
                ? IntStream.rangeClosed(1, steps)
                        .mapToDouble(step -> (double) step / steps)
                        .toArray()
                : levels.stream().mapToDouble(Level::effectiveness).toArray();
    }

    private double along(@Nullable Double fixed, @Nullable Double variable, double effectiveness) {
        return (fixed == null ? 0 : fixed)
                + (variable == null
                        ? 0
                        : curve == Curve.POWER ? Math.pow(variable, effectiveness) : variable * effectiveness);
    }

    private static Level nearest(List<Level> levels, double effectiveness) {
        Level nearest = levels.get(0);
        for (Level level : levels) {
            nearest =
                    Math.abs(level.effectiveness() - effectiveness) < Math.abs(nearest.effectiveness() - effectiveness)
                            ? level
                            : nearest;
        }
        return nearest;
    }
}
