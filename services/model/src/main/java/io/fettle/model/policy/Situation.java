package io.fettle.model.policy;

import io.fettle.model.Require;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Lifetime;
import org.jspecify.annotations.Nullable;

/**
 * What a policy plans from.
 *
 * @param lifetime absent where only a fixed rule is followed
 * @param severity the constant severity expected from now on
 */
public record Situation(@Nullable Lifetime lifetime, Costs costs, AssetState state, double severity) {
    public Situation {
        Require.severity("severity", severity);
    }
}
