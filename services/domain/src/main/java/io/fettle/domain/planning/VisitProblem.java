package io.fettle.domain.planning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.ConditionAdvice;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.MeterSpec;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.Measures;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.RunToFailure;
import io.fettle.model.policy.Situation;
import io.fettle.model.policy.Verdict;
import io.fettle.model.visits.Visit;
import io.fettle.model.visits.VisitItem;
import io.fettle.model.visits.VisitJob;
import io.fettle.model.visits.VisitRequest;
import io.fettle.model.visits.Visits;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A machine's clocks on one scale, the usage of its main meter from its last reading on, so that their jobs can be put into visits. */
public final class VisitProblem {

    private final PlanningSubject machine;
    private final List<ClockDecision> clocks;
    private final Advice use;
    private final Map<String, VisitItem> items = new LinkedHashMap<>();

    /** @param clocks the machine's own first */
    VisitProblem(PlanningSubject machine, List<ClockDecision> clocks) {
        this.machine = machine;
        this.clocks = clocks;
        use = machine.use();
        clocks.forEach(clock -> onScale(clock).ifPresent(it -> items.put(clock.id(), it)));
    }

    public List<ClockDecision> clocks() {
        return clocks;
    }

    /** The machine's use at its usual pace and on its bookings, by which a usage has a date. */
    public Advice use() {
        return use;
    }

    /** Whether that clock's jobs can move. Those of the others have no place on the scale, or keep the one that they have. */
    public boolean times(ClockDecision clock) {
        return Optional.ofNullable(items.get(clock.id()))
                .filter(it -> !it.tied())
                .isPresent();
    }

    /** The visits up to that much usage ahead. After a breakdown, the machine is in anyway. */
    public List<Visit> solve(double reach) {
        return solve(reach, hasBreakdown());
    }

    public boolean hasBreakdown() {
        return clocks.stream().anyMatch(ClockDecision::isBroken);
    }

    /** @param inWorkshop whether a stop now is paid for already */
    List<Visit> solve(double reach, boolean inWorkshop) {
        return solve(
                List.copyOf(items.values()),
                machine.spec().visitCost(),
                inWorkshop,
                reach,
                inWorkshop ? null : standing());
    }

    /** The same where each clock that has a baseline keeps to it, and no job moves to save a stop. */
    public List<Visit> underBaselines(double reach) {
        return solve(
                clocks.stream()
                        .flatMap(clock ->
                                Stream.ofNullable(items.get(clock.id())).map(it -> underBaseline(clock, it)))
                        .toList(),
                0,
                false,
                reach,
                null);
    }

