package io.fettle.model.forecast;

import io.fettle.model.policy.Action;
import java.time.Instant;

/** What has been settled about a plan's next job, whatever the usage does. */
public sealed interface Arrangement {

    /**
     * It is done then, and no other job before it.
     *
     * @param listed whether it is the first of the plan's actions, and not one that a rule in months adds
     */
    record Dated(Instant time, Action job, boolean listed) implements Arrangement {}

    /** It is left out, and the next comes a whole interval after it was due. */
    record Cancelled() implements Arrangement {}
}
