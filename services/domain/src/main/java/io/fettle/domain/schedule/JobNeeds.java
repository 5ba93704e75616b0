package io.fettle.domain.schedule;

import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.order.WorkshopVisit;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.policy.ActionKind;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What one order asks of its depot's calendar. Times are days from now.
 *
 * @param dueDay 0 for work that is overdue or has no date
 * @param away when its asset is on a mission
 */
record JobNeeds(WorkOrder order, double dueDay, DelayCosts delay, Spans away) {
    private static final Logger LOG = LoggerFactory.getLogger(JobNeeds.class);

    /** A booked mission that is late to end is expected back after this long. */
    private static final double OVERRUN_DAYS = 1;

    static JobNeeds of(Candidate candidate, Instant now, double lastDay) {
        WorkOrder order = candidate.order();
        Instant dueAt = order.due().dueAt();
        double dueDay =
                dueAt == null || order.due().overdue() ? 0 : Math.max(0, Math.min(lastDay, Days.between(now, dueAt)));
        Optional<PlanningSubject> working =
                candidate.subject().filter(it -> it.asset().status() == AssetStatus.IN_SERVICE);
        Optional<PlanningSubject> clock = candidate.subject().flatMap(it -> clockOf(order, it));
        Optional<PlanningSubject> running =
                clock.filter(it -> it.asset().breakdown() == null && it.asset().status() != AssetStatus.RETIRED);
        Optional<Advice> advice =
                running.filter(it -> !order.brief().corrective()).flatMap(JobNeeds::advise);
        Optional<PlannedAction> action = running.flatMap(PlanningSubject::standing)
                .flatMap(Plan::nextAction)
                .filter(it -> JobKind.of(it.kind()) == order.kind());
        DelayCosts delay = advice.map(it -> DelayCosts.of(it, action.orElseGet(() -> actionOf(order)), dueDay, lastDay))
                .orElseGet(() -> DelayCosts.unknown(
                        clock.flatMap(it -> it.spec().priceOf(order.kind())).filter(cost -> cost > 0)));
        if (order.brief().part().mandatory() != null) {
            delay = delay.limitedTo(advice.flatMap(it -> it.subject().deadlineOf(it.policy()))
                    .map(it -> Days.between(now, it))
                    .orElse(dueDay));
        }
        Optional<String> own = advice.filter(it -> order.due().onSite()).map(Advice::missionId);
        return new JobNeeds(
                order, dueDay, delay, working.map(it -> missions(it, own, now)).orElse(Spans.NONE));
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
                                .orElseThrow());
    }

    int length() {
        return DepotSpec.slotsIn(order.brief().duration());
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

    private static Optional<PlanningSubject> clockOf(WorkOrder order, PlanningSubject machine) {
        String item = order.brief().item();
        return item == null
                ? Optional.of(machine)
                : machine.asset().others().item(item).flatMap(machine::of);
    }

    /** @param own the mission that the job is planned within */
    private static Spans missions(PlanningSubject subject, Optional<String> own, Instant now) {
        return new Spans(subject.itinerary().legs().stream()
                .filter(leg -> !own.equals(Optional.of(leg.missionId())))
                .map(leg -> new Spans.Span(
                        Days.between(now, leg.start()),
                        !leg.booked()
                                ? Double.POSITIVE_INFINITY
                                : leg.end().isAfter(now) ? Days.between(now, leg.end()) : OVERRUN_DAYS))
                .toList());
    }
}
