package io.fettle.domain.planning;

import static java.util.Objects.requireNonNull;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.advice.ConditionAdvice;
import io.fettle.domain.event.Cause;
import io.fettle.domain.plan.Due;
import io.fettle.domain.plan.ItemPlan;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.plan.PlannedVisit;
import io.fettle.domain.plan.Reason;
import io.fettle.model.policy.ActionKind;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Gives the plan of a machine with visits, and each of its items, their reasons. */
record VisitsInWords(PlanDecision draft, VisitProblem problem) {
    Plan plan(Cause cause) {
        Plan plan = draft.plan();
        ClockDecision own = problem.clocks().get(0);
        List<ItemPlan> items = problem.clocks().stream()
                .flatMap(clock -> clock.item().stream()
                        .map(item -> ItemPlan.of(
                                item.clock(),
                                plan.ofItem(item.id()).orElseThrow().because(Reason.of(sentence(clock))))))
                .toList();
        boolean ownMatters = items.isEmpty()
                || plan.nextAction().isPresent()
                || own.alone().plan().status() != Plan.Status.PLANNED;
        Reason ofOwn = own.alone().explained(cause).parts();
        Optional<PlannedVisit> next = plan.allVisits().stream().findFirst();
        Reason reason = items.isEmpty() || own.isBroken()
                ? ofOwn.under(sentence(own))
                : (ownMatters ? ofOwn : Reason.of("", Stream.concat(dating(next), Explanation.trigger(cause))))
                        .under(next.map(this::summary)
                                .orElse("No visit is planned, because no item has work in sight."))
                        .restating(
                                Set.of(Reason.Topic.VISIT),
                                Reason.Topic.VISIT.saying(Stream.of(
                                        next.flatMap(this::sharing),
                                        Optional.of("The machine's own clock: " + sentence(own))
                                                .filter(it -> ownMatters))));
        return plan.with(
                        items.isEmpty() ? null : items,
                        plan.allVisits().stream().limit(VisitPlanning.LISTED).toList())
                .because(reason);
    }

    private String summary(PlannedVisit visit) {
        PlannedVisit.Job leading = visit.mainJobs().stream()
                .min(Comparator.comparing((PlannedVisit.Job it) -> !clockOf(it).isBroken())
                        .thenComparingDouble(it -> Math.abs(it.moved())))
                .orElseThrow();
        String name = Text.quoted(draft.plan().nameOf(leading));
        String why = clockOf(leading).isBroken()
                ? name + " has failed, and stops the machine"
                : calledIn(visit).orElseGet(() -> timing(visit, leading, name));
        return "Bring it in " + when(visit) + " for " + names(visit.mainJobs().stream()) + ", because " + why + ".";
    }

    private static String timing(PlannedVisit visit, PlannedVisit.Job leading, String name) {
        if (leading.moved() != 0) {
            return "that is the cheapest time for "
                    + (visit.jobs().size() > 1 ? "them together" : "it, with the cost of a stop counted");
        }
        return (visit.mainJobs().size() > 1 ? name : "it") + (visit.overdue() ? " is due" : " falls due then");
    }

    /** The first of its jobs that signals call for now. */
    private Optional<String> calledIn(PlannedVisit visit) {
        return visit.jobs().stream()
                .flatMap(job -> clockOf(job)
                        .alone()
                        .followed()
                        .flatMap(it -> it.advice().steering())
                        .filter(ConditionAdvice::isPastLimit)
                        .map(it -> new ConditionInWords(it.condition(), words().spec())
                                .ground("the risk of failure of "
                                        + Text.quoted(draft.plan().nameOf(job))))
                        .stream())
                .findFirst();
    }

    private Optional<String> sharing(PlannedVisit visit) {
        return Optional.of(Figures.money(visit.saving()))
                .filter(it -> it > 0)
                .map(it -> "Doing these in one stop saves about " + words().money(it) + ".");
    }

