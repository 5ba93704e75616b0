package io.fettle.domain.scenario;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.Policy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A service, an inspection or a part of a scenario's machine.
 *
 * @param includes the items that its job also does, and so on down
 */
public record ScenarioItem(
        String id,
        @Nullable Lifetime lifetime,
        @Nullable Costs costs,
        Policy policy,
        Scenario.@Nullable State state,
        @Nullable Limits limits,
        @Nullable List<String> includes) {
    public ScenarioItem {
        Text.requireId("id", id);
    }

    List<String> included() {
        return requireNonNullElse(includes, List.of());
    }

    /** This item as a scenario of its own, under the conditions of its machine. */
    Scenario aloneIn(Scenario machine) {
        return new Scenario(
                lifetime,
                costs,
                policy,
                state,
                machine.severity(),
                machine.missions(),
                limits,
                machine.usagePerDay(),
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }
}
