package io.fettle.domain.planning;

import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.hire.Availability;
import io.fettle.domain.hire.OpenHires;
import io.fettle.domain.plan.Plan;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Flags the plan of a machine whose bookings cannot all be kept. */
final class HireFlags {
    private HireFlags() {}

    static PlanDecision addedTo(PlanDecision decision) {
        PlanningSubject subject = decision.subject();
        var hires = OpenHires.of(subject.asset(), subject.now());
        if (hires.all().isEmpty()) {
            return decision;
        }
        Plan plan = decision.plan();
        double leadDays = subject.spec().leadDays();
        boolean unavailable =
                !Availability.of(subject.asset(), Map.of(plan.assetId(), plan)).isAvailable();
        List<Plan.Flag> flags = new ArrayList<>(plan.flags());
        if (!hires.clashing().isEmpty()) {
            flags.add(Plan.Flag.BOOKING_CLASH);
        }
        if (unavailable && !hires.within(leadDays).isEmpty()) {
            flags.add(Plan.Flag.BOOKED_WHILE_UNAVAILABLE);
        }
        Instant reviewAt = Stream.of(
                        Optional.ofNullable(decision.published().reviewAt()),
                        hires.nextChangeOfClashes(),
                        hires.nextChangeWithin(leadDays).filter(it -> unavailable))
                .flatMap(Optional::stream)
                .min(Instant::compareTo)
                .orElse(null);
        return new PlanDecision(
                new PublishedPlan(
                        plan.revised(plan.status(), plan.actions(), List.copyOf(flags)),
                        decision.published().basis(),
                        reviewAt),
                subject,
                decision.fittedLaw(),
                decision.followed(),
                decision.visits());
    }
}
