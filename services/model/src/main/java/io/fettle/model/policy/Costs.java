package io.fettle.model.policy;

import io.fettle.model.Require;
import org.jspecify.annotations.Nullable;

/**
 * What things cost, in one currency. Each policy says which of them it needs.
 *
 * @param repairPerAge what each unit of functional age adds to a repair (Boland; Finkelstein and Shafiee's equation 15)
 */
public record Costs(
        @Nullable Double repair,
        @Nullable Double pm,
        @Nullable Double replacement,
        @Nullable Double majorFailure,
        @Nullable Double repairPerAge) {
    public static final Costs UNKNOWN = new Costs(null, null, null, null);

    public Costs {
        Require.notNegative("repair", repair);
        Require.notNegative("pm", pm);
        Require.notNegative("replacement", replacement);
        Require.notNegative("majorFailure", majorFailure);
        Require.notNegative("repairPerAge", repairPerAge);
    }

    public Costs(
            @Nullable Double repair, @Nullable Double pm, @Nullable Double replacement, @Nullable Double majorFailure) {
        this(repair, pm, replacement, majorFailure, null);
    }

    /** {@link #repairPerAge}, or 0. */
    public double repairGrowth() {
        return repairPerAge == null ? 0 : repairPerAge;
    }

    /** These, and the others' where these have none. A repair's growth goes with its price. */
    public Costs or(@Nullable Costs others) {
        return others == null
                ? this
                : new Costs(
                        repair == null ? others.repair : repair,
                        pm == null ? others.pm : pm,
                        replacement == null ? others.replacement : replacement,
                        majorFailure == null ? others.majorFailure : majorFailure,
                        repair == null && repairPerAge == null ? others.repairPerAge : repairPerAge);
    }
}
