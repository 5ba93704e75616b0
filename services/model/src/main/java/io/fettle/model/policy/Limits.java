package io.fettle.model.policy;

import static java.util.Objects.requireNonNull;

import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import org.jspecify.annotations.Nullable;

/** A legal or maker's maximum between two services, in usage, months or both. It caps any policy. */
public record Limits(@Nullable Double usage, @Nullable Integer months) {
    /** The mean, for where a number of months has no date to start from. */
    public static final double DAYS_A_MONTH = 365.25 / 12;

    public Limits {
        Require.between("usage", usage, 1e-9, Require.LARGEST);
        Require.between("months", months, 1, 1200);
        if (usage == null && months == null) {
            throw new InvalidField("usage", "is missing: give usage, months or both");
        }
    }

    /** The limits as a rule of their own, whose actions are the latest allowed. */
    public FixedInterval rule() {
        return new FixedInterval(usage, months, false);
    }

    /** The limit in usage alone, for where there are no dates: see {@link Policy#inUsage}. */
    public double inUsage(@Nullable Double usagePerDay) {
        return requireNonNull(rule().inUsage(usagePerDay).interval());
    }
}
