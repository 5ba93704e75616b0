package io.fettle.model.policy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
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
 * @param evenShare p, the share of failures that end the asset
 * @param majorShareByAge in its place, where p depends on the age
 */
public record LifeExtension(
        @PublicName.Field("majorShare") @Nullable Double evenShare,
        @Nullable List<MajorShare.Point> majorShareByAge) implements Policy {
    public LifeExtension {
        Require.between("majorShare", evenShare, 1e-9, 1);
        MajorShare.check(evenShare, majorShareByAge);
        if (majorShareByAge != null
                && majorShareByAge.get(majorShareByAge.size() - 1).share() < 1e-9) {
            throw new InvalidField("majorShareByAge", "must end with a share above 0, or no life would ever end");
        }
    }

    public LifeExtension(double majorShare) {
        this(majorShare, null);
    }

    @Override
    public double majorShare() {
        return evenShare == null ? majorShares().typical() : evenShare;
    }

    @Override
    public MajorShare majorShares() {
        return MajorShare.of(evenShare, majorShareByAge);
    }

    @Override
    public Answer optimum(Situation situation) {
        CycleRest fromNew = cycle(situation).from(0);
        double interval = fromNew.bestAge();
        Measures measures = measures(situation, fromNew, interval);
        return Double.isInfinite(interval)
                ? new Answer(Verdict.NO_PM_PAYS, List.of(), measures)
                : new Answer(Verdict.OPTIMAL, List.of(Action.pmAt(interval - situation.functionalAge())), measures);
    }

    @Override
    public Answer every(Situation situation, @Nullable Double interval) {
        return Answer.ruled(
                situation,
                interval,
                measures(situation, cycle(situation).from(0), requireNonNullElse(interval, Double.POSITIVE_INFINITY)));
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
        return Optional.of(cycle(situation).risk(plan));
    }

    @Override
    public PmEffect pmEffect() {
        return new PmEffect.Perfect();
    }

    @Override
    public String describe(Answer best, Words words) {
        return "a PM every " + words.usage(requireNonNull(best.measures().interval()))
                + " costs least, given that "
                + majorShares().inWords(words) + " end the asset"
                + Optional.ofNullable(best.measures().expectedLife())
                        .map(life -> "; it can then expect a life of " + words.usage(life))
                        .orElse("");
    }

    private SurvivalCycle cycle(Situation situation) {
        FailureMix mix = situation.mix(majorShares());
        return new SurvivalCycle(
                situation.law(),
                situation.hazardWeight(),
                situation.pmCost(),
                mix,
                requireNonNullElse(situation.costs().majorFailure(), 0.0),
                0);
    }

    private Measures measures(Situation situation, CycleRest fromNew, double interval) {
        CycleRest.Outcome cycle = fromNew.after(interval);
        double life = cycle.length() / cycle.failure();
        return new Measures(
                Measures.ifFinite(interval),
                null,
                cycle.rate(),
                null,
                null,
                null,
                life < 1e300 ? Double.valueOf(life) : null,
                null,
                approximation(situation),
                null);
    }

    /** The paper's (22) counts the last cycle as a whole one: (P + R·(1 − p)·H(a)) / a. It takes p and R as constant. */
    private Measures.@Nullable Approximation approximation(Situation situation) {
        if (situation.mix(majorShares()).varies()) {
            return null;
        }
        double repair = situation.repairCost() * (1 - majorShare()) * situation.hazardWeight();
        OptionalDouble best = Periodic.bestInterval(situation.law(), situation.pmCost() / repair);
        return best.isEmpty()
                ? null
                : new Measures.Approximation(
                        best.getAsDouble(),
                        (situation.pmCost() + repair * situation.law().cumulativeHazard(best.getAsDouble()))
                                / best.getAsDouble());
    }
}
