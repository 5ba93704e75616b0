package io.fettle.model.forecast;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Situation;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An asset, its plan and the use ahead of it: all that its forecast is made from.
 *
 * @param situation the one that the plan was made in, with the state at the start of the first spell
 * @param plan whose actions count from that state
 * @param spells in order, with no time between them
 * @param paceVaries false where usage is the calendar itself, so that dates are sure
 * @param arrangement of the next job, if there is one
 * @param callIns where symptoms time its jobs, and not its policy
 */
public record Prospect(
        Regime regime,
        Policy inForce,
        Situation situation,
        Answer plan,
        ZonedDateTime lifeStart,
        ZonedDateTime lastService,
        List<Spell> spells,
        boolean paceVaries,
        @Nullable Arrangement arrangement,
        @Nullable CallIns callIns) {
    public Prospect(
            Regime regime,
            Policy inForce,
            Situation situation,
            Answer plan,
            ZonedDateTime lifeStart,
            ZonedDateTime lastService,
            List<Spell> spells,
            boolean paceVaries,
            @Nullable Arrangement arrangement) {
        this(regime, inForce, situation, plan, lifeStart, lastService, spells, paceVaries, arrangement, null);
    }

    public Prospect(
            Regime regime,
            Policy inForce,
            Situation situation,
            Answer plan,
            ZonedDateTime lifeStart,
            ZonedDateTime lastService,
            List<Spell> spells,
            boolean paceVaries) {
        this(regime, inForce, situation, plan, lifeStart, lastService, spells, paceVaries, null);
    }

    /**
     * The rules that the asset is kept by, through all of its lives.
     *
     * @param pmEffect where it is not the policy's own
     * @param baseline where that times the work, and not the policy
     */
    public record Regime(
            Policy policy,
            @Nullable Limits limits,
            @Nullable PmEffect pmEffect,
            @Nullable Baseline baseline,
            Stops stops) {
        public Regime(Policy policy, @Nullable Limits limits, @Nullable PmEffect pmEffect) {
            this(policy, limits, pmEffect, null, Stops.FREE);
        }

        Regime under(@Nullable Baseline other) {
            return new Regime(policy, limits, pmEffect, other, stops);
        }

        Answer plan(Policy inForce, Situation situation) {
            return baseline == null ? inForce.plan(situation) : baseline.plan(inForce, situation);
        }

        /** Whether work is planned for missions, and not by usage. */
        boolean plansMissions(Policy inForce) {
            return baseline == null && inForce.followsMissions();
        }

        /** The date by which a rule in months calls for a PM, if there is one. */
        Optional<ZonedDateTime> deadline(Policy inForce, ZonedDateTime lifeStart, ZonedDateTime lastService) {
            Policy rule = baseline == null ? inForce : baseline.rule();
            Optional<ZonedDateTime> ruled = rule == null ? Optional.empty() : rule.deadline(lifeStart, lastService);
            return limits == null
                    ? ruled
                    : limits.rule()
                            .deadline(lifeStart, lastService)
                            .filter(it -> ruled.isEmpty() || it.isBefore(ruled.get()))
                            .or(() -> ruled);
        }
    }

    /** The same asset and use, kept by that baseline. */
    Prospect under(Baseline baseline) {
        return new Prospect(
                regime.under(baseline),
                inForce,
                situation,
                baseline.plan(inForce, situation),
                lifeStart,
                lastService,
                spells,
                paceVaries);
    }

    /** The same asset and use, with its failures that many times as frequent. Its listed jobs stay. */
    Prospect failingMore(double factor) {
        AssetState state = situation.state();
        return new Prospect(
                regime,
                inForce,
                situation.with(state.withRiskFactor(Math.min(1e6, factor * state.riskFactor()))),
                plan,
                lifeStart,
                lastService,
                spells,
                paceVaries,
                arrangement,
                callIns);
    }

    /** Where a major failure has no price of its own, it costs the replacement that it forces. */
    double majorFailureCost() {
        Costs costs = situation.costs();
        return regime.stops().forced()
                + requireNonNullElse(costs.majorFailure(), requireNonNullElse(costs.replacement(), 0.0));
    }
}
