package io.fettle.model.policy;

import static java.util.Objects.requireNonNull;

import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.numerics.Minimum;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Evenly spaced Kijima I PMs that minimise the expected cost up to an age (Tsai, Liu and Lio). A PM costs P, plus
 * {@code costPerAgeRemoved} times the virtual age that it removes, plus {@code costPerAge} times the age.
 *
 * @param horizon the age at which the warranty ends
 * @param then the policy from that age on
 */
public record Warranty(
        double horizon,
        double effectiveness,
        @Nullable Double costPerAgeRemoved,
        @Nullable Double costPerAge,
        @Nullable Policy then)
        implements Policy {
    private static final int CELLS = 5;

    private record Bill(double cost, double failures) {}

    public Warranty {
        Require.positive("horizon", horizon);
        Require.share("effectiveness", effectiveness);
        Require.notNegative("costPerAgeRemoved", costPerAgeRemoved);
        Require.notNegative("costPerAge", costPerAge);
        if (then instanceof Warranty) {
            throw new InvalidField("then", "must not be another warranty");
        }
    }

    @Override
    public Answer optimum(Situation situation) {
        double pm = situation.pmCost();
        Answer nothing = every(situation, null);
        if (left(situation) == 0 || effectiveness == 0 || !situation.law().wearsOut()) {
            return nothing;
        }
        double doingNothing = requireNonNull(nothing.measures().expectedCost());
        double worn = situation.functionalAge();
        double floor = situation.law().peaks() ? 0 : leastRepairs(situation, worn);
        BestCount best = BestCount.of(
                count -> bestSpacing(situation, worn, count),
                Action.MOST,
                (count, lowest) -> floor + count * pm >= Math.min(lowest, doingNothing));
        if (!Answer.pays(best.value(), doingNothing)) {
            return nothing;
        }
        if (best.count() == Action.MOST) {
            throw Journey.tooManyActions();
        }
        double spacing = best.minimum().at();
        double first = spacing - situation.state().sincePm();
        // The first PM is never overdue: alone, its spacing is arbitrary, and later ones may merely come fast.
        return answer(
                Verdict.OPTIMAL,
                situation,
                spacing,
                IntStream.range(0, best.count())
                        .mapToObj(n -> Action.pmAt(Math.max(0, first) + n * spacing))
                        .toList());
    }

    @Override
    public Answer every(Situation situation, @Nullable Double interval) {
        return interval == null
                ? answer(Verdict.NO_PM_PAYS, situation, null, List.of())
                : answer(
                        Verdict.FIXED,
                        situation,
                        interval,
                        Journey.evenPms(interval - situation.state().sincePm(), interval, left(situation)));
    }

    @Override
    public Answer capped(Situation situation, Answer best, double limit) {
        return left(situation) == 0 || situation.keepsLimit(best.actions(), left(situation))
                ? best
                : every(situation, limit).with(best.actions().isEmpty() ? Verdict.FIXED : Verdict.OPTIMAL);
    }

    @Override
    public Assessment assess(Situation situation, Answer plan, List<Action> actions) {
        double left = left(situation);
        Answer answer = answer(
                plan.verdict(),
                situation,
                plan.measures().interval(),
                actions.stream().filter(action -> action.after() <= left).toList());
        return new Assessment(answer, answer.measures().expectedCost(), situation.keepsLimit(actions, left));
    }

    /** The mission uses up part of the warranty, which the plan would have paid for anyway: that share is added back. */
    @Override
    public Quote quote(Situation situation, Schedule with, int index) {
        Mission mission = with.missions().get(index);
        Quote quote = Quotes.byWear(this, situation, mission);
        double share = left(situation) == 0 ? 0 : Math.min(1, mission.duration() / left(situation));
        return Quote.of(
                quote.extraCost() + share * Quotes.costToGo(this, situation),
                quote.expectedFailures(),
                quote.pmFirst());
    }

    @Override
    public Optional<Double> costOver(Situation situation, List<Mission> missions) {
        return missions.equals(remainder(situation))
                ? plan(situation).measures().cost()
                : Optional.empty();
    }

    @Override
    public List<Mission> horizonOf(Situation situation) {
        return left(situation) == 0 ? List.of() : remainder(situation);
    }

    @Override
    public double priceOf(Situation situation, Action action) {
        double removed = Math.min(
                situation.functionalAge(), effectiveness * situation.state().gainedSinceAction());
        return Policy.super.priceOf(situation, action)
                + (action.kind() == ActionKind.PM
                        ? surcharge(removed, situation.state().age())
                        : 0);
    }

    @Override
    public PmEffect pmEffect() {
        return new PmEffect.Kijima1(effectiveness);
    }

    @Override
    public Optional<Succession> successor() {
        return Optional.ofNullable(then).map(policy -> new Succession(horizon, policy));
    }

    @Override
    public Policy discounted(double rate) {
        return then == null
                ? this
                : new Warranty(horizon, effectiveness, costPerAgeRemoved, costPerAge, then.discounted(rate));
    }

    @Override
    public Policy followedBy(Policy next) {
        return then == null ? new Warranty(horizon, effectiveness, costPerAgeRemoved, costPerAge, next) : this;
    }

    @Override
    public String describe(Answer best, Words words) {
        int count = best.actions().size();
        return (count == 1
                        ? "one more PM costs"
                        : count + " more PMs, "
                                + words.usage(requireNonNull(best.measures().interval())) + " apart, cost")
                + " least up to the age of " + words.usage(horizon) + ", each removing " + words.percent(effectiveness)
                + " of the wear since the last";
    }

    private double surcharge(double ageRemoved, double age) {
        return (costPerAgeRemoved == null ? 0 : costPerAgeRemoved * ageRemoved)
                + (costPerAge == null ? 0 : costPerAge * age);
    }

    private List<Mission> remainder(Situation situation) {
        return List.of(Mission.of(left(situation), situation.severity()));
    }

    private double left(Situation situation) {
        return Math.max(0, horizon - situation.state().age());
    }

    /** The cost has a kink where the first PM stops being now, so each side of it is searched alone. */
    private Minimum bestSpacing(Situation situation, double worn, int count) {
        double since = situation.state().sincePm();
        double left = left(situation);
        DoubleUnaryOperator cost =
                spacing -> bill(situation, worn, count, n -> Math.max(0, spacing - since) + n * spacing)
                        .cost();
        double widest = (left + since) / count;
        int cells = situation.law().peaks() ? 3 * CELLS : CELLS;
        Minimum firstLater =
                widest < since ? new Minimum(since, Double.POSITIVE_INFINITY) : Minimum.of(cost, since, widest, cells);
        return since == 0 || count == 1
                ? firstLater
                : firstLater.or(Minimum.of(cost, 0, Math.min(since, left / (count - 1)), cells));
    }

    /** The repairs under endless PMs, which no plan can beat: the wear then grows at 1 − ρ of the usage. */
    private double leastRepairs(Situation situation, double worn) {
        double start = Math.max(0, worn - effectiveness * situation.state().gainedSinceAction());
        double pace = 1 - effectiveness;
        double failures = pace < 1e-6
                ? situation.law().hazard(start) * left(situation)
                : (situation.law().cumulativeHazard(start + pace * left(situation))
                                - situation.law().cumulativeHazard(start))
                        / pace;
        return situation.repairCost() * situation.hazardWeight() * failures;
    }

    private Answer answer(Verdict verdict, Situation situation, @Nullable Double spacing, List<Action> pms) {
        Bill bill = bill(
                situation,
                situation.functionalAge(),
                pms.size(),
                n -> pms.get(n).after());
        return new Answer(verdict, pms, Measures.toHorizon(spacing, bill.cost(), bill.failures()));
    }

    private Bill bill(Situation situation, double wornNow, int count, IntToDoubleFunction pmAfter) {
        Lifetime law = situation.law();
        AssetState state = situation.state();
        double worn = wornNow;
        double gained = state.gainedSinceAction();
        double position = 0;
        double failures = state.hazardOffset() * left(situation);
        double cost = count == 0 ? 0 : count * situation.pmCost();
        for (int n = 0; n < count; n++) {
            double usage = pmAfter.applyAsDouble(n) - position;
            failures += law.cumulativeHazard(worn + usage) - law.cumulativeHazard(worn);
            position += usage;
            double removed = Math.min(worn + usage, effectiveness * (gained + usage));
            cost += surcharge(removed, state.age() + position);
            worn = Math.max(0, worn + usage - removed);
            gained = 0;
        }
        failures += law.cumulativeHazard(worn + Math.max(0, left(situation) - position)) - law.cumulativeHazard(worn);
        return new Bill(
                cost + situation.repairCost() * situation.hazardWeight() * failures,
                situation.hazardWeight() * failures);
    }
}
