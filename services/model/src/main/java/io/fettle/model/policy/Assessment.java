package io.fettle.model.policy;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What comes of following some actions from the present state.
 *
 * @param answer those actions, with the figures that they lead to
 * @param cost only comparable with that of other actions, assessed against the same plan; absent without costs
 * @param allowed whether they keep every requirement and limit
 */
public record Assessment(Answer answer, @Nullable Double cost, boolean allowed) {
    /** How much dearer these actions are than the others, where both have a finite cost. */
    public Optional<Double> extraOver(Assessment other) {
        return cost == null || other.cost == null
                ? Optional.empty()
                : Optional.of(cost - other.cost).filter(Double::isFinite);
    }
}
