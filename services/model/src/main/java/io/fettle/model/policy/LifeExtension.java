package io.fettle.model.policy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.model.Require;
import io.fettle.model.ageing.PmEffect;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Perfect PMs that put off a major failure (Finkelstein and Shafiee, section 4). With s(t) = exp(−p·H(t)), the interval
 * minimises c(a) = (P·s(a) + (R·(1 − p) / p + F)·(1 − s(a))) / ∫₀ᵃ s.
 *
 * @param majorShare p, the share of failures that end the asset
 */
public record LifeExtension(double majorShare) implements Policy {
    public LifeExtension {
        Require.between("majorShare", majorShare, 1e-9, 1);
    }

    @Override
    public Answer optimum(Situation situation) {
        SurvivalCycle cycle = cycle(situation);
        Survival fromNew = cycle.from(0);
        double interval = cycle.bestAge(fromNew);
        Measures measures = measures(situation, cycle, fromNew, interval);
        return Double.isInfinite(interval)
                ? new Answer(Verdict.NO_PM_PAYS, List.of(), measures)
                : new Answer(Verdict.OPTIMAL, List.of(Action.pmAt(interval - situation.functionalAge())), measures);
    }

    @Override
    public Answer every(Situation situation, @Nullable Double interval) {
        SurvivalCycle cycle = cycle(situation);
        return Answer.ruled(
                situation,
                interval,
                measures(situation, cycle, cycle.from(0), requireNonNullElse(interval, Double.POSITIVE_INFINITY)));
    }

    @Override
    public Assessment assess(Situation situation, Answer plan, List<Action> actions) {
        return cycle(situation).assess(situation, plan, actions);
    }

    @Override
    public Quote quote(Situation situation, Schedule with, int index) {
        return cycle(situation).quote(this, situation, with.missions().get(index));
    }

    @Override
    public Optional<RenewalRisk> renewalRisk(Situation situation, Answer plan) {
        return Optional.of(cycle(situation).risk());
    }

    @Override
    public PmEffect pmEffect() {
        return new PmEffect.Perfect();
    }

    @Override
    public String describe(Answer best, Words words) {
        return "a PM every " + words.usage(requireNonNull(best.measures().interval()))
                + " costs least, given that "
                + words.percent(majorShare) + " of failures end the asset"
                + Optional.ofNullable(best.measures().expectedLife())
                        .map(life -> "; it can then expect a life of " + words.usage(life))
                        .orElse("");
    }

    private SurvivalCycle cycle(Situation situation) {
        double failureCost = situation.repairCost() * (1 - majorShare) / majorShare
                + requireNonNullElse(situation.costs().majorFailure(), 0.0);
        return new SurvivalCycle(
                situation.law(), majorShare * situation.hazardWeight(), situation.pmCost(), failureCost);
    }

    private Measures measures(Situation situation, SurvivalCycle cycle, Survival fromNew, double interval) {
        double life = fromNew.expectedUsage(interval) / fromNew.failureBy(interval);
        return new Measures(
                Measures.ifFinite(interval),
                null,
                cycle.costRate(fromNew, interval),
                null,
                null,
                null,
                Measures.ifFinite(life),
                null,
                approximation(situation),
                null);
    }

    /** The paper's (22) counts the last cycle as a whole one: (P + R·(1 − p)·H(a)) / a. */
    private Measures.@Nullable Approximation approximation(Situation situation) {
        double repair = situation.repairCost() * (1 - majorShare) * situation.hazardWeight();
        OptionalDouble best = Periodic.bestInterval(situation.law(), situation.pmCost() / repair);
        return best.isEmpty()
                ? null
                : new Measures.Approximation(
                        best.getAsDouble(),
                        (situation.pmCost() + repair * situation.law().cumulativeHazard(best.getAsDouble()))
                                / best.getAsDouble());
    }
}
