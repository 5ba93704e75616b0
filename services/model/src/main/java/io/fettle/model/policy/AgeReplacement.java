package io.fettle.model.policy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.lifetime.Lifetime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Replacement at an age or on failure, with spending on upkeep that stretches the life (Roll and Naor). It minimises
 * q = (F·(1 − s(T)) + S·s(T)) / ∫₀ᵀ s + m over the age T and the spending m. Upkeep only rescales time, so the two are
 * found one after the other.
 *
 * @param discountRate δ, for each unit of usage: a cost at t in a cycle counts e^(−δt) times
 */
public record AgeReplacement(
        @Nullable Upkeep upkeep, @Nullable Double discountRate) implements Policy {
    private static final int MOST_ROUNDS = 20;
    private static final FailureMix ALL_MAJOR = new FailureMix(MajorShare.always(1), 0, 0);

    /**
     * How spending m for each unit of usage divides the scale of the lifetime.
     *
     * @param rate k, how fast the spending takes effect
     * @param removableShare ω, the share of wear that any spending could remove
     * @param current today's spending, whose effect the lifetime already holds
     */
    public record Upkeep(
            Response response,
            double rate,
            double removableShare,
            @Nullable Double current) {
        public enum Response {
            /** ω·e^(−km) + 1 − ω. */
            EXPONENTIAL,
            /** ω / (1 + km) + 1 − ω. */
            HYPERBOLIC
        }

        public Upkeep {
            Require.positive("rate", rate);
            Require.share("removableShare", removableShare);
            Require.notNegative("current", current);
            if (current != null && rate * current > 30) {
                throw new InvalidField("current", "times rate must be at most 30");
            }
        }

        /** How fast the asset wears at that spending, against today. */
        double pace(double spending) {
            return divisor(spending) / divisor(requireNonNullElse(current, 0.0));
        }

        /** The m that minimises rateToday · pace(m) + m. Below a threshold no spending pays. */
        double bestSpending(double rateToday) {
            double gain = rateToday * pace(0) * removableShare * rate;
            return gain <= 1 ? 0 : (response == Response.EXPONENTIAL ? Math.log(gain) : Math.sqrt(gain) - 1) / rate;
        }

        private double divisor(double spending) {
            return removableShare
                            * (response == Response.EXPONENTIAL
                                    ? Math.exp(-rate * spending)
                                    : 1 / (1 + rate * spending))
                    + (1 - removableShare);
        }
    }

    public AgeReplacement {
        Require.notNegative("discountRate", discountRate);
    }

    public AgeReplacement(@Nullable Upkeep upkeep) {
        this(upkeep, null);
    }

    @Override
    public Answer optimum(Situation situation) {
        if (upkeep != null && discountRate != null) {
            return discountedWith(upkeep, situation);
        }
        CycleRest fromNew = cycle(situation, 1, ActionKind.REPLACEMENT).from(0);
        double age = fromNew.bestAge();
        double rate = fromNew.after(age).rate();
        double spending = upkeep == null ? 0 : upkeep.bestSpending(rate);
        double pace = pace(spending);
        return answer(situation, age / pace, rate * pace + spending, spending);
    }

    /** Upkeep slows wear but not interest, so the age and the spending are found in turns until they agree. */
    private Answer discountedWith(Upkeep terms, Situation situation) {
        double spending = 0;
        for (int round = 1; ; round++) {
            double pace = pace(spending);
            CycleRest fromNew = cycle(situation, pace, ActionKind.REPLACEMENT).from(0);
            double age = fromNew.bestAge();
            double rate = fromNew.after(age).rate();
            double faster = 1 + 1e-5;
            double dearer = cycle(situation, pace * faster, ActionKind.REPLACEMENT)
                    .from(0)
                    .after(age / faster)
                    .rate();
            double next = terms.bestSpending((dearer - rate) / (pace * (faster - 1)));
            if (Math.abs(next - spending) <= 1e-4 * next || round == MOST_ROUNDS) {
                return answer(situation, age, rate + spending, spending);
            }
            spending = next;
        }
    }

    private static Answer answer(Situation situation, double age, double costRate, double spending) {
        Measures measures = measures(age, costRate, spending);
        return Double.isInfinite(age)
                ? new Answer(Verdict.NO_PM_PAYS, List.of(), measures)
                : new Answer(
                        Verdict.OPTIMAL,
                        List.of(Action.at(ActionKind.REPLACEMENT, age - situation.functionalAge())),
                        measures);
    }

    /** Replacing at that interval, with today's spending. */
    @Override
    public Answer every(Situation situation, @Nullable Double interval) {
        return renewing(ActionKind.REPLACEMENT, situation, interval);
    }

    /** A limit calls for a PM, which under this policy renews the unit as well. */
    @Override
    public Answer capped(Situation situation, Answer best, double limit) {
        return best.cappedBy(renewing(ActionKind.PM, situation, limit));
    }

    private Answer renewing(ActionKind kind, Situation situation, @Nullable Double interval) {
        SurvivalCycle today = cycle(situation, 1, kind);
        double age = requireNonNullElse(interval, Double.POSITIVE_INFINITY);
        double spending = upkeep == null ? 0 : requireNonNullElse(upkeep.current(), 0.0);
        Answer ruled = Answer.ruled(
                situation, interval, measures(age, today.from(0).after(age).rate() + spending, spending));
        return ruled.with(ruled.actions().stream()
                .map(action -> Action.at(kind, action.offset()))
                .toList());
    }

    @Override
    public Assessment assess(Situation situation, Answer plan, List<Action> actions) {
        return cycleOf(situation, plan).assess(situation, plan, actions);
    }

    @Override
    public Quote quote(Situation situation, Schedule with, int index) {
        return cycleOf(situation, plan(situation))
                .quote(this, situation, with.missions().get(index));
    }

    @Override
    public Optional<RenewalRisk> renewalRisk(Situation situation, Answer plan) {
        return Optional.of(cycleOf(situation, plan).risk(plan));
    }

    @Override
    public Policy discounted(double rate) {
        return discountRate == null ? new AgeReplacement(upkeep, rate) : this;
    }

    @Override
    public boolean plansReplacements() {
        return true;
    }

    @Override
    public double majorShare() {
        return 1;
    }

    @Override
    public boolean ignoresMinorFailures() {
        return true;
    }

    @Override
    public double priceOf(Situation situation, Action action) {
        return cycle(situation, 1, action.kind()).plannedCost();
    }

    @Override
    public PmEffect pmEffect() {
        return new PmEffect.Perfect();
    }

    @Override
    public String describe(Answer best, Words words) {
        double spending = requireNonNullElse(best.measures().upkeepRate(), 0.0);
        return "replacing after " + words.usage(requireNonNull(best.measures().interval())) + " costs least"
                + (upkeep == null
                        ? ""
                        : ", with " + (spending > 0 ? words.rate(spending) : "nothing") + " spent on upkeep")
                + (discountRate == null ? "" : ", with later costs discounted");
    }

    @Override
    public double pace(double spending) {
        return upkeep == null ? 1 : upkeep.pace(spending);
    }

    private SurvivalCycle cycleOf(Situation situation, Answer plan) {
        return cycle(
                situation,
                pace(requireNonNullElse(plan.measures().upkeepRate(), 0.0)),
                plan.next().map(Action::kind).orElse(ActionKind.REPLACEMENT));
    }

    private SurvivalCycle cycle(Situation situation, double pace, ActionKind renewal) {
        Lifetime law = situation.law();
        return new SurvivalCycle(
                pace == 1 ? law : law.withScale(law.scale() / pace),
                situation.hazardWeight(),
                renewal == ActionKind.PM
                        ? requireNonNullElse(situation.costs().pm(), situation.replacementCost())
                        : situation.replacementCost(),
                ALL_MAJOR,
                Situation.needed("costs.majorFailure", situation.costs().majorFailure()),
                requireNonNullElse(discountRate, 0.0));
    }

    private static Measures measures(double age, double costRate, double spending) {
        return new Measures(Measures.ifFinite(age), null, costRate, null, null, null, null, spending, null, null);
    }
}
