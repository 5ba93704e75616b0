package io.fettle.model;

import org.jspecify.annotations.Nullable;

/** Checks for constructors. Each lets an absent value through, and none lets NaN through. */
public final class Require {
    /** Far above any real meter or cost, and low enough that sums and products stay finite. */
    public static final double LARGEST = 1e15;

    private Require() {}

    public static void positive(String field, @Nullable Double value) {
        if (value != null && !(value > 0 && value <= LARGEST)) {
            throw new InvalidField(field, "must be above 0 and at most 1e15, but is " + value);
        }
    }

    public static void notNegative(String field, @Nullable Double value) {
        between(field, value, 0, LARGEST);
    }

    public static void share(String field, @Nullable Double value) {
        between(field, value, 0, 1);
    }

    public static void severity(String field, @Nullable Double value) {
        between(field, value, 1e-3, 1e3);
    }

    public static void between(String field, @Nullable Number value, double low, double high) {
        if (value != null && !(value.doubleValue() >= low && value.doubleValue() <= high)) {
            throw new InvalidField(field, "must be from " + brief(low) + " to " + brief(high) + ", but is " + value);
        }
    }

    public static <T> T present(String field, @Nullable T value, String why) {
        if (value == null) {
            throw new InvalidField(field, "is missing: " + why);
        }
        return value;
    }

    private static String brief(double bound) {
        return Double.toString(bound).replaceFirst("\\.0(?=E|$)", "").replace('E', 'e');
    }
}
