package io.fettle.platform.plan;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.Require;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Situation;
import org.jspecify.annotations.Nullable;

/** A question to a policy about an asset that is not tracked. */
public record Scenario(
        @Nullable Lifetime lifetime,
        @Nullable Costs costs,
        Policy policy,
        @Nullable State state,
        @Nullable Double severity,
        @Nullable Limits limits,
        @Nullable Double usagePerDay) {

    /** Whatever is left out is as on a new asset. */
    public record State(
            @Nullable Double age,
            @Nullable Double virtualAge,
            @Nullable Double sincePm,
            @Nullable Double hazardOffset,
            @Nullable Double riskFactor) {
        public State {
            Require.notNegative("age", age);
            Require.notNegative("virtualAge", virtualAge);
            Require.notNegative("sincePm", sincePm);
            Require.notNegative("hazardOffset", hazardOffset);
            Require.between("riskFactor", riskFactor, 1e-6, 1e6);
        }

        AssetState complete() {
            double since = requireNonNullElse(sincePm, 0.0);
            return new AssetState(
                    requireNonNullElse(age, 0.0),
                    requireNonNullElse(virtualAge, 0.0),
                    since,
                    requireNonNullElse(hazardOffset, 0.0),
                    requireNonNullElse(riskFactor, 1.0),
                    since);
        }
    }

    public Scenario {
        Require.severity("severity", severity);
        Require.positive("usagePerDay", usagePerDay);
    }

    public Answer answer() {
        var situation = new Situation(
                lifetime,
                requireNonNullElse(costs, Costs.UNKNOWN),
                state == null ? AssetState.NEW : state.complete(),
                requireNonNullElse(severity, 1.0));
        Answer answer = policy.inUsage(usagePerDay).plan(situation);
        return limits == null ? answer : limits.inUsage(usagePerDay).cap(answer, situation);
    }
}
