package io.fettle.domain.advice;

import static java.util.Objects.requireNonNull;

import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.PublicName;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Saving;
import io.fettle.model.policy.Situation;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an asset's policy and limits say about it as it is now, before any thought of what was published.
 *
 * @param best the policy's own answer, with no limit on it
 * @param answer the same within the limit on usage
 * @param condition where its class plans by symptoms. If they time the job, the situation and the answers are theirs
 */
public record Advice(
        PlanningSubject subject,
        Policy policy,
        PlanningMode mode,
        Itinerary itinerary,
        UsageOutlook outlook,
        Situation situation,
        Answer best,
        Answer answer,
        Optional<ConditionAdvice> condition) {
    public static Advice of(PlanningSubject subject) {
        Advice advice = under(subject.policy(), subject);
        // A warranty with no PM left hands over early, so that its successor's first action gets its lead time.
        return advice.policy
                .successor()
                .filter(next -> advice.answer.actions().isEmpty())
                .flatMap(next -> handedOver(next, subject))
                .filter(successor -> !successor.answer.actions().isEmpty())
                .orElse(advice);
    }

    /** A policy that follows missions must act before the one on which it takes over. */
    private static Optional<Advice> handedOver(Policy.Succession next, PlanningSubject subject) {
        double left = next.age() - subject.asset().state().age();
        Advice successor = under(next.policy(), subject);
        return successor.mode.tiesJobsToMissions()
                ? Optional.of(successor).filter(it -> it.itinerary.bookedUsage() > left)
                : Optional.of(successor.notBefore(left));
    }

    static Advice under(Policy policy, PlanningSubject subject) {
        PlanningMode mode = PlanningMode.of(policy);
        Itinerary itinerary = subject.itinerary();
        var outlook = new UsageOutlook(subject.asset(), subject.spec(), itinerary, mode, subject.now());
        Situation byAge = mode.situation(policy, subject, itinerary, outlook);
        Answer bestByAge = subject.keepsToPresentRule() ? byPresentRule(policy, subject, byAge) : policy.optimum(byAge);
        Optional<ConditionAdvice> condition = ConditionAdvice.of(subject, policy, outlook, byAge, bestByAge);
        Optional<ConditionAdvice.Steered> steered = condition.flatMap(ConditionAdvice::steered);
        Situation situation = steered.map(ConditionAdvice.Steered::situation).orElse(byAge);
        Answer best = steered.map(ConditionAdvice.Steered::answer).orElse(bestByAge);
        return new Advice(
                subject,
                policy,
                mode,
                itinerary,
                outlook,
                situation,
                best,
                withoutRepeat(policy.withinLimits(situation, best), subject.asset()),
                condition);
    }

    /** The rule's jobs, at what they cost where assets fail as the class's policy assumes. */
    private static Answer byPresentRule(Policy rule, PlanningSubject subject, Situation situation) {
        Answer ruled = rule.optimum(situation);
        Policy model = subject.wantedPolicy();
        Double interval = ruled.measures().interval();
        if (model.majorShare() > 0 && !model.followsMissions() && !subject.awaitsFit() && interval != null) {
            ruled = new Answer(
                    ruled.verdict(),
                    ruled.actions(),
                    model.every(situation, interval).measures());
        }
        return subject.presentRuleReplaces()
                ? ruled.with(ruled.actions().stream()
                        .map(it -> Action.at(ActionKind.REPLACEMENT, it.offset()))
                        .toList())
                : ruled;
    }

    /** A policy can ask for a PM of no effect in every gap. That restarts nothing, so only the log says that this gap has had its own. */
    private static Answer withoutRepeat(Answer answer, TrackedAsset asset) {
        boolean repeats = asset.missionLog().idleJobInGap() != null
                && answer.next()
                        .filter(it -> it.doesNothing() && Objects.equals(it.beforeMission(), 0))
                        .isPresent();
        return repeats
                ? answer.with(answer.actions().subList(1, answer.actions().size()))
                : answer;
    }

    /** Empty unless symptoms time its next job. */
    public Optional<ConditionAdvice> steering() {
        return condition.filter(it -> it.steered().isPresent());
    }

    /** Of a failure in the next days, if nothing is done. Empty without a failure law or a pace. */
    public Optional<Double> failureChance() {
        return condition.isPresent()
                ? Optional.ofNullable(condition.get().condition().failureChance())
                : ConditionAdvice.chance(subject, outlook, Optional.empty());
    }

    /** Its situation under the class's own law, whatever its symptoms say. */
    public Situation byAge() {
        return condition.map(ConditionAdvice::byAge).orElse(situation);
    }

    /** The point on the asset's usage scale that the actions count from. */
    public double origin() {
        return subject.asset().usage() + mode.usageBeforePlan(itinerary);
    }

    private Advice notBefore(double usage) {
        double early = answer.next().map(first -> usage - first.offset()).orElse(0.0);
        List<Action> later = answer.actions().stream()
                .map(action -> action.movedTo(action.offset() + early, null))
                .toList();
        return early > 0 && situation.keepsLimit(later, 0)
                ? new Advice(subject, policy, mode, itinerary, outlook, situation, best, answer.with(later), condition)
                : this;
    }

    /** The published actions as they stand today; empty if there are none, or they no longer fit the missions. */
    public Optional<List<Action>> standingActions() {
        return subject.standing()
                .filter(plan -> plan.status() == Plan.Status.PLANNED
                        && plan.policy().equals(PublicName.of(policy.getClass()))
                        && Objects.equals(plan.missionId(), missionId()))
                .map(plan -> plan.actions().stream()
                        .filter(action -> action.dueUsage() != null)
                        .map(this::fromToday)
                        .toList())
                .filter(actions -> actions.stream().allMatch(Optional::isPresent))
                .map(actions -> actions.stream().map(Optional::orElseThrow).toList())
                .filter(actions -> IntStream.range(1, actions.size())
                        .allMatch(i ->
                                actions.get(i - 1).offset() < actions.get(i).offset()));
    }

    /** The plan that stands: the published actions where they still fit, and else the advised ones. */
    public Answer current() {
        return standingActions().map(answer::with).orElse(answer);
    }

    /** The one mission that the plan is for, under a policy that plans only one. */
    public @Nullable String missionId() {
        return policy.plansOneMission()
                ? itinerary.leg(0).map(Itinerary.Leg::missionId).orElse(null)
                : null;
    }

    /** The plan's figures with its rules in months priced too, which needs a pace. */
    public Answer priced(Answer plan) {
        Limits limits = subject.spec().ownLimits();
        Optional<Double> perDay = perDay();
        if (perDay.isEmpty()
                || plan.measures().expectedCost() != null
                || !mode.runsBetweenMissions()
                || (policy.inUsage(perDay.get()).equals(policy) && (limits == null || limits.months() == null))) {
            return plan;
        }
        Answer inUsage = policy.inUsage(perDay.get())
                .plan(situation.limitedTo(limits == null ? null : limits.inUsage(perDay.get())));
        return new Answer(
                plan.verdict(),
                plan.actions(),
                plan.measures().withCostRate(inUsage.measures().costRate()));
    }

    /** Absent where it is not known, or grows without limit. */
    public Optional<Double> baselineCostRate(Answer plan) {
        FixedInterval baseline = subject.spec().baseline();
        Double interval = baseline == null
                ? null
                : perDay().map(baseline::inUsage).orElse(baseline).interval();
        return plan.measures().costRate() == null || (baseline != null && interval == null)
                ? Optional.empty()
                : Saving.of(policy, byAge(), plan, interval).map(Saving::baseline);
    }

    /** The usual usage a day, if it is known and not 0. */
    public Optional<Double> perDay() {
        return outlook.usualPerDay().filter(rate -> rate > 0);
    }

    /** A lease's PM belongs to its booking, and a provisional one to the gap nearest to its usage. */
    private Optional<Action> fromToday(PlannedAction published) {
        double offset = requireNonNull(published.dueUsage()) - origin();
        var action = new Action(
                published.kind(),
                0,
                0,
                published.due().effectiveness(),
                null,
                published.due().service());
        if (published.beforeMission() == null) {
            return Optional.of(action.movedTo(offset, null));
        }
        double[] starts = situation.schedule().starts();
        String missionId = published.due().beforeMissionId();
        Optional<Integer> gap = missionId != null
                ? itinerary.indexOf(missionId).stream().boxed().findFirst()
                : IntStream.range(0, starts.length - 1)
                        .boxed()
                        .min(Comparator.comparingDouble(i -> Math.abs(starts[i] - offset)));
        return gap.filter(i -> i < starts.length - 1).map(i -> action.movedTo(starts[i], i));
    }
}
