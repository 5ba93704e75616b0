package io.fettle.domain.scenario;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.Measures;
import io.fettle.model.policy.Saving;
import io.fettle.model.policy.Timing;
import io.fettle.model.policy.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A policy's plan for a scenario, with what was asked about it.
 *
 * @param saving absent where a cost is unknown, or the baseline's grows without limit
 */
public record ScenarioAnswer(
        Verdict verdict,
        List<Action> actions,
        @JsonUnwrapped Measures measures,
        @Nullable Saving saving,
        @Nullable Timing delay,
        @Nullable List<Timing> costCurve) {}
