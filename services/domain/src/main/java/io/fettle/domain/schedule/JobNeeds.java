package io.fettle.domain.schedule;

import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.Itinerary;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.catalog.FieldService;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.order.WorkshopVisit;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.policy.ActionKind;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What one order asks of its depot's calendar. Times are days from now.
 *
 * @param dueDay 0 for work that is overdue or has no date
 * @param away when a mission keeps its asset from the depot
 * @param field where a van or its vendor may do it then
 */
record JobNeeds(
        WorkOrder order,
        double dueDay,
        DelayCosts delay,
        TimeSpans away,
        Optional<FieldService> field,
        Standstill standstill) {
    private static final Logger LOG = LoggerFactory.getLogger(JobNeeds.class);

    /** A booked mission that is late to end is expected back after this long. */
    private static final double OVERRUN_DAYS = 1;

    static JobNeeds of(Candidate candidate, boolean hasVans, Instant now, double lastDay) {
        WorkOrder order = candidate.order();
        Instant dueAt = order.due().dueAt();
        double dueDay =
                dueAt == null || order.due().overdue() ? 0 : Math.max(0, Math.min(lastDay, Days.between(now, dueAt)));

        Optional<PlanningSubject> clock =
                candidate.subject().flatMap(it -> it.clock(order.brief().item()));
        Optional<PlanningSubject> running =
                clock.filter(it -> it.asset().breakdown() == null && it.asset().status() != AssetStatus.RETIRED);
        Optional<Advice> advice = running.filter(
                        it -> order.followsPlan() && !order.brief().corrective())
                .flatMap(JobNeeds::advise);
        Optional<PlannedAction> action = running.flatMap(PlanningSubject::standing)
                .flatMap(Plan::nextAction)
                .filter(it -> JobKind.of(it.kind()) == order.kind());
        DelayCosts delay = advice.map(it -> DelayCosts.of(it, action.orElseGet(() -> actionOf(order)), dueDay, lastDay))
                .orElseGet(() -> DelayCosts.unknown(
                        clock.flatMap(it -> it.spec().priceOf(order.kind())).filter(cost -> cost > 0)));
        if (order.brief().part().mandatory() != null && order.followsPlan()) {
            delay = delay.limitedTo(advice.flatMap(it -> it.subject().deadlineOf(it.policy()))
                    .map(it -> Days.between(now, it))
                    .orElse(dueDay));
        }
        Standstill standstill =
                candidate.subject().map(it -> Standstill.of(order, it)).orElse(Standstill.NONE);
        Optional<FieldService> field = candidate
                .subject()
                .map(it -> it.spec().fieldService())
                .filter(it -> (hasVans || order.handling().vendor() != null) && canTravel(order));
        Optional<String> own = advice.filter(it -> field.isEmpty()
                        && action.map(PlannedAction::due).orElse(order.due()).onSite())
                .map(Advice::missionId);
        // A machine that cannot work starts no mission, and is fetched from the one that it is on unless somebody can
        // go there.
        Predicate<Itinerary.Leg> keepsAway = leg ->
                standstill.stopped() ? leg.running() && field.isPresent() : !own.equals(Optional.of(leg.missionId()));
        return new JobNeeds(
                order,
                dueDay,
                delay,
                candidate.subject().map(it -> missions(it, keepsAway, now)).orElse(TimeSpans.NONE),
                field,
                standstill);
    }

    /** The jobs of one visit, as one. */
    static JobNeeds together(List<JobNeeds> jobs) {
        List<WorkOrder> orders = jobs.stream().map(JobNeeds::order).toList();
        WorkOrder lead = WorkshopVisit.leadOf(orders);
        return lead.brief().visitId() == null
                ? jobs.get(0)
                : new JobNeeds(
                        lead.standingFor(orders),
                        jobs.stream().mapToDouble(JobNeeds::dueDay).min().orElseThrow(),
                        jobs.stream()
                                .map(JobNeeds::delay)
                                .reduce(DelayCosts::plus)
                                .orElseThrow(),
                        jobs.stream()
                                .map(JobNeeds::away)
                                .min(Comparator.comparingInt(it -> it.spans().size()))
                                .orElseThrow(),
                        jobs.stream().allMatch(it -> it.field().isPresent())
                                ? jobs.get(0).field()
                                : Optional.empty(),
                        jobs.stream()
                                .map(JobNeeds::standstill)
                                .reduce(Standstill::and)
                                .orElseThrow());
    }

    Duration timeOf(Crew crew) {
        return order.brief()
                .duration()
                .plus(field.filter(it -> crew == Crew.VAN)
                        .map(FieldService::roundTrip)
                        .orElse(Duration.ZERO));
    }

    /** Whether that crew can get at the asset through that stretch. */
    boolean isWithinReach(Crew crew, double from, double to) {
        return isInField(crew, from, to) || (crew != Crew.VAN && !away.meet(from, to));
    }

    boolean isInField(Crew crew, double from, double to) {
        return crew != Crew.BAY && field.isPresent() && away.hold(from, to);
    }

    double tripCost() {
        return field.map(FieldService::tripCost).orElse(0.0);
    }

    private static boolean canTravel(WorkOrder order) {
        return order.kind() != JobKind.CHECK
                && (order.kind() != JobKind.REPLACEMENT || order.brief().item() != null);
    }

    /** The planner has already said why an asset cannot be planned, and its order still needs a time. */
    private static Optional<Advice> advise(PlanningSubject subject) {
        try {
            return Optional.of(Advice.of(subject));
        } catch (RuntimeException failure) {
            LOG.debug("Asset {} has no cost curve", Text.quoted(subject.asset().id()), failure);
            return Optional.empty();
        }
    }

    private static PlannedAction actionOf(WorkOrder order) {
        return new PlannedAction(
                order.kind() == JobKind.PM ? ActionKind.PM : ActionKind.REPLACEMENT,
                null,
                order.due(),
                PlannedAction.SetBy.POLICY,
                null,
                false);
    }

    private static TimeSpans missions(PlanningSubject subject, Predicate<Itinerary.Leg> counts, Instant now) {
        return new TimeSpans(subject.itinerary().legs().stream()
                .filter(counts)
                .map(leg -> new TimeSpans.Span(
                        Days.between(now, leg.start()),
                        !leg.booked()
                                ? Double.POSITIVE_INFINITY
                                : leg.end().isAfter(now) ? Days.between(now, leg.end()) : OVERRUN_DAYS))
                .toList());
    }
}
