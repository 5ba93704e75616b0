package io.fettle.domain.usage;

import io.fettle.domain.asset.Step;
import io.fettle.domain.usage.signal.MeasuredUsage;
import java.util.ArrayList;
import java.util.List;

/**
 * Where an asset's steps stand, and how it has run since the last of them.
 *
 * @param first the number of the last replacement, before which no step bears on its wear
 * @param lastUsage the usage at the last step
 * @see Step.Run for the other components
 */
public record StepSummary(int first, int count, double lastUsage, double severity, double working, boolean watched) {

    /** The usage since the last step, as steps that end at the latest reading. There is at least one. */
    public List<Step> tail(String classId, LatestUsage latest) {
        var end = new Step(
                count,
                Step.Kind.CHANGE,
                classId,
                latest.asOf(),
                new Step.Run(latest.usage(), severity, working, watched),
                null,
                null);
        MeasuredUsage stretch = latest.stretch();
        List<Step> tail = new ArrayList<>(stretch == null ? List.of() : stretch.steps(lastUsage, end));
        tail.add(end.following(count + tail.size(), severity, null));
        return tail;
    }
}
