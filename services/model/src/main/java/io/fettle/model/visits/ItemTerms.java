package io.fettle.model.visits;

import static io.fettle.model.visits.NextJob.NEVER;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.model.ageing.Ageing;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.RenewalRisk;
import io.fettle.model.policy.Situation;
import io.fettle.model.policy.Timing;
import io.fettle.model.policy.Verdict;
import io.fettle.model.visits.Recurrence.AsListed;
import io.fettle.model.visits.Recurrence.FromLastJob;
import io.fettle.model.visits.Recurrence.OnFixedGrid;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.jspecify.annotations.Nullable;

/**
 * An item as the search sees it: on the machine's clock, and with nothing left of its policy.
 *
 * @param price of its usual job; 0 where that is not known
 * @param risk what putting a job off costs, with its lifetime on the machine's clock; absent where only a rule sets the jobs
 * @param gap between its jobs when it is alone; finite even where they do not repeat
 * @param span the most that may pass between its jobs
 * @param repeats whether its jobs go on for ever
 * @param drifts whether moving one job moves those after it
 */
record ItemTerms(
        VisitItem item,
        NextJob first,
        Recurrence recurrence,
        double price,
        @Nullable RenewalRisk risk,
        double gap,
        double span,
        boolean repeats,
        boolean drifts) {
    /** Keeps a limit of 0 from stopping the clock. */
    private static final double SHORTEST = 1e-9;

    /** @param until how far ahead jobs will be asked for */
    static ItemTerms of(VisitItem item, double until) {
        Policy policy = item.policy();
        Answer plan = item.plan();
        boolean followsMissions = policy.followsMissions() || policy.plansOneMission();
        boolean ends = followsMissions || plan.measures().expectedCost() != null;
        ItemTerms repeating = policy.gridTolerance()
                .flatMap(tolerance -> onGrid(item, tolerance))
                .orElseGet(() -> fromLastJob(item, ends));
        if (!ends && !item.tied()) {
            return repeating;
        }
        List<Action> actions = (item.tied() || followsMissions ? plan.actions() : Successor.actions(item, until))
                .stream().filter(action -> item.onClock(action.after()) < NEVER).toList();
        return actions.isEmpty() ? repeating : repeating.ledBy(actions, item.tied() || followsMissions);
    }

    /** One item that cannot be priced must not stop the others from being planned. */
    static <T> Optional<T> ifComputable(Supplier<Optional<T>> figure) {
        try {
            return figure.get();
        } catch (IllegalArgumentException | MathIllegalStateException beyondComputing) {
            return Optional.empty();
        }
    }

    static double priceOf(VisitItem item, Situation situation, Action action) {
        return ifComputable(() -> Optional.of(item.policy().priceOf(situation, action)))
                .filter(Double::isFinite)
                .orElse(0.0);
    }

    private static Optional<ItemTerms> onGrid(VisitItem item, double tolerance) {
        Optional<Answer> rule = ifComputable(() -> Optional.of(item.policy().optimum(item.situation())));
        double step =
                rule.map(it -> it.measures().interval()).map(item::onClock).orElse(NEVER);
        double point =
                rule.flatMap(Answer::next).map(it -> item.onClock(it.offset())).orElse(NEVER);
        double span = span(item);
        if (step == NEVER) {
            // The grid is in months, which reach this class as the further limits.
            step = Math.max(SHORTEST, requireNonNullElse(item.longest(), NEVER));
            point = requireNonNullElse(item.latest(), NEVER);
            span = limit(item);
        }
        if (step == NEVER || !Double.isFinite(point)) {
            return Optional.empty();
        }
        var grid = new OnFixedGrid(point, step, tolerance, span);
        double gap = Math.min(step, span);
        double price = priceOf(item, item.situation(), Action.pmAt(0));
        return Optional.of(
                new ItemTerms(item, grid.at(0, point, deadline(item)), grid, price, null, gap, gap, true, false));
    }

    /** @param ends whether the plan's own actions stop, so that only limits repeat */
    private static ItemTerms fromLastJob(VisitItem item, boolean ends) {
        Answer plan = item.plan();
        List<Action> planned = ends ? List.of() : plan.actions();
        Double interval = ends ? null : plan.measures().interval();
        double own = interval == null ? NEVER : item.onClock(interval);
        double due = planned.isEmpty() ? NEVER : item.onClock(planned.get(0).offset());
        int periods = ends ? 0 : requireNonNullElse(plan.measures().periods(), 0);
        Action usual = periods > 0 || planned.isEmpty() ? Action.pmAt(0) : usualAction(item);
        double price = priceOf(item, item.situation(), usual);
        boolean free = own < NEVER
                && plan.verdict() == Verdict.OPTIMAL
                && !item.policy().fixesInterval();
        Optional<RenewalRisk> exact = free ? exactRisk(item) : Optional.empty();
        RenewalRisk risk = exact.or(() -> free && own < limit(item) ? likeRisk(item, price, own) : Optional.empty())
                .orElse(null);
        double span = risk == null ? Math.min(own, span(item)) : span(item);
        double latest = risk == null ? Math.min(due, deadline(item)) : deadline(item);
        double gap = Math.min(own, span);
        var recurrence = new FromLastJob(gap, span, planned, usual, periods);
        double alone = Math.min(due, latest);
        double length = gap < NEVER ? gap : alone > SHORTEST && alone < NEVER ? alone : 1;
        double origin =
                exact.isPresent() ? -item.onClock(functionalAge(item)) : risk == null ? alone - length : due - own;
        NextJob first = alone == NEVER
                ? NextJob.none(0)
                : new NextJob(0, planned.isEmpty() ? usual : planned.get(0), origin, alone, -NEVER, latest);
        return new ItemTerms(item, first, recurrence, price, risk, length, span, gap < NEVER, gap < NEVER);
    }

    private ItemTerms ledBy(List<Action> actions, boolean tied) {
        List<Double> times =
                actions.stream().map(it -> item.onClock(it.after())).toList();
        double cycle = item.onClock(Timing.cycle(item.policy(), item.situation(), item.plan()));
        double length = tied && repeats ? gap : cycle > 0 && cycle < NEVER ? cycle : Math.max(times.get(0), 1);
        double end = item.policy().horizonOf(item.situation()).stream()
                .mapToDouble(it -> item.onClock(it.duration()))
                .findFirst()
                .orElse(NEVER);
        var listed = new AsListed(actions, times, tied, length, span(item), end, recurrence);
        NextJob next = listed.at(0, deadline(item));
        if (tied) {
            return new ItemTerms(item, next, listed, price, risk, length, span, repeats, drifts);
        }
        RenewalRisk like = likeRisk(item, price, length).orElse(null);
        return new ItemTerms(item, next, listed, price, like, length, NEVER, false, false);
    }

    /** A tied plan may list other work than the policy's own, such as the replacement of a broken part. */
    private static Action usualAction(VisitItem item) {
        return item.tied()
                ? ifComputable(() -> item.policy().plan(item.situation()).next())
                        .orElse(Action.pmAt(0))
                : item.plan().actions().get(0);
    }

    private static Optional<RenewalRisk> exactRisk(VisitItem item) {
        return ifComputable(() -> item.policy()
                .renewalRisk(item.situation(), item.plan())
                .filter(risk -> Double.isFinite(functionalAge(item)))
                .map(risk -> risk.averaged()
                        ? risk.bestAt(
                                requireNonNull(item.plan().measures().interval()),
                                priceOf(item, item.situation(), usualAction(item)))
                        : risk)
                .map(risk -> new RenewalRisk(
                        risk.lifetime().withScale(item.onClock(risk.lifetime().scale())),
                        risk.weight(),
                        risk.failureCost(),
                        risk.endsCycle())));
    }

    /**
     * For a policy whose PMs leave wear behind: the power law under which perfect PMs at this price are best that far
     * apart. For a Weibull lifetime it prices a change of all the periods exactly.
     */
    private static Optional<RenewalRisk> likeRisk(VisitItem item, double price, double gap) {
        Lifetime law = item.situation().lifetime();
        double shape = law instanceof Weibull && law.wearsOut() ? law.shape() : 2;
        return price > 0
                ? ifComputable(
                        () -> Optional.of(new RenewalRisk(new Weibull(shape, gap), 1, price / (shape - 1), false)))
                : Optional.empty();
    }

    static double functionalAge(VisitItem item) {
        Situation situation = item.situation();
        Lifetime law = situation.lifetime();
        return law == null ? 0 : Ageing.functionalAge(law, situation.state().virtualAge(), situation.severity());
    }

    private static double limit(VisitItem item) {
        Double limit = item.situation().limit();
        return limit == null ? NEVER : item.onClock(limit);
    }

    private static double span(VisitItem item) {
        return Math.max(SHORTEST, Math.min(limit(item), requireNonNullElse(item.longest(), NEVER)));
    }

    private static double deadline(VisitItem item) {
        Double limit = item.situation().limit();
        return Math.min(
                limit == null
                        ? NEVER
                        : item.onClock(limit - item.situation().state().sincePm()),
                Math.max(0, requireNonNullElse(item.latest(), NEVER)));
    }
}
