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
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.catalog.ServiceLimits;
import io.fettle.domain.order.Briefing;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.order.OrderRules;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.plan.YearAhead;
import io.fettle.domain.planning.ClockDecision;
import io.fettle.domain.planning.PlanDecision;
import io.fettle.model.ageing.Law;
import io.fettle.model.fitting.Belief;
import io.fettle.model.forecast.Arrangement;
import io.fettle.model.forecast.Baseline;
import io.fettle.model.forecast.CallIns;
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
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.Policy;
import java.time.Instant;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** What one clock of a machine will cost, if it follows its plan and its order. */
final class ClockCosting {
    /** What sets a job that its policy and its own limits know nothing of. */
    private static final Set<PlannedAction.SetBy> SET_APART =
            EnumSet.of(PlannedAction.SetBy.VISIT, PlannedAction.SetBy.LIMIT_METER, PlannedAction.SetBy.FAILED_JOB);

    private final ClockDecision clock;
    private final PlanDecision decided;
    private final Plan plan;
    private final ClassSpec spec;
    private final Optional<WorkOrder> order;
    private final Advice advice;
    private final Projection projection;

    /** An asset that has broken down is replaced when its order says, or else now, and goes on as a new one. */
    ClockCosting(ClockDecision clock, Plan plan, Optional<CurrentOrder> current) {
        this.clock = clock;
        this.plan = plan;
        decided = clock.alone();
        PlanningSubject subject = decided.subject();
        spec = subject.spec();
        var rules = new OrderRules(plan, Briefing.of(subject.asset(), spec), subject.now());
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
                spec.law().orElse(null),
                errors(decided),
                riskShape == null ? 0 : 1 / (riskShape + exposure.seen()),
                exposure.timekeeping());
    }

    ClockDecision clock() {
        return clock;
    }

    Advice advice() {
        return advice;
    }

    boolean isUsageKnown() {
        return !advice.outlook().silent()
                && (advice.outlook().usualPerDay().isPresent() || !advice.mode().runsBetweenMissions());
    }

    /** With its range. It has a part for each lessee, and then also one for the rest. */
    Tallies forecast(int months, VisitTimetable visits) {
        Horizon horizon = horizon(months);
        return projection.of(prospect(horizon, order, visits), horizon, seed());
    }

    /** A limit in months that falls later in a gap can take the place of the job at its start, so the year depends on what follows it. */
    boolean looksPastYear() {
        return advice.policy().servicesBetweenMissions()
                && Optional.ofNullable(spec.limits()).map(ServiceLimits::months).isPresent();
    }

    /** Its expected costs alone, which is quicker. */
    Tallies expected(int months, VisitTimetable visits) {
        return projection.expected(
                prospect(horizon(TallyFormat.STORED_MONTHS), order, visits), horizon(months), seed());
    }

    /** Through that lessee's mission, which ends within so many months. */
    Passage passage(String lessee, int months, VisitTimetable visits) {
        Horizon horizon = horizon(months);
        return projection.passage(prospect(horizon, order, visits), horizon, seed(), lessee);
    }

    private Policy inForce() {
        PlanningSubject subject = advice.subject();
        return subject.isCostedApart()
                ? subject.costedPolicy().inForceAt(subject.asset().state().age())
                : advice.policy();
    }

    private Horizon horizon(int months) {
        return new Horizon(decided.subject().now().atZone(spec.zone()), months);
    }

    private long seed() {
        return (plan.assetId() + requireNonNullElse(clock.itemId(), "")).hashCode();
    }

    /** With the replacement that a breakdown calls for. */
    Tallies completed(Tallies tallies) {
        TrackedAsset.Breakdown breakdown = decided.subject().asset().breakdown();
        if (breakdown != null && isCancelled(order)) {
            return new Tallies(new Tally(tallies.whole().months()), Map.of());
        }

        if (breakdown != null) {
            addReplacement(tallies, breakdown);
        }
        return tallies;
    }

    /** Whether its plan can be held against no planned work, whose cost may grow without limit, or else against its baseline. */
    boolean isComparable() {
        return spec.pricesAllOf(inForce())
                && (spec.baseline() != null
                        || inForce()
                                .every(advice.byAge(), null)
                                .measures()
                                .cost()
                                .isPresent());
    }

    /**
     * What happens to an order could as well happen under the baseline, so the plan is compared as it was made.
     *
     * @param tallies its forecast
     * @param ruled the visits under the baselines
     */
    Tallies saving(Tallies tallies, VisitTimetable visits, VisitTimetable ruled) {
        Horizon horizon =
                horizon(Math.min(Costing.COMPARED_MONTHS, tallies.whole().months()));
        Horizon stored = horizon(TallyFormat.STORED_MONTHS);
        Projection kept = projection.withoutMisses();
        Tallies asPlanned = order.isEmpty() && projection.timekeeping().missedShare() == 0
                ? tallies
                : kept.expected(prospect(stored, Optional.empty(), visits), horizon, seed());
        Prospect other = prospect(stored, Optional.empty(), ruled);
        boolean keepsToPolicy =
                other.arrangement() instanceof Arrangement.Visited || (spec.baseline() == null && ruled.hasVisits());
        return keepsToPolicy
                ? kept.saving(asPlanned, other, horizon, seed())
                : kept.saving(asPlanned, other, spec.baseline(), horizon, YearAhead.MONTHS, seed());
    }

    /** The breakdown's estimate is in the actual costs until the job's own cost replaces it, so only the rest is still to come. */
    private void addReplacement(Tallies tallies, TrackedAsset.Breakdown breakdown) {
        double price = spec.visitCost()
                + decided.subject()
                        .costedPolicy()
                        .inForceAt(decided.subject().asset().state().age())
                        .priceOf(advice.situation(), Action.at(ActionKind.REPLACEMENT, 0));
        double cost = Math.max(0, price - Math.max(0, requireNonNullElse(breakdown.estimate(), 0.0)));
        int month = (int) horizon(0)
                .firstMonth()
                .until(
                        YearMonth.from(
                                advice.subject().asset().cycle().lifeStart().atZone(spec.zone())),
                        ChronoUnit.MONTHS);
        RunningMission running = decided.subject().asset().mission();
        List<Tally> payers = new ArrayList<>(List.of(tallies.whole()));
        if (!tallies.byLessee().isEmpty()) {
            String lessee =
                    running == null ? Costing.NO_LESSEE : requireNonNullElse(running.lessee(), Costing.NO_LESSEE);
            payers.add(tallies.byLessee()
                    .computeIfAbsent(lessee, it -> new Tally(tallies.whole().months())));
        }
        for (Tally tally : month < tallies.whole().months() ? payers : List.<Tally>of()) {
            tally.add(month, Figure.REPLACEMENT, cost);
            tally.add(month, Figure.CERTAIN, cost);
            tally.add(month, Figure.REPLACED, 1);
        }
    }

    private Prospect prospect(Horizon horizon, Optional<WorkOrder> ordered, VisitTimetable visits) {
        PlanningSubject subject = advice.subject();
        TrackedAsset asset = subject.asset();
        Answer chosen = decided.followed().map(PlanDecision.Followed::chosen).orElse(advice.answer());
        double idle = advice.origin() - asset.usage();
        Optional<PlannedAction> next = decided.followed().flatMap(it -> plan.nextAction());
        Double limit = subject.usageLimit(advice.perDay()).orElse(null);
        Integer months =
                Optional.ofNullable(spec.limits()).map(ServiceLimits::months).orElse(null);
        Optional<CallIns> callIns = ExpectedCallIns.of(advice, ordered.isPresent())
                .filter(it -> !visits.isRuled() || spec.baseline() == null);
        return new Prospect(
                new Prospect.Regime(
                        subject.costedPolicy(),
                        limit == null && months == null ? null : new Limits(limit, months),
                        asset.policy() == null ? spec.pmEffect() : null,
                        subject.isCostedApart() ? new Baseline(spec.baseline(), null) : null,
                        visits.stopsOf(clock)),
                inForce(),
                advice.byAge().with(asset.state()).limitedTo(limit),
                idle == 0
                        ? chosen
                        : chosen.with(chosen.actions().stream()
                                .map(it -> it.movedTo(it.offset() + idle, it.beforeMission()))
                                .toList()),
                asset.cycle().lifeStart().atZone(spec.zone()),
                asset.cycle().start().atZone(spec.zone()),
                everyPartNamed(ExpectedUse.of(advice, horizon.end())),
                !spec.followsCalendar(),
                visits.jobsOf(clock, next, ordered)
                        .filter(it -> callIns.isEmpty())
                        .or(() -> next.filter(job ->
                                        callIns.map(CallIns::presentIsDue).orElse(true)
                                                || job.setBy() == PlannedAction.SetBy.FAILED_JOB)
                                .flatMap(it -> arrangement(it, ordered)))
                        .orElse(null),
                callIns.orElse(null));
    }

    /** A job has its date from the missions, the visit or the other meter that sets it, unless its order has another. */
    private static Optional<Arrangement> arrangement(PlannedAction next, Optional<WorkOrder> order) {
        if (isCancelled(order)) {
            return Optional.of(new Arrangement.Cancelled());
        }
        var job = new Action(
                next.kind(), 0, 0, next.due().effectiveness(), null, next.due().service());
        return order.flatMap(WorkOrder::arrangedAt)
                .or(() -> Optional.of(next)
                        .filter(it -> it.preparesMission() || SET_APART.contains(it.setBy()))
                        .map(PlannedAction::dueAt))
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
                                requireNonNullElse(it.lessee(), Costing.NO_LESSEE),
                                it.booked()))
                        .toList();
    }

    /**
     * The law, moved in each direction in which its fit can err. An effectiveness that the class has been given since does not err with it.
     * Until there is a fit, the law is a guess, unless the class has switched learning off.
     */
    private static List<Law> errors(PlanDecision decided) {
        ClassSpec spec = decided.subject().spec();
        if (spec.learnsLifetime() && decided.fittedLaw().map(FittedLaw::law).isEmpty()) {
            return spec.law().stream()
                    .map(it -> new Law(
                            Belief.guessed(it.lifetime()).shortened(Projection.NUDGE),
                            it.repairEffect(),
                            it.repairEffectiveness()))
                    .toList();
        }
        return decided.fittedLaw().filter(it -> spec.learnsLifetime()).stream()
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
