package io.fettle.domain.plan;

import io.fettle.domain.asset.Cycle;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.model.policy.Policy;
import org.jspecify.annotations.Nullable;

/**
 * What a plan was made from. While it stays the same, the published plan is kept unless a clearly better one appears.
 *
 * @param policy the asset's own, if it has one
 */
public record PlanBasis(
        String classId, int classVersion, @Nullable Policy policy, Cycle cycle) {
    public static PlanBasis of(TrackedAsset asset) {
        return new PlanBasis(asset.classId(), asset.classVersion(), asset.policy(), asset.cycle());
    }
}
