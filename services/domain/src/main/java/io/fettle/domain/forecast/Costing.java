package io.fettle.domain.forecast;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.time.Days;
import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.ExpectedUse;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.Exposure;
import io.fettle.domain.asset.RunningMission;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.order.Briefing;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.order.OrderRules;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.plan.YearAhead;
import io.fettle.domain.planning.PlanDecision;
import io.fettle.model.InvalidField;
import io.fettle.model.ageing.Law;
import io.fettle.model.forecast.Arrangement;
import io.fettle.model.forecast.Figure;
import io.fettle.model.forecast.Horizon;
import io.fettle.model.forecast.Passage;
import io.fettle.model.forecast.Projection;
import io.fettle.model.forecast.Prospect;
import io.fettle.model.forecast.Spell;
import io.fettle.model.forecast.Tallies;
import io.fettle.model.forecast.Tally;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Answer;
import java.time.Instant;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What an asset will cost if it follows its plan and its order. Its forecast, its plan's cost and saving, a quote for it and the
 * preview of an edit are all read from this.
 */
public final class Costing {

    /** The name of the part of a forecast that falls to no lessee. No id can be this. */
    public static final String NO_LESSEE = ".";

    /** One more than is shown, which covers the turn of a month. */
    static final int COMPARED_MONTHS = YearAhead.MONTHS + 1;

    private final PlanDecision decided;
    private final ClassSpec spec;
    private final Optional<WorkOrder> order;
    private final Advice advice;
    private final Projection projection;

    /** An asset that has broken down is replaced when its order says, or else now, and goes on as a new one. */
    public Costing(PlanDecision decided, Optional<CurrentOrder> current) {
        this.decided = decided;
        PlanningSubject subject = decided.subject();
        spec = subject.spec();
        var rules = new OrderRules(decided.plan(), Briefing.of(subject.asset(), spec), subject.now());
        order = current.filter(rules::isForNextJob).map(CurrentOrder::order);
        Instant replacedAt =
                Days.latest(subject.now(), order.flatMap(WorkOrder::arrangedAt).orElse(subject.now()));
        advice = decided.followed()
                .map(PlanDecision.Followed::advice)
                .orElseGet(() -> Advice.of(new PlanningSubject(
                        subject.asset().replacedAt(replacedAt),
                        spec,
                        subject.typical(),
                        Optional.empty(),
                        replacedAt)));
        Exposure exposure = advice.subject().asset().exposure();
        Double riskShape = exposure.riskShape();
        projection = new Projection(
                spec.law().orElse(null), errors(decided), riskShape == null ? 0 : 1 / (riskShape + exposure.seen()));
    }

    /** Empty where its forecast is not whole, or cannot be computed. */
    public static Optional<YearAhead> yearAhead(PlanDecision decided, Optional<CurrentOrder> current) {
        try {
            return decided.plan().status() == Plan.Status.PLANNED
                    ? new Costing(decided, current).yearAhead()
                    : Optional.empty();
        } catch (RuntimeException beyondComputing) {
            // Its forecast will say why.
            return Optional.empty();
        }
    }

    Standing standing() {
        boolean usageKnown = !advice.outlook().silent()
                && (advice.outlook().usualPerDay().isPresent() || !advice.mode().runsBetweenMissions());
        return !usageKnown ? Standing.NO_USAGE : spec.lifetime() == null ? Standing.NO_LIFETIME : Standing.WHOLE;
    }

    /** With its range. It has a part for each lessee, and then also one for the rest. */
    Tallies forecast(int months, boolean withSaving) {
        Horizon horizon = horizon(months);
        Prospect prospect = prospect(horizon, order);
        return completed(projection.of(prospect, horizon, seed()), prospect, withSaving);
    }

    /** Its expected costs alone, which is quicker. */
    private Tally expected() {
        Horizon horizon = horizon(YearAhead.MONTHS);
        Prospect prospect = prospect(horizon(TallyFormat.STORED_MONTHS), order);
        return completed(projection.expected(prospect, horizon, seed()), prospect, true)
                .whole();
    }

    /** @param until when that lessee's mission ends */
    Passage passage(String lessee, Instant until) {
        long months = horizon(0).firstMonth().until(YearMonth.from(until.atZone(spec.zone())), ChronoUnit.MONTHS);
        Horizon horizon = horizon((int) Math.max(TallyFormat.STORED_MONTHS, months + 1));
        return projection.passage(prospect(horizon, order), horizon, seed(), lessee);
    }

    private Optional<YearAhead> yearAhead() {
        return standing().yearAhead(expected(), horizon(0).firstMonth());
    }

    private Horizon horizon(int months) {
        return new Horizon(decided.subject().now().atZone(spec.zone()), months);
    }

    private long seed() {
        return decided.plan().assetId().hashCode();
    }

    private Tallies completed(Tallies tallies, Prospect prospect, boolean withSaving) {
        TrackedAsset.Breakdown breakdown = decided.subject().asset().breakdown();
        if (breakdown != null && isCancelled(order)) {
            return new Tallies(new Tally(tallies.whole().months()), Map.of());
        }
        if (withSaving) {
            compare(tallies, prospect);
        }
        if (breakdown != null) {
            addReplacement(tallies, breakdown, prospect);
        }
        return tallies;
    }

