package io.fettle.domain.forecast;

import io.fettle.common.time.Days;
import io.fettle.domain.advice.ExpectedUse;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.planning.ClockDecision;
import io.fettle.domain.planning.VisitProblem;
import io.fettle.model.forecast.Arrangement;
import io.fettle.model.forecast.Spell;
import io.fettle.model.forecast.Stops;
import io.fettle.model.policy.Action;
import io.fettle.model.visits.Visit;
import io.fettle.model.visits.VisitJob;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A machine's visits through the months ahead, on the calendar. The jobs of a visit share the cost of its stop equally. */
final class VisitTimetable {
    /** For a class that has no visits. */
    static final VisitTimetable NONE = new VisitTimetable(Optional.empty(), false, 0);

    /** @param time absent where the usage that is expected never reaches it */
    private record Entry(Optional<Instant> time, double after, VisitJob job, double stopCost) {}

    private final Optional<VisitProblem> problem;
    private final boolean ruled;
    private final double visitCost;
    private final Map<String, List<Entry>> byClock = new HashMap<>();

    private VisitTimetable(Optional<VisitProblem> problem, boolean ruled, double visitCost) {
        this.problem = problem;
        this.ruled = ruled;
        this.visitCost = visitCost;
    }

    /** @param ruled whether the baselines time the work, and not the plan */
    static VisitTimetable of(VisitProblem problem, Instant end, boolean ruled) {
        PlanningSubject machine = problem.use().subject();
        var timetable =
                new VisitTimetable(Optional.of(problem), ruled, machine.spec().visitCost());
        List<Spell> spells = ExpectedUse.of(problem.use(), end);
        double reach = spells.stream().mapToDouble(VisitTimetable::usageOf).sum();
        int spell = 0;
        double passed = 0;
        for (Visit visit : ruled ? problem.underBaselines(reach) : problem.solve(reach)) {
            while (spell < spells.size() && passed + usageOf(spells.get(spell)) < visit.after()) {
                passed += usageOf(spells.get(spell++));
            }
            timetable.add(
                    visit,
                    visit.after() == 0
                            ? Optional.of(machine.now())
                            : spell == spells.size()
                                    ? Optional.empty()
                                    : Optional.of(Days.after(
                                            spells.get(spell).start(),
                                            (visit.after() - passed)
                                                    / spells.get(spell).usagePerDay())));
        }
        return timetable;
    }

    boolean isRuled() {
        return ruled;
    }

    boolean hasVisits() {
        return problem.isPresent();
    }

    /** The clock's own usage from now to the last of its jobs that has a date. */
    Optional<Double> usageToLastJob(ClockDecision clock) {
        return byClock.getOrDefault(clock.id(), List.of()).stream()
                .filter(it -> it.time().isPresent())
                .reduce((earlier, later) -> later)
                .map(it -> it.after() * clock.perUnit());
    }

    /** For a clock whose jobs cannot be listed ahead. */
    Stops stopsOf(ClockDecision clock) {
        return new Stops(
                byClock.getOrDefault(clock.id(), List.of()).stream()
                        .mapToDouble(Entry::stopCost)
                        .average()
                        .orElse(visitCost),
                visitCost);
    }

    /**
     * All of a clock's jobs, where they can be listed. The first is on the date that its order or its plan gives.
     *
     * @param next as it is published
     */
    Optional<Arrangement> jobsOf(ClockDecision clock, Optional<PlannedAction> next, Optional<WorkOrder> order) {
        PlanningSubject subject = clock.alone().subject();
        if (problem.filter(it -> it.times(clock)).isEmpty()
                || !Arrangement.Visited.suits(
                        subject.costedPolicy().inForceAt(subject.asset().state().age()))) {
            return Optional.empty();
        }
        boolean byDate = clock.alone()
                .plan()
                .nextAction()
                .filter(it -> it.setBy().isDate())
                .isPresent();
        Optional<Instant> first = order.flatMap(WorkOrder::arrangedAt)
                .or(() -> next.filter(it -> !ruled).map(PlannedAction::dueAt));
        List<Entry> entries = byClock.getOrDefault(clock.id(), List.of());
        List<Arrangement.Visited.Job> jobs = new ArrayList<>();
        for (int i = order.filter(it -> it.status() == WorkOrder.Status.CANCELLED)
                                .isPresent()
                        ? 1
                        : 0;
                i < entries.size();
                i++) {
            Entry entry = entries.get(i);
            var action = new Action(
                    entry.job().kind(),
                    0,
                    0,
                    next.map(it -> it.due().effectiveness()).orElse(null),
                    null,
                    null);
            boolean dated = byDate || (i == 0 && order.isPresent());
            (i == 0 ? first.or(entry::time) : entry.time())
                    .ifPresent(time -> jobs.add(new Arrangement.Visited.Job(
                            time, action, entry.job().includedIn() != null, entry.stopCost(), dated)));
        }
        return Optional.of(new Arrangement.Visited(jobs));
    }

    /** A stop that a breakdown forces is paid for with that breakdown. */
    private void add(Visit visit, Optional<Instant> time) {
        boolean forced = visit.after() == 0 && problem.orElseThrow().hasBreakdown();
        long paying =
                visit.jobs().stream().filter(it -> it.includedIn() == null).count();
        visit.jobs()
                .forEach(job -> byClock.computeIfAbsent(job.id(), it -> new ArrayList<>())
                        .add(new Entry(
                                time,
                                visit.after(),
                                job,
                                forced || job.includedIn() != null ? 0 : visitCost / paying)));
    }

    private static double usageOf(Spell spell) {
        return spell.usagePerDay() * Days.between(spell.start(), spell.end());
    }
}