    private Stream<Reason.Part> dating(Optional<PlannedVisit> next) {
        return Reason.Topic.DATE.saying(next.filter(it -> it.dueUsage() != null)
                .flatMap(visit -> new DueInWords(
                                problem.use(),
                                words(),
                                new PlannedAction(
                                        ActionKind.PM,
                                        visit.after(),
                                        new Due(
                                                visit.dueUsage(),
                                                visit.dueMeter(),
                                                visit.dueAt(),
                                                visit.overdue(),
                                                false,
                                                null,
                                                null,
                                                null),
                                        PlannedAction.SetBy.VISIT,
                                        null,
                                        false))
                        .dating()));
    }

    /** Why that clock's next job is when it is. */
    private String sentence(ClockDecision clock) {
        if (clock.item().isPresent() && problem.clocks().get(0).isBroken()) {
            return "It is renewed with the machine, which has broken down.";
        }
        Optional<PlannedVisit> visit = draft.plan().allVisits().stream()
                .filter(it -> it.serves(clock.itemId()))
                .findFirst();
        Optional<PlannedVisit.Job> job = visit.flatMap(it -> it.jobs().stream()
                .filter(each -> Objects.equals(each.item(), clock.itemId()))
                .findFirst());
        Optional<PlannedAction> next = clock.item()
                .map(it -> draft.plan().ofItem(it.id()).orElseThrow())
                .orElse(draft.plan())
                .nextAction();
        Optional<String> including = job.map(PlannedVisit.Job::includedIn)
                .map(id -> Text.quoted(draft.plan().nameOf(new PlannedVisit.Job(id, ActionKind.PM, null, 0))));
        String alone = clock.alone().summary();
        if (next.filter(it -> it.setBy() == PlannedAction.SetBy.VISIT).isEmpty()) {
            return alone
                    + including.map(name -> " It will be part of " + name + ".").orElse("");
        }
        String others = visit.map(it ->
                        names(it.mainJobs().stream().filter(each -> !Objects.equals(each.item(), clock.itemId()))))
                .orElse("");
        String moved = job.filter(it -> it.moved() != 0)
                .map(it -> distance(clock, it, next.orElseThrow()) + (it.moved() < 0 ? " sooner" : " later"))
                .map(it -> "It is planned " + it)
                .orElse("It is moved");
        return moved
                + including
                        .map(name -> ", as part of " + name)
                        .orElse(others.isEmpty() ? ", to fit the machine's stops" : ", to share a stop with " + others)
                + ". Alone: " + Character.toLowerCase(alone.charAt(0)) + alone.substring(1);
    }

    /** How far that job has moved: in days where a date set its own time. */
    private String distance(ClockDecision clock, PlannedVisit.Job job, PlannedAction moved) {
        return clock.alone()
                .plan()
                .nextAction()
                .filter(it -> it.setBy().isDate())
                .map(PlannedAction::dueAt)
                .flatMap(own -> Optional.ofNullable(moved.dueAt()).map(at -> Math.abs(Days.between(own, at))))
                .map(days -> Figures.count(Math.max(1, Math.round(days)), "day"))
                .orElseGet(() -> words().usage(Figures.significant(Math.abs(job.moved()), 3)));
    }

    private String when(PlannedVisit visit) {
        Double usage = visit.dueUsage();
        Instant date = visit.dueAt();
        if (visit.overdue()) {
            return "now";
        }
        if (usage == null) {
            return "by " + words().day(requireNonNull(date));
        }
        return "at " + words().usage(usage) + (date == null ? "" : ", around " + words().day(date) + ",");
    }

    private String names(Stream<PlannedVisit.Job> jobs) {
        List<String> names =
                jobs.map(it -> Text.quoted(draft.plan().nameOf(it))).toList();
        int last = Math.min(names.size() - 1, 4);
        return last < 1
                ? String.join("", names)
                : String.join(", ", names.subList(0, last)) + " and "
                        + (names.size() - last > 1 ? names.size() - last + " more" : names.get(last));
    }

    private ClockDecision clockOf(PlannedVisit.Job job) {
        return problem.clocks().stream()
                .filter(it -> Objects.equals(it.itemId(), job.item()))
                .findFirst()
                .orElseThrow();
    }

    private ClassWords words() {
        return new ClassWords(draft.subject().spec());
    }
}
