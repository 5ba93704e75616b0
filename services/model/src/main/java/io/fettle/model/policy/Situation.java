package io.fettle.model.policy;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Lifetime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a policy plans from.
 *
 * @param lifetime absent where only a fixed rule is followed
 * @param state whose {@code gainedSinceAction} is read as functional age at {@code severity}
 * @param severity the constant severity expected from now on, where there are no missions to say
 * @param limit the most usage that may pass between two services
 */
public record Situation(
        @Nullable Lifetime lifetime,
        Costs costs,
        AssetState state,
        double severity,
        Schedule schedule,
        @Nullable Double limit) {
    public Situation {
        Require.severity("severity", severity);
        Require.positive("limit", limit);
    }

    public Situation(@Nullable Lifetime lifetime, Costs costs, AssetState state, double severity) {
        this(lifetime, costs, state, severity, Schedule.NONE, null);
    }

    public Situation with(AssetState other) {
        return new Situation(lifetime, costs, other, severity, schedule, limit);
    }

    public Situation with(Schedule other) {
        return new Situation(lifetime, costs, state, severity, other, limit);
    }

    public Situation limitedTo(@Nullable Double usage) {
        return new Situation(lifetime, costs, state, severity, schedule, usage);
    }

    Lifetime law() {
        return needed("lifetime", lifetime);
    }

    /** For a policy under which every repair costs the same. */
    double repairCost() {
        if (costs.repairGrowth() > 0) {
            throw new InvalidField(
                    "costs.repairPerAge", "does not go with this policy, under which every repair costs the same");
        }
        return needed("costs.repair", costs.repair());
    }

    FailureMix mix(MajorShare share) {
        return new FailureMix(share, needed("costs.repair", costs.repair()), costs.repairGrowth());
    }

    /** With free PMs the best interval would be 0. */
    double pmCost() {
        return aboveZero("costs.pm", costs.pm());
    }

    double replacementCost() {
        return aboveZero("costs.replacement", costs.replacement());
    }

    /** What multiplies the class's hazard for this asset from now on. */
    double hazardWeight() {
        return state.riskFactor() * severity;
    }

    double functionalAge() {
        return Ageing.functionalAge(law(), state.virtualAge(), severity);
    }

    /** Whether no more than the limit passes before, between or after these actions, up to {@code end}. */
    public boolean keepsLimit(List<Action> actions, double end) {
        double most = requireNonNullElse(limit, Double.POSITIVE_INFINITY) * (1 + 1e-9);
        double last = -state.sincePm();
        for (Action action : actions) {
            if (action.offset() - last > most) {
                return false;
            }
            last = action.doesNothing() ? last : action.after();
        }
        return end - last <= most || (!actions.isEmpty() && end <= last);
    }

    static <T> T needed(String field, @Nullable T value) {
        return Require.present(field, value, "the policy needs it");
    }

    private static double aboveZero(String field, @Nullable Double cost) {
        if (needed(field, cost) < 1e-12) {
            throw new InvalidField(field, "must be above 0: the policy needs it");
        }
        return needed(field, cost);
    }
}
