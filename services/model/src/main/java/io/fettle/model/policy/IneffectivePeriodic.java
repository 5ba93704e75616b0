package io.fettle.model.policy;

import static java.util.Objects.requireNonNull;

import io.fettle.model.Require;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.PmEffect;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A PM every x that works with probability p, and a replacement after N periods (Jung, Park and Yum). Their cost rate
 * (5) is [R·(p·(N(N − 1)/2·x·(h(x) − h(0)) + N·H(x)) + (1 − p)·H(Nx)) + (N − 1)·P + S] / (Nx).
 *
 * @param interval x, where it is not to be optimised
 * @param periods N, likewise
 * @param restoration the share of a period by which a PM takes the wear back (their equation 2); without it, all wear goes
 */
public record IneffectivePeriodic(
        double effectiveProbability,
        @Nullable Double interval,
        @Nullable Integer periods,
        @Nullable Double restoration) implements Policy {
    public IneffectivePeriodic {
        Require.share("effectiveProbability", effectiveProbability);
        Require.between("interval", interval, 1e-9, Require.LARGEST);
        Require.between("periods", periods, 1, Action.MOST);
        Require.between("restoration", restoration, 1e-9, 1);
    }

    public IneffectivePeriodic(double effectiveProbability, @Nullable Double interval, @Nullable Integer periods) {
        this(effectiveProbability, interval, periods, null);
    }

    @Override
    public Answer optimum(Situation situation) {
        var life = new IneffectiveLife(situation, effectiveProbability, restoration);
        if (!situation.law().wearsOut() || situation.repairCost() == 0) {
            return every(situation, null);
        }
        BestCount best = periods == null
                ? life.bestPeriods(interval)
                : new BestCount(periods, life.bestInterval(periods, interval));
        if (situation.law().peaks()
                ? !Double.isFinite(best.value())
                        || (periods == null && (best.count() == Action.MOST || life.losesToNoPms(best)))
                : !Answer.pays(best.value(), life.costRateWithoutPm())) {
            return every(situation, null);
        }
        if (periods == null && best.count() == Action.MOST) {
            throw Journey.tooManyActions();
        }
        return answer(Verdict.OPTIMAL, situation, life, best, periods != null);
    }

    /** With the replacement that suits that interval best. */
    @Override
    public Answer every(Situation situation, @Nullable Double usage) {
        var life = new IneffectiveLife(situation, effectiveProbability, restoration);
        if (usage == null) {
            return Answer.ruled(situation, null, Measures.longRun(null, Measures.ifFinite(life.costRateWithoutPm())));
        }
        BestCount best = situation.law().wearsOut() ? life.bestPeriods(usage) : null;
        return best == null || best.count() == Action.MOST || !Double.isFinite(best.value())
                ? Answer.ruled(situation, usage, Measures.longRun(usage, null))
                : answer(Verdict.FIXED, situation, life, best, false);
    }

    /** Every PM starts a period anew, so if dates only ever called for PMs the replacement would never come. */
    @Override
    public ActionKind forcedAt(Situation situation, double period) {
        return period > 0 ? every(situation, period).next().orElseThrow().kind() : ActionKind.PM;
    }

    /** The repairs and actions up to the replacement, less the long-run cost of that usage. */
    @Override
    public Assessment assess(Situation situation, Answer plan, List<Action> actions) {
        Double rate = plan.measures().costRate();
        Double cost = rate == null || actions.isEmpty()
                ? null
                : new IneffectiveLife(situation, effectiveProbability, restoration).costOf(actions, rate);
        return new Assessment(plan.with(actions), cost, situation.keepsLimit(actions, 0));
    }

    @Override
    public boolean fixesInterval() {
        return interval != null;
    }

    @Override
    public boolean plansReplacements() {
        return true;
    }

    @Override
    public PmEffect pmEffect() {
        return new PmEffect.Canfield(restoration);
    }

    @Override
    public String describe(Answer best, Words words) {
        int left = best.actions().size() - 1;
        return "where " + words.percent(effectiveProbability) + " of PMs work, periods of "
                + words.usage(requireNonNull(best.measures().interval())) + " cost least, "
                + best.measures().periods() + " to a life; this asset has " + left + (left == 1 ? " PM" : " PMs")
                + " left before its replacement";
    }

    private static Answer answer(
            Verdict verdict, Situation situation, IneffectiveLife life, BestCount best, boolean periodsGiven) {
        double x = best.minimum().at();
        AssetState state = situation.state();
        double first = x - state.sincePm();
        long count = periodsGiven
                ? Math.max(1, best.count() - Math.max(0, Math.round((state.age() - state.sincePm()) / x)))
                : life.actionsWorthTaking(Math.max(0, first), x, best.value());
        List<Action> actions = IntStream.range(0, (int) count)
                .mapToObj(n -> Action.at(
                        n == count - 1 ? ActionKind.REPLACEMENT : ActionKind.PM,
                        n == 0 ? first : Math.max(0, first) + n * x))
                .toList();
        return new Answer(verdict, actions, Measures.cyclic(x, best.count(), best.value()));
    }
}
