package io.fettle.model.visits;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A machine's visits, in order.
 *
 * @param expectedCost of the visits, their jobs and the failures up to the horizon, if there is one
 * @param rhythms one for each item, in their order
 */
public record VisitPlan(List<Visit> visits, @Nullable Double expectedCost, List<ItemRhythm> rhythms) {
    public VisitPlan {
        visits = List.copyOf(visits);
        rhythms = List.copyOf(rhythms);
    }
}
