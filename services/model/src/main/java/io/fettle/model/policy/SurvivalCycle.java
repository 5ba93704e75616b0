package io.fettle.model.policy;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Weibull;
import java.util.List;

/**
 * The costs of running until a planned renewal, or until a major failure ends the cycle first.
 *
 * @param weight multiplies the hazard of all failures
 * @param discount δ, for each unit of usage
 */
record SurvivalCycle(
        Lifetime lifetime, double weight, double plannedCost, FailureMix mix, double majorCost, double discount) {
    CycleRest from(double age) {
        return isEven() && (lifetime instanceof Weibull || lifetime.limitingHazard() > 0)
                ? new EvenCycleRest(evenRisk(), plannedCost, age)
                : new GeneralCycleRest(this, age);
    }

    /** Where failures change with the age, those of a whole cycle of that length are averaged. */
    RenewalRisk risk(Answer plan) {
        if (isEven()) {
            return evenRisk();
        }
        double interval = requireNonNullElse(plan.measures().interval(), lifetime.scale());
        FailureMix.Expected cycle = mix.between(lifetime, 0, interval, 0);
        return cycle.majors() > 0
                ? new RenewalRisk(
                        lifetime,
                        weight * cycle.majors() / cycle.failures(),
                        majorCost + cycle.repairs() / cycle.majors(),
                        true,
                        true)
                : new RenewalRisk(
                        lifetime,
                        weight,
                        cycle.failures() > 0 ? cycle.repairs() / cycle.failures() : mix.repair(),
                        false,
                        true);
    }

    Assessment assess(Situation situation, Answer plan, List<Action> actions) {
        return new Assessment(plan.with(actions), costToGo(situation, plan, actions), situation.keepsLimit(actions, 0));
    }

    /** The cheaper of going as it is and being renewed first. A failure on the way starts a new cycle, which costs the long-run rate. */
    Quote quote(Policy policy, Situation situation, Mission mission) {
        Answer plan = policy.plan(situation);
        double before = costToGo(situation, plan, plan.actions());
        Quote asItIs = run(policy, situation, mission, -before, false);
        var renewed = new AssetState(0, 0, 0, 0, situation.state().riskFactor(), 0);
        return asItIs.or(run(policy, situation.with(renewed), mission, plannedCost - before, true));
    }

    private Quote run(Policy policy, Situation start, Mission mission, double besides, boolean renewedFirst) {
        CycleRest.Outcome ahead = new SurvivalCycle(
                        lifetime, weight / start.severity() * mission.severity(), plannedCost, mix, majorCost, 0)
                .from(Ageing.functionalAge(lifetime, start.state().virtualAge(), mission.severity()))
                .after(mission.duration());
        double survives = 1 - ahead.failure();
        Situation end = Quotes.after(start, mission);
        Answer plan = policy.plan(end);
        double cost = ahead.cost()
                + survives * (costToGo(end, plan, plan.actions()) - plannedCost)
                + upkeep(plan) * ahead.length()
                + plan.measures().cost().orElseThrow() * (mission.duration() - ahead.length());
        return new Quote(besides + cost, Quotes.failuresOn(policy, start, mission), renewedFirst, survives, true);
    }

    /** The cost of the rest of this cycle, less the long-run cost of its time. From new and on plan, that is 0. */
    double costToGo(Situation situation, Answer plan, List<Action> actions) {
        double usage =
                actions.isEmpty() ? Double.POSITIVE_INFINITY : actions.get(0).after();
        CycleRest.Outcome ahead = from(situation.functionalAge()).after(usage);
        return ahead.cost() - (plan.measures().cost().orElseThrow() - upkeep(plan)) * ahead.length();
    }

    private boolean isEven() {
        return discount == 0 && !mix.varies() && mix.share().at(0) > 0;
    }

    private RenewalRisk evenRisk() {
        double major = mix.share().at(0);
        return new RenewalRisk(lifetime, major * weight, mix.repair() * (1 - major) / major + majorCost, true);
    }

    private static double upkeep(Answer plan) {
        return requireNonNullElse(plan.measures().upkeepRate(), 0.0);
    }
}
