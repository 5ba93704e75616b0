package io.fettle.domain.advice;

import io.fettle.domain.catalog.CallInPrices;
import io.fettle.domain.condition.ConditionModel;
import io.fettle.domain.condition.ControlLimit;
import io.fettle.domain.condition.UnitHealth;
import io.fettle.model.Require;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Situation;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A unit under a control limit, in the terms that policies know. Watching it makes its life look like one under a steep Weibull law: a job after the
 * mean cycle, with as few failures as the limit lets through. A unit is then as old, under that law, as its due point is near. So visits, cost curves
 * and the workshop's schedule follow the symptoms with no code of their own.
 *
 * @param fresh a new unit under that law, and {@code plan} the policy's answer for it
 */
record WatchedLife(Situation fresh, Answer plan, double interval) {
    /** Where a failure ends the unit, the cost of waiting is bounded. Under minimal repairs it is not, and a steeper law would overstate it. */
    private static final double STEEPEST_ENDING = 50;

    private static final double STEEPEST_REPAIRED = 10;

    /** Empty under a policy that does not renew by the hazard, and where the class's lives could not tell a cycle. */
    static Optional<WatchedLife> of(
            ConditionModel model, Policy policy, CallInPrices prices, Situation byAge, Answer best) {
        ControlLimit.Cycle cycle = model.limit().cycle();
        if (cycle == null
                || byAge.lifetime() == null
                || policy.renewalRisk(byAge, best).isEmpty()) {
            return Optional.empty();
        }
        double length = cycle.meanLength();
        // At the optimum of a power law, a cycle has ratio / (shape − 1) failures.
        double shape = Math.min(
                policy.majorShare() > 0 ? STEEPEST_ENDING : STEEPEST_REPAIRED, 1 + prices.ratio() / cycle.failures());
        Double trial = policy.optimum(under(byAge, shape, length)).measures().interval();
        if (trial == null) {
            return Optional.empty();
        }
        Situation fresh = under(byAge, shape, length * length / trial);
        Answer plan = policy.optimum(fresh);
        double rate = (prices.job() + prices.failure() * cycle.failures()) / length
                + Objects.requireNonNullElse(plan.measures().upkeepRate(), 0.0);
        return plan.next()
                .map(it -> new WatchedLife(
                        fresh,
                        new Answer(
                                plan.verdict(), plan.actions(), plan.measures().withCostRate(rate)),
                        it.after()));
    }

    /** @param offset the usage until it is due, which is below 0 past the limit */
    ConditionAdvice.Steered steered(double offset, UnitHealth health) {
        double shape = Objects.requireNonNull(fresh.lifetime()).shape();
        double age = health.isPastLimit()
                ? interval * Math.min(2, Math.pow(Math.max(1, health.hazard() / health.limit()), 1 / (shape - 1)))
                : Math.max(0, interval - offset);
        AssetState real = fresh.state();
        return new ConditionAdvice.Steered(
                fresh.with(new AssetState(real.age(), age, real.sincePm(), 0, 1, 0)),
                plan.with(List.of(plan.actions().get(0).movedTo(offset, null))),
                true);
    }

    private static Situation under(Situation byAge, double shape, double scale) {
        AssetState real = byAge.state();
        return new Situation(
                new Weibull(shape, Math.min(Require.LARGEST, scale)),
                byAge.costs(),
                new AssetState(real.age(), 0, real.sincePm(), 0, 1, 0),
                1,
                byAge.schedule(),
                byAge.limit());
    }
}
