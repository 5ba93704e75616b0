package io.fettle.platform.plan;

import io.fettle.platform.asset.Cycle;
import io.fettle.platform.asset.TrackedAsset;

/** What a plan was made from. While it stays the same, the published plan is kept unless a clearly better one appears. */
public record PlanBasis(String classId, int classVersion, Cycle cycle) {
    public static PlanBasis of(TrackedAsset asset) {
        return new PlanBasis(asset.classId(), asset.classVersion(), asset.cycle());
    }
}
