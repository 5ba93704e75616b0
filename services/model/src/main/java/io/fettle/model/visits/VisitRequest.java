package io.fettle.model.visits;

import io.fettle.model.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A machine whose visits are to be planned.
 *
 * @param visitCost what any stop costs, whatever is done in it
 * @param inWorkshop whether a visit now is already paid for
 * @param horizon the usage after which nothing matters; with it, {@code reach} and {@code standing} are not read
 * @param reach how far ahead to list visits, as if nothing failed; the next one is always listed
 * @param standing the first visit as it was published, with {@code after} counted from now; only its jobs' ids are read
 */
public record VisitRequest(
        List<VisitItem> items,
        double visitCost,
        boolean inWorkshop,
        @Nullable Double horizon,
        double reach,
        @Nullable Visit standing) {
    public VisitRequest {
        items = List.copyOf(items);
        Require.notNegative("visitCost", visitCost);
        Require.positive("horizon", horizon);
        Require.between("reach", reach, 0, Double.POSITIVE_INFINITY);
    }
}
