package io.fettle.model.policy;

import io.fettle.model.Require;
import org.jspecify.annotations.Nullable;

/** What things cost, in one currency. Each policy says which of them it needs. */
public record Costs(
        @Nullable Double repair,
        @Nullable Double pm,
        @Nullable Double replacement,
        @Nullable Double majorFailure) {
    public static final Costs UNKNOWN = new Costs(null, null, null, null);

    public Costs {
        Require.notNegative("repair", repair);
        Require.notNegative("pm", pm);
        Require.notNegative("replacement", replacement);
        Require.notNegative("majorFailure", majorFailure);
    }

    /** These, and the others' where these have none. */
    public Costs or(@Nullable Costs others) {
        return others == null
                ? this
                : new Costs(
                        repair == null ? others.repair : repair,
                        pm == null ? others.pm : pm,
                        replacement == null ? others.replacement : replacement,
                        majorFailure == null ? others.majorFailure : majorFailure);
    }
}
