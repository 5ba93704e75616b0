package io.fettle.domain.planning;

import io.fettle.common.time.Days;
import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Causes;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.plan.Reason;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What is worth a new revision of a plan. */
final class PlanChanges {
    private static final double IN_DAYS = 1;
    private static final double IN_COST = 0.02;

    private PlanChanges() {}

    /** A visit's date is news once it has moved by this share of the time to it. One shift's work moves a measured pace by half as much. */
    private static final double NEXT_VISIT_SHARE = 0.02;

    /** The same for a job past the next visit. */
    private static final double LATER_JOB_SHARE = 0.1;

    static boolean between(Plan old, Plan fresh, Causes causes) {
        if (old.visits() == null || fresh.visits() == null) {
            return old.visits() != null
                    || fresh.visits() != null
                    || inTerms(old, fresh)
                    || inActions(old, fresh, causes);
        }
        return inNextVisit(old, fresh)
                || inClock(old, fresh, causes)
                || old.allItems().size() != fresh.allItems().size()
                || fresh.allItems().stream()
                        .anyMatch(item -> old.ofItem(item.id())
                                .filter(was -> !inClock(
                                        was.because(Reason.of("")),
                                        fresh.ofItem(item.id()).orElseThrow(),
                                        causes))
                                .isEmpty());
    }

    private static boolean inNextVisit(Plan old, Plan fresh) {
        return differ(
                old.allVisits().stream().findFirst().orElse(null),
                fresh.allVisits().stream().findFirst().orElse(null),
                (was, is) -> !Set.copyOf(was.items()).equals(Set.copyOf(is.items()))
                        || was.jobs().size() != is.jobs().size()
                        || was.overdue() != is.overdue()
                        || inDate(was.dueAt(), is.dueAt(), fresh, NEXT_VISIT_SHARE));
    }

    /** Visits move with the pace, so among them a job's exact usage is no news, unless a mission or its own policy fixes it. */
    private static boolean inClock(Plan old, Plan fresh, Causes causes) {
        if (fresh.nextAction().filter(it -> it.beforeMission() != null).isPresent() || fresh.missionId() != null) {
            return inTerms(old, fresh) || inActions(old, fresh, causes);
        }
        return inTerms(old, fresh)
                || differ(
                        old.nextAction().orElse(null),
                        fresh.nextAction().orElse(null),
                        (was, is) -> inJob(was, is, fresh));
    }

    private static boolean inJob(PlannedAction old, PlannedAction fresh, Plan plan) {
        return old.kind() != fresh.kind()
                || !old.due().isSameJobAs(fresh.due())
                || Math.abs(meterOffset(old) - meterOffset(fresh)) > 1e-6 * (1 + plan.usage())
                || inDate(old.dueAt(), fresh.dueAt(), plan, LATER_JOB_SHARE)
                || (fresh.dueAt() == null
                        && differ(
                                old.dueUsage(),
                                fresh.dueUsage(),
                                (was, is) -> Math.abs(is - was) > LATER_JOB_SHARE * Math.abs(is - plan.usage())));
    }

    private static boolean inDate(@Nullable Instant old, @Nullable Instant fresh, Plan plan, double share) {
        return differ(
                old,
                fresh,
                (was, is) -> Math.abs(Days.between(was, is))
                        > Math.max(IN_DAYS, share * Days.between(plan.plannedAt(), is)));
    }

    private static double meterOffset(PlannedAction action) {
        Double usage = action.dueUsage();
        Double meter = action.due().dueMeter();
        return usage == null || meter == null ? 0 : usage - meter;
    }

    private static boolean inTerms(Plan old, Plan fresh) {
        return old.lacksParts()
                || old.status() != fresh.status()
                || old.verdict() != fresh.verdict()
                || !old.terms().sameButForFit(fresh.terms())
                || !old.policy().equals(fresh.policy())
                || !Objects.equals(old.missionId(), fresh.missionId())
                || !old.flags().equals(fresh.flags())
                || differ(
                        old.condition(),
                        fresh.condition(),
                        (was, is) -> was.state() != is.state() || was.setsJob() != is.setsJob())
                || differ(
                        old.measures().cost().orElse(null),
                        fresh.measures().cost().orElse(null),
                        PlanChanges::inAmount)
                || differ(risk(old), risk(fresh), PlanChanges::inAmount)
                || (!old.terms().equals(fresh.terms()) && inFigures(old, fresh));
    }

    private static boolean inActions(Plan old, Plan fresh, Causes causes) {
        return old.actions().size() != fresh.actions().size()
                || IntStream.range(0, old.actions().size())
                        .anyMatch(i ->
                                between(old.actions().get(i), fresh.actions().get(i), i == 0, causes));
    }

    /** What else a new fit can move. The baseline's cost matters by its difference from the plan's, which is judged against the latter. */
    private static boolean inFigures(Plan old, Plan fresh) {
        double cost = old.measures().cost().orElse(0.0);
        double moved = fresh.measures().cost().orElse(0.0) - cost;
        return differ(
                        old.baselineCostRate(),
                        fresh.baselineCostRate(),
                        (was, is) -> Math.abs(is - was - moved) > IN_COST * cost)
                || differ(old.measures().interval(), fresh.measures().interval(), PlanChanges::inAmount)
                || differ(old.measures().expectedFailures(), fresh.measures().expectedFailures(), PlanChanges::inAmount)
                || differ(old.measures().expectedLife(), fresh.measures().expectedLife(), PlanChanges::inAmount);
    }

    /** The dates of later actions swing further with the pace than the next one's, so only that one's counts. */
    private static boolean between(PlannedAction old, PlannedAction fresh, boolean isNext, Causes causes) {
        // A PM between missions is set by its gap. Its usage is an estimate, which each reading of an overrun moves.
        boolean usageCounts = old.beforeMission() == null || causes.has(Cause.MISSION);
        // A PM between missions must not be left standing inside one, however little that has moved.
        double tolerance = old.due().beforeMissionId() == null || old.overdue() ? IN_DAYS : 0;
        return old.kind() != fresh.kind()
                || old.setBy() != fresh.setBy()
                || old.provisional() != fresh.provisional()
                || !Objects.equals(old.beforeMission(), fresh.beforeMission())
                || !old.due().isSameJobAs(fresh.due())
                || (usageCounts
                        && !(Objects.equals(old.dueUsage(), fresh.dueUsage())
                                && Objects.equals(
                                        old.due().dueMeter(), fresh.due().dueMeter())))
                || differ(
                        old.dueAt(),
                        fresh.dueAt(),
                        (was, is) -> (isNext || tolerance == 0) && Math.abs(Days.between(was, is)) > tolerance);
    }

    private static @Nullable Double risk(Plan plan) {
        return Optional.ofNullable(plan.measures().successProbability())
                .map(chance -> 1 - chance)
                .orElse(null);
    }

    private static boolean inAmount(double was, double is) {
        return Math.abs(is - was) > IN_COST * was;
    }

    private static <T> boolean differ(@Nullable T old, @Nullable T fresh, BiPredicate<T, T> test) {
        if (old == null || fresh == null) {
            return !Objects.equals(old, fresh);
        }
        return test.test(old, fresh);
    }
}
