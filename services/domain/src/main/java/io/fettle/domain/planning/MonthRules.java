package io.fettle.domain.planning;

import io.fettle.common.time.Days;
import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.advice.UsageOutlook;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.plan.Due;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.plan.PlannedAction.SetBy;
import io.fettle.model.policy.ActionKind;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Brings a plan's work forward, or adds some, where it is demanded by a date: by a limit or a policy in months, a limit on another meter, or a failed job. */
final class MonthRules {
    record Deadline(Instant at, SetBy setBy, boolean passed) {}

    private final Advice advice;
    private final TrackedAsset asset;
    private final UsageOutlook outlook;
    private final Instant now;

    MonthRules(Advice advice) {
        this.advice = advice;
        asset = advice.subject().asset();
        outlook = advice.outlook();
        now = advice.subject().now();
    }

    Stream<Instant> dates() {
        return deadlines().map(Deadline::at);
    }

    /** One that has passed comes before any that is only expected to have. */
    Optional<Deadline> first() {
        return deadlines()
                .min(Comparator.comparing((Deadline it) -> !it.passed()).thenComparing(Deadline::at));
    }

    List<PlannedAction> imposeOn(List<PlannedAction> byUsage) {
        return first().filter(deadline -> byUsage.isEmpty() || comesFirst(deadline, byUsage.get(0)))
                .map(deadline -> impose(deadline, byUsage))
                .orElse(byUsage);
    }

    /** A replacement ends the plan. A PM takes the place of the first one where it can, and else comes before it. */
    private List<PlannedAction> impose(Deadline deadline, List<PlannedAction> byUsage) {
        Optional<PlannedAction> first = byUsage.stream().findFirst();
        if (forcedBy(deadline) == ActionKind.REPLACEMENT) {
            return List.of(byCalendar(ActionKind.REPLACEMENT, deadline, first));
        }
        Optional<PlannedAction> advanced =
                first.filter(it -> it.kind() == ActionKind.PM && !doesNothing(it) && sharesGap(it, deadline));
        return Stream.concat(
                        Stream.of(byCalendar(ActionKind.PM, deadline, advanced)),
                        byUsage.stream().skip(advanced.isPresent() ? 1 : 0))
                .toList();
    }

    private static boolean doesNothing(PlannedAction pm) {
        return Objects.equals(pm.due().effectiveness(), 0.0);
    }

    /** Whether doing this PM on that date still has it after every mission that it was to follow. */
    private boolean sharesGap(PlannedAction pm, Deadline deadline) {
        Integer gap = pm.beforeMission();
        if (gap == null) {
            return !advice.mode().tiesJobsToMissions()
                    || (pm.due().beforeMissionId() != null && asset.mission() == null);
        }
        return gap == 0
                || advice.itinerary()
                        .leg(gap - 1)
                        .filter(leg -> !leg.end().isAfter(deadline.at()))
                        .isPresent();
    }

    private ActionKind forcedBy(Deadline deadline) {
        if (deadline.setBy() == SetBy.POLICY_MONTHS && advice.subject().presentRuleReplaces()) {
            return ActionKind.REPLACEMENT;
        }
        double days =
                outlook.silent() ? 0 : Math.max(0, Days.between(asset.pace().readAt(), deadline.at()));
        double ahead = days * outlook.usualPerDay().orElse(0.0);
        return advice.subject()
                .policy()
                .inForceAt(asset.state().age() + ahead)
                .forcedAt(advice.situation(), asset.state().sincePm() + ahead);
    }

    /** @param planned the work that the date brings forward, if there is one */
    private PlannedAction byCalendar(ActionKind kind, Deadline deadline, Optional<PlannedAction> planned) {
        boolean overdue = deadline.passed();
        boolean onSite = (deadline.setBy() == SetBy.LIMIT_MONTHS || deadline.setBy() == SetBy.LIMIT_METER)
                && outlook.onMissionAt(overdue ? now : deadline.at());
        Due was = planned.map(PlannedAction::due).orElse(new Due(null, null, null, false, false, null, null, null));
        return new PlannedAction(
                kind,
                planned.map(PlannedAction::after).orElse(null),
                new Due(
                        was.dueUsage(),
                        was.dueMeter(),
                        deadline.at(),
                        overdue,
                        onSite,
                        was.beforeMissionId(),
                        was.effectiveness(),
                        was.service()),
                deadline.setBy(),
                planned.map(PlannedAction::beforeMission).orElse(null),
                false);
    }

    private boolean comesFirst(Deadline deadline, PlannedAction byUsage) {
        Instant usageDate = byUsage.dueAt();
        if (byUsage.overdue() != deadline.passed()) {
            return !byUsage.overdue();
        }
        return usageDate == null || !deadline.at().isAfter(usageDate);
    }

    private Stream<Deadline> deadlines() {
        PlanningSubject subject = advice.subject();
        return Stream.of(
                        subject.monthsLimitDate().stream().map(date -> onDate(date, SetBy.LIMIT_MONTHS)),
                        subject.deadlineOf(subject.policy()).stream().map(date -> onDate(date, SetBy.POLICY_MONTHS)),
                        Stream.ofNullable(asset.cycle().failedAt())
                                .map(date -> new Deadline(date, SetBy.FAILED_JOB, true)),
                        subject.meterDeadlines().map(it -> new Deadline(it.at(), SetBy.LIMIT_METER, it.passed())))
                .flatMap(deadlines -> deadlines);
    }

    private Deadline onDate(Instant date, SetBy setBy) {
        return new Deadline(date, setBy, !date.isAfter(now));
    }
}
