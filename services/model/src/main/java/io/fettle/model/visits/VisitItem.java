package io.fettle.model.visits;

import io.fettle.model.Require;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Situation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something on a machine that has a clock of its own. Its policy, situation and plan are those of the item alone, in its
 * own unit of usage. The other times are on the machine's clock.
 *
 * @param pace its own usage for each unit of the machine's clock; at 0, only {@code latest} and {@code longest} call for jobs
 * @param latest a further deadline of its next job, from now; 0 or less when that is overdue
 * @param longest a further limit on the span between its later jobs
 * @param includes the items that its job also does, and so on down; unknown ids are ignored
 * @param tied whether the actions of its plan keep their times exactly
 */
public record VisitItem(
        String id,
        Policy policy,
        Situation situation,
        Answer plan,
        double pace,
        @Nullable Double latest,
        @Nullable Double longest,
        List<String> includes,
        boolean tied) {
    public VisitItem {
        Require.between("pace", pace, 0, Double.MAX_VALUE);
        Require.between("latest", latest, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        Require.between("longest", longest, 0, Double.POSITIVE_INFINITY);
        includes = List.copyOf(includes);
    }

    /** An item on the machine's own meter, with no deadlines but those of its situation. */
    public static VisitItem of(String id, Policy policy, Situation situation, List<String> includes) {
        return new VisitItem(id, policy, situation, policy.plan(situation), 1, null, null, includes, false);
    }

    /** When the item will have run that much more, on the machine's clock. */
    double onClock(double usage) {
        return pace > 0 ? usage / pace : usage > 0 ? Double.POSITIVE_INFINITY : 0;
    }
}
