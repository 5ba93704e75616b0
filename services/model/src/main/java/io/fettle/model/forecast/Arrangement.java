package io.fettle.model.forecast;

import io.fettle.model.policy.Action;
import io.fettle.model.policy.Policy;
import java.time.Instant;
import java.util.List;

/** What has been settled about a plan's next job, or all of them, whatever the usage does. */
public sealed interface Arrangement {

    /**
     * It is done then, and no other job before it.
     *
     * @param listed whether it is the first of the plan's actions, and not one that a rule in months adds
     */
    record Dated(Instant time, Action job, boolean listed) implements Arrangement {}

    /** It is left out, and the next comes a whole interval after it was due. */
    record Cancelled() implements Arrangement {}

    /** These are all of its jobs, in order, as its machine's visits time them. */
    record Visited(List<Visited.Job> jobs) implements Arrangement {
        /**
         * @param included whether another job's price covers it
         * @param stopCost its share of the visit's
         * @param dated whether a date fixes it, and not usage
         */
        public record Job(Instant time, Action action, boolean included, double stopCost, boolean dated) {}

        /** Whether a policy's jobs can be listed ahead: no failure moves them, no mission does, and no other policy takes over. */
        public static boolean suits(Policy policy) {
            return !Renewals.suits(policy)
                    && !policy.followsMissions()
                    && policy.successor().isEmpty();
        }
    }
}