    /** Where the last of the clocks' next jobs would fall alone. */
    double lastNextJob() {
        return items.values().stream()
                .mapToDouble(it -> Math.min(
                        it.plan().next().map(next -> next.after() / it.pace()).orElse(Double.POSITIVE_INFINITY),
                        requireNonNullElse(it.latest(), Double.POSITIVE_INFINITY)))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    /** Empty where the machine's use does not tell. */
    Optional<Double> offsetOf(Instant date) {
        return perDay().map(it ->
                Math.max(0, use.outlook().usageAt(date) - machine.asset().usage()));
    }

    Optional<Double> perDay() {
        return use.perDay().filter(it -> !use.outlook().undated());
    }

    private static List<Visit> solve(
            List<VisitItem> items, double visitCost, boolean inWorkshop, double reach, @Nullable Visit standing) {
        return items.isEmpty()
                ? List.of()
                : Visits.plan(new VisitRequest(items, visitCost, inWorkshop, null, reach, standing))
                        .visits();
    }

    private @Nullable Visit standing() {
        return machine.standing()
                .flatMap(plan -> plan.allVisits().stream().findFirst())
                .filter(it -> it.dueUsage() != null)
                .map(it -> new Visit(
                        it.overdue()
                                ? 0
                                : Math.max(
                                        0,
                                        requireNonNull(it.dueUsage())
                                                - machine.asset().usage()),
                        it.jobs().stream()
                                .map(job -> new VisitJob(
                                        requireNonNullElse(job.item(), ClockDecision.OWN),
                                        job.kind(),
                                        0,
                                        job.includedIn()))
                                .toList(),
                        0))
                .orElse(null);
    }

    private Optional<VisitItem> onScale(ClockDecision clock) {
        Optional<PlannedAction> next = clock.alone().plan().nextAction();
        Optional<PlanDecision.Followed> followed = clock.alone().followed();
        if (followed.isEmpty() || followed.get().advice().mode().tiesJobsToMissions() || clock.perUnit() == 0) {
            return next.flatMap(it -> tied(clock));
        }
        Advice advice = followed.get().advice();
        Optional<MonthRules.Deadline> deadline = new MonthRules(advice).first();
        Optional<Double> byDate = deadline.flatMap(it -> it.passed() ? Optional.of(0.0) : offsetOf(it.at()));
        if (byDate.isEmpty() && next.filter(it -> it.setBy().isDate()).isPresent()) {
            return Optional.empty();
        }
        // Its meter was last read at another time than the main one, so its own date is the surer bound.
        Optional<Double> byOwnMeter = next.filter(it -> !clock.meterId().equals(MeterSpec.MAIN)
                        && (it.setBy() != PlannedAction.SetBy.POLICY
                                || followed.get().chosen().verdict() == Verdict.FIXED))
                .map(PlannedAction::dueAt)
                .flatMap(this::offsetOf);
        return Optional.of(new VisitItem(
                clock.id(),
                advice.policy(),
                advice.situation(),
                followed.get().chosen(),
                clock.perUnit(),
                Stream.of(
                                byDate,
                                byOwnMeter,
                                advice.steering()
                                        .filter(ConditionAdvice::isPastLimit)
                                        .map(it -> 0.0))
                        .flatMap(Optional::stream)
                        .min(Double::compare)
                        .orElse(null),
                longest(advice.subject(), advice.policy()),
                clock.includes(),
                false));
    }

    /** Jobs that cannot move, as far as they have a place on the scale. */
    private Optional<VisitItem> tied(ClockDecision clock) {
        List<Action> actions = clock.alone().plan().actions().stream()
                .flatMap(action -> (action.overdue()
                                ? Optional.of(0.0)
                                : Optional.ofNullable(action.dueAt()).flatMap(this::offsetOf))
                        .map(offset -> Action.at(action.kind(), offset)).stream())
                .toList();
        PlanningSubject subject = clock.alone().subject();
        return Optional.of(actions)
                .filter(it -> !it.isEmpty())
                .map(it -> new VisitItem(
                        clock.id(),
                        new RunToFailure(null),
                        subject.spec().situation(AssetState.NEW, 1).limitedTo(null),
                        new Answer(Verdict.FIXED, it, Measures.NONE),
                        1,
                        null,
                        null,
                        clock.includes(),
                        true));
    }

    private VisitItem underBaseline(ClockDecision clock, VisitItem planned) {
        PlanningSubject subject = clock.alone().subject();
        FixedInterval rule = subject.spec().baseline();
        if (rule == null || planned.tied()) {
            return planned;
        }
        Situation byAge =
                clock.alone().followed().map(it -> it.advice().byAge()).orElse(planned.situation());
        return new VisitItem(
                planned.id(),
                rule,
                byAge,
                rule.plan(byAge),
                planned.pace(),
                Stream.concat(subject.deadlineOf(rule).stream(), subject.limitDate().stream())
                        .min(Instant::compareTo)
                        .flatMap(this::offsetOf)
                        .orElse(null),
                longest(subject, rule),
                planned.includes(),
                false);
    }

    /** The most that months and other meters let pass between two jobs, at the usual pace. */
    private @Nullable Double longest(PlanningSubject subject, Policy policy) {
        Stream<Integer> months = Stream.concat(
                Stream.ofNullable(subject.spec().ownLimits()).flatMap(it -> Stream.ofNullable(it.months())),
                Stream.ofNullable(policy instanceof FixedInterval fixed ? fixed.months() : null));
        return Stream.concat(
                        months.map(it -> it * Limits.DAYS_A_MONTH),
                        subject.meterDeadlines().flatMap(it -> it.days().stream()))
                .min(Double::compare)
                .flatMap(days -> perDay().map(rate -> rate * days))
                .orElse(null);
    }
}
