package io.fettle.model.forecast;

import io.fettle.model.policy.ActionKind;
import java.util.function.DoubleUnaryOperator;

/**
 * The lives of an asset that its symptoms call in, and not its age. Each ends after a random usage, by a planned job or a major failure.
 *
 * @param present from now on
 * @param later from new
 * @param meanLength of the later ones
 * @param presentIsDue whether the plan's next job ends the present life at its own time, unless a failure comes first
 */
public record CallIns(
        ActionKind kind, CallIns.Life present, CallIns.Life later, double meanLength, boolean presentIsDue) {
    /**
     * @param survival the chance that it goes on for that much usage
     * @param majorShare the share of its ends that are failures
     * @param repairRate its minor failures for each unit of usage
     */
    public record Life(DoubleUnaryOperator survival, double majorShare, double repairRate) {}
}
