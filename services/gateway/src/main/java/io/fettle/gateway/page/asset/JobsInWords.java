package io.fettle.gateway.page.asset;

import io.fettle.common.text.Figures;
import io.fettle.common.time.Days;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.plan.PlannedVisit;
import io.fettle.domain.planning.VisitPlanning;
import io.fettle.gateway.page.Shown;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Names the jobs of a plan's visits, each with how far it has moved: in days where a date sets it, and else in usage. */
final class JobsInWords {
    private final PlanningSubject machine;
    private final Plan plan;
    private final Map<Optional<String>, Optional<PlannedAction>> alone = new HashMap<>();

    JobsInWords(PlanningSubject machine, Plan plan) {
        this.machine = machine;
        this.plan = plan;
    }

    /** The next job of that item, or of the machine's own clock, where it would fall with no visit to join. */
    Optional<PlannedAction> nextAlone(@Nullable String item) {
        return alone.computeIfAbsent(
                Optional.ofNullable(item),
                id -> (item == null ? Optional.of(plan) : plan.ofItem(item))
                        .flatMap(Plan::nextAction)
                        .flatMap(next -> next.setBy() == PlannedAction.SetBy.VISIT
                                ? machine.clock(item).flatMap(VisitPlanning::nextAlone)
                                : Optional.of(next)));
    }

    List<String> of(PlannedVisit visit) {
        return visit.mainJobs().stream()
                .map(job -> described(
                        job,
                        plan.allVisits().stream()
                                .filter(it -> it.serves(job.item()))
                                .findFirst()
                                .filter(visit::equals)
                                .map(PlannedVisit::dueAt)))
                .toList();
    }

    String doneNow(PlannedVisit.Job job) {
        return described(job, Optional.of(machine.now()));
    }

    /** @param nextAt when it is done, if it is its clock's next job. A later one has no date of its own yet, so the machine's pace tells its days */
    private String described(PlannedVisit.Job job, Optional<Instant> nextAt) {
        Optional<Double> days = nextAlone(job.item())
                .filter(it -> job.moved() != 0 && it.setBy().isDate())
                .map(PlannedAction::dueAt)
                .flatMap(own -> nextAt.map(at -> Days.between(own, at))
                        .or(() -> machine.use().perDay().filter(it -> it > 0).map(it -> job.moved() / it)));
        double moved = days.map(Math::rint).orElseGet(() -> Figures.significant(job.moved(), 3));
        UsageUnit unit = days.isPresent() ? UsageUnit.DAYS : machine.spec().usageUnit();
        return plan.nameOf(job)
                + (Math.abs(moved) < 0.5
                        ? ""
                        : " (" + Shown.usage(Math.abs(moved), unit) + (moved < 0 ? " sooner)" : " later)"));
    }
}
