package io.fettle.model.policy;

import io.fettle.model.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A policy's plan.
 *
 * @param interval usage between PMs
 * @param costRate the long-run cost for each unit of usage, where the inputs allow it to be known
 */
public record Answer(
        Verdict verdict,
        List<Action> actions,
        @Nullable Double interval,
        @Nullable Double costRate) {
    public Answer {
        actions = List.copyOf(actions);
        Require.between("costRate", costRate, 0, Double.MAX_VALUE);
    }
}