    /**
     * With no baseline, a plan is held against no planned work, unless the cost of that would grow without limit. What happens to
     * an order could as well happen under the baseline, so the plan is compared as it was made.
     */
    private void compare(Tallies tallies, Prospect prospect) {

        try {
            if (standing() == Standing.WHOLE
                    && spec.pricesAllOf(advice.policy())
                    && (spec.baseline() != null
                            || advice.policy()
                                    .every(advice.situation(), null)
                                    .measures()
                                    .cost()
                                    .isPresent())) {
                Horizon horizon =
                        horizon(Math.min(COMPARED_MONTHS, tallies.whole().months()));
                Tallies asPlanned = order.isEmpty()
                        ? tallies
                        : projection.expected(
                                prospect(horizon(TallyFormat.STORED_MONTHS), Optional.empty()), horizon, seed());
                projection
                        .saving(asPlanned, prospect, spec.baseline(), horizon, YearAhead.MONTHS, seed())
                        .addTo(tallies);
            }
        } catch (InvalidField beyondComputing) {
            // A baseline that is absurd for this asset must not cost it its forecast.
        }
    }

    /** The breakdown's estimate is in the actual costs until the job's own cost replaces it, so only the rest is still to come. */
    private void addReplacement(Tallies tallies, TrackedAsset.Breakdown breakdown, Prospect prospect) {
        double price = decided.subject().policy().priceOf(advice.situation(), Action.at(ActionKind.REPLACEMENT, 0));
        double cost = Math.max(0, price - Math.max(0, requireNonNullElse(breakdown.estimate(), 0.0)));
        int month = (int) horizon(0).firstMonth().until(YearMonth.from(prospect.lifeStart()), ChronoUnit.MONTHS);
        RunningMission running = decided.subject().asset().mission();
        List<Tally> payers = new ArrayList<>(List.of(tallies.whole()));
        if (!tallies.byLessee().isEmpty()) {
            String lessee = running == null ? NO_LESSEE : requireNonNullElse(running.lessee(), NO_LESSEE);
            payers.add(tallies.byLessee()
                    .computeIfAbsent(lessee, it -> new Tally(tallies.whole().months())));
        }
        for (Tally tally : month < tallies.whole().months() ? payers : List.<Tally>of()) {
            tally.add(month, Figure.REPLACEMENT, cost);
            tally.add(month, Figure.CERTAIN, cost);
        }
    }

    private Prospect prospect(Horizon horizon, Optional<WorkOrder> ordered) {
        PlanningSubject subject = advice.subject();
        TrackedAsset asset = subject.asset();
        Answer chosen = decided.followed().map(PlanDecision.Followed::chosen).orElse(advice.answer());
        double idle = advice.origin() - asset.usage();
        return new Prospect(
                new Prospect.Regime(
                        subject.lifelongPolicy(), spec.ownLimits(), asset.policy() == null ? spec.pmEffect() : null),
                advice.policy(),
                advice.situation().with(asset.state()),
                idle == 0
                        ? chosen
                        : chosen.with(chosen.actions().stream()
                                .map(it -> it.movedTo(it.offset() + idle, it.beforeMission()))
                                .toList()),
                asset.cycle().lifeStart().atZone(spec.zone()),
                asset.cycle().start().atZone(spec.zone()),
                everyPartNamed(ExpectedUse.of(advice, horizon.end())),
                !spec.followsCalendar(),
                decided.followed()
                        .flatMap(it -> decided.plan().nextAction())
                        .flatMap(next -> arrangement(next, ordered))
                        .orElse(null));
    }

    /** A PM between missions has its date from them, unless its order has another. */
    private static Optional<Arrangement> arrangement(PlannedAction next, Optional<WorkOrder> order) {
        if (isCancelled(order)) {
            return Optional.of(new Arrangement.Cancelled());
        }
        var job = new Action(
                next.kind(), 0, 0, next.due().effectiveness(), null, next.due().service());
        return order.flatMap(WorkOrder::arrangedAt)
                .or(() ->
                        Optional.of(next).filter(PlannedAction::preparesMission).map(PlannedAction::dueAt))
                .map(time -> new Arrangement.Dated(time, job, next.dueUsage() != null));
    }

    private static boolean isCancelled(Optional<WorkOrder> order) {
        return order.filter(it -> it.status() == WorkOrder.Status.CANCELLED).isPresent();
    }

    /** The range of the rest does not follow from those of the whole and the lessees, so the rest is followed as one more lessee. */
    private static List<Spell> everyPartNamed(List<Spell> spells) {
        return spells.stream().allMatch(it -> it.lessee() == null)
                ? spells
                : spells.stream()
                        .map(it -> new Spell(
                                it.start(),
                                it.end(),
                                it.usagePerDay(),
                                it.severity(),
                                it.mission(),
                                requireNonNullElse(it.lessee(), NO_LESSEE),
                                it.booked()))
                        .toList();
    }

    /** The law, moved in each direction in which its fit can err. An effectiveness that the class has been given since does not err with it. */
    private static List<Law> errors(PlanDecision decided) {
        ClassSpec spec = decided.subject().spec();
        return decided.fittedLaw().filter(it -> spec.learnsLifetime() && it.law() != null).stream()
                .flatMap(fit -> fit.errors().stream().map(error -> {
                    Law law = spec.law().orElseThrow();
                    boolean learned =
                            Objects.equals(requireNonNull(fit.law()).repairEffectiveness(), law.repairEffectiveness());
                    Double moved = error.repairEffectiveness();
                    return new Law(
                            error.lifetime(),
                            law.repairEffect(),
                            moved != null && learned ? moved : law.repairEffectiveness());
                }))
                .toList();
    }
}
