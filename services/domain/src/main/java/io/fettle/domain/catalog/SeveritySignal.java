package io.fettle.domain.catalog;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.ageing.SeverityMapping;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The signal that tells a class's severity.
 *
 * @param lowestValue the least that a working sensor sends
 * @param holdHours how long a value stands if no other follows it
 * @param smoothingHours the time constant of the severity that is shown and planned with; wear is never smoothed
 */
public record SeveritySignal(
        String signal,
        SeverityMapping mapping,
        @Nullable Double lowestValue,
        @Nullable Double highestValue,
        @Nullable Double holdHours,
        @Nullable Double smoothingHours) {
    private static final double LONGEST_HOURS = 90 * 24;

    public SeveritySignal {
        Text.requireId("signal", signal);
        Require.between("lowestValue", lowestValue, -Require.LARGEST, Require.LARGEST);
        Require.between("highestValue", highestValue, -Require.LARGEST, Require.LARGEST);
        if (lowestValue != null && highestValue != null && highestValue <= lowestValue) {
            throw new InvalidField("highestValue", "must be above lowestValue");
        }
        Require.between("holdHours", holdHours, 0.01, LONGEST_HOURS);
        Require.between("smoothingHours", smoothingHours, 0.01, LONGEST_HOURS);
    }

    /** Whether its effect is fitted. The tracker then keeps its values, and no severities. */
    public boolean isLearned() {
        return mapping instanceof SeverityMapping.Learned;
    }

    /** Empty while a learned one has neither a fit nor a first guess. */
    public Optional<SeverityMapping> effect() {
        return mapping instanceof SeverityMapping.Learned learned
                ? learned.guess().map(it -> it)
                : Optional.of(mapping);
    }

    /** All of it that steps depend on, so that neither a refit nor a better guess reads any history again. */
    public SeveritySignal asTracked() {
        return isLearned() ? with(new SeverityMapping.Learned(null, null)) : this;
    }

    SeveritySignal with(SeverityMapping other) {
        return new SeveritySignal(signal, other, lowestValue, highestValue, holdHours, smoothingHours);
    }

    public double holdDays() {
        return requireNonNullElse(holdHours, 24.0) / 24;
    }

    public double smoothingDays() {
        return requireNonNullElse(smoothingHours, 72.0) / 24;
    }

    /** Why that value is taken for a fault of the sensor, if it is. */
    public Optional<String> doubt(double value) {
        if (lowestValue != null && value < lowestValue) {
            return Optional.of(outside(value, "below the class's lowest", lowestValue));
        }
        if (highestValue != null && value > highestValue) {
            return Optional.of(outside(value, "above the class's highest", highestValue));
        }
        return Optional.empty();
    }

    private static String outside(double value, String side, double bound) {
        return "The value, " + Figures.number(value) + ", is " + side + ", " + Figures.number(bound) + ".";
    }
}
