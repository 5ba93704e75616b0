package io.fettle.domain.planning;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Figures;
import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.ConditionAdvice;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.event.Cause;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.plan.Reason;
import io.fettle.domain.plan.Reason.Topic;
import io.fettle.model.PublicName;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.RunToFailure;
import io.fettle.model.policy.Timing;
import io.fettle.model.policy.Verdict;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Puts a plan's reason into plain words, but for its costs, which {@link CurrentFigures} adds.
 *
 * @param chosen the actions that are published, which may be earlier ones that were kept
 */
record Explanation(
        Advice advice, Answer chosen, Optional<Double> baselineRate, Optional<FittedLaw> fittedLaw, ClassWords words) {
    /** The delay that is priced, as a share of a cycle. */
    private static final double DELAY = 0.1;

    /** What to do and why, in one sentence. */
    String summary(Optional<PlannedAction> next) {
        return next.map(it -> new DueInWords(advice, words, it).instruction()).orElse("No job is planned")
                + ", because " + ground(next).orElseGet(this::finding) + ".";
    }

    private Optional<String> ground(Optional<PlannedAction> next) {
        return next.flatMap(it -> new DueInWords(advice, words, it).limit())
                .or(() -> advice.steering()
                        .filter(it -> next.isPresent())
                        .map(it -> new ConditionInWords(it.condition(), words.spec()).ground("its risk of failure")))
                .or(() -> next.filter(it -> wasKept())
                        .map(it -> it.overdue()
                                ? "work stays overdue until it is done"
                                : "moving it would save under 1% of the cost of a cycle"));
    }

    Reason of(Optional<PlannedAction> next, Cause cause) {
        Optional<DueInWords> due = next.map(it -> new DueInWords(advice, words, it));
        Optional<String> ground = ground(next);
        return Reason.of(
                summary(next),
                Stream.of(
                                CurrentFigures.condition(
                                        advice.condition().map(ConditionAdvice::condition), words.spec()),
                                Topic.DATE.saying(due.flatMap(DueInWords::dating)),
                                Topic.POLICY.saying(Stream.of(
                                        Optional.of(policy(ground.isPresent())),
                                        Optional.of("The class's limits call for earlier or more work than that.")
                                                .filter(it -> isCapped()),
                                        assumed())),
                                Topic.DELAY.saying(next.filter(it -> it.setBy() == PlannedAction.SetBy.POLICY
                                                && !it.awaitsBooking()
                                                && advice.steering().isEmpty())
                                        .flatMap(this::delay)),
                                Topic.LONG_RUN.saying(longRun()),
                                new SourcesInWords(advice, fittedLaw, words).parts(),
                                trigger(cause))
                        .flatMap(parts -> parts));
    }

    static Stream<Reason.Part> trigger(Cause cause) {
        return Stream.of(new Reason.Part(
                Topic.PLANNED,
                "Planned "
                        + switch (cause) {
                            case TIME, FORECAST -> "again as time passed.";
                            case UPGRADE -> "again after an upgrade of Fettle.";
                            case SIGNAL -> "after a signal was measured.";
                            case READING -> "after a meter reading.";
                            case IMPORT -> "after an import.";
                            case REFIT -> "after the class took up another fit.";
                            case COSTS -> "after the class took up other actual costs.";
                            case UPDATE -> "after the asset's details changed.";
                            case CONDITIONS -> "after a change of conditions.";
                            case MISSION -> "after news of a mission.";
                            case FAILURE -> "after a failure.";
                            case MAINTENANCE -> "after maintenance was reported.";
                            case RETRACTION -> "after an event was retracted.";
                            case FAULT_CODE -> "after a fault code.";
                            case ASSIGNMENT -> "after a failure or a job was moved to another item.";
                            case CLASS_EDIT -> "after the class was edited.";
                            case RETIREMENT -> "after news of a retirement.";
                            case REGISTRATION -> "after the asset was registered.";
                        }));
    }

    static String awaitingFit(PlanningSubject subject) {
        return "The class has no lifetime, which the "
                + PublicName.of(
                        subject.spec().policyOf(subject.asset().policy()).getClass())
                + " policy needs; one is fitted once its failures can carry a fit.";
    }

    private boolean wasKept() {
        double tolerance = 1e-6 * Timing.cycle(advice.policy(), advice.situation(), chosen);
        return chosen.next()
                .map(kept -> advice.answer()
                        .next()
                        .filter(fresh -> Math.abs(fresh.offset() - kept.offset()) <= tolerance)
                        .isEmpty())
                .orElse(false);
    }

    private Optional<String> assumed() {
        int missions = advice.situation().schedule().missions().size();
        int typical = missions - advice.itinerary().legs().size();
        return Optional.of(typical)
                .filter(count -> count > 0)
                .map(count ->
                        "The plan covers " + Figures.count(missions, "mission") + ", " + count + " of them assumed.");
    }

    private boolean isCapped() {
        return !advice.answer().equals(advice.best())
                && (advice.situation().limit() != null
                        || advice.situation().schedule().serviceBy() != null);
    }

    /** @param withFinding whether the summary has left out what the policy finds */
    private String policy(boolean withFinding) {
        PlanningSubject subject = advice.subject();
        String ending = withFinding ? ", under which " + finding() + "." : ".";
        if (subject.keepsToPresentRule()) {
            return "The class stays on its present rule" + ending + " Fettle's own advice is shown beside it.";
        }
        if (subject.awaitsFit()) {
            return awaitingFit(subject) + " Until then, it runs on its "
                    + (subject.spec().baseline() == null ? "limits" : "baseline") + ending;
        }
        boolean takesOver =
                !advice.policy().equals(subject.spec().policyOf(subject.asset().policy()));
        return "It follows the " + (subject.asset().policy() == null ? "" : "asset's own ")
                + PublicName.of(advice.policy().getClass()) + " policy" + (takesOver ? " after its warranty" : "")
                + ending;
    }

    /** What the policy finds, with no limit on it. */
    private String finding() {
        if (advice.mode().lacksMissions(advice.situation())) {
            return "there is nothing to plan until a mission is booked";
        }
        if (advice.condition().filter(ConditionAdvice::replacesAge).isPresent()) {
            return "it costs least to wait until the signals reach the limit, which takes "
                    + words.usage(Figures.significant(
                            Objects.requireNonNull(advice.best().measures().interval()), 3)) + " on average";
        }
        if (advice.best().verdict() != Verdict.NO_PM_PAYS || advice.policy() instanceof RunToFailure) {
            return advice.subject().presentRuleReplaces() && advice.policy() instanceof FixedInterval rule
                    ? "it is replaced " + rule.inWords(words)
                    : advice.policy().describe(advice.best(), words);
        }
        return "no planned work"
                + (advice.mode().tiesJobsToMissions() ? " that fits the gaps and the downtime allowed" : "")
                + " saves as much as it costs"
                + Optional.ofNullable(advice.best().measures().upkeepRate())
                        .filter(rate -> rate > 0)
                        .map(rate -> ", but upkeep of " + words.rate(rate) + " does")
                        .orElse("");
    }

    /** A falling hazard's long-run rate is 0, which says nothing of any real year. */
    private Optional<String> longRun() {
        boolean ruled = words.spec().baseline() != null;
        String other = baselineRate
                .filter(rate -> rate > 0 && (ruled || !chosen.actions().isEmpty()))
                .map(rate -> ", against " + words.rate(rate) + (ruled ? " for the baseline" : " with no planned work"))
                .orElse("");
        return Optional.ofNullable(chosen.measures().costRate())
                .filter(rate -> rate > 0)
                .map(rate -> "In the long run, this plan costs " + words.rate(rate) + other + ".");
    }

    /** Work that is overdue is to be done, so waiting is priced only where it costs something. */
    private Optional<String> delay(PlannedAction next) {
        boolean inGap = next.beforeMission() != null;
        double late = inGap
                ? 1e-9 * (1 + requireNonNullElse(next.after(), 0.0))
                : Figures.significant(DELAY * Timing.cycle(advice.policy(), advice.situation(), chosen), 2);
        String opening = inGap
                ? "Missing that gap"
                : (next.overdue()
                                ? "From " + words.usage(advice.subject().asset().usage()) + ", waiting another "
                                : "A delay of ")
                        + words.usage(late);
        return Timing.shifted(
                        advice.policy(),
                        advice.situation(),
                        new Answer(
                                chosen.verdict(),
                                chosen.actions(),
                                advice.answer().measures()),
                        late)
                .filter(timing -> timing.allowed() || !inGap)
                .flatMap(timing -> advice.missionId() != null
                        ? Optional.ofNullable(timing.successProbability())
                                .map(chance -> " would leave a " + words.percent(chance) + " chance of success.")
                        : Optional.ofNullable(timing.extraCost())
                                .filter(cost -> cost > 0 || !next.overdue())
                                .map(cost -> " would " + (cost < 0 ? "save" : "cost") + " about "
                                        + words.money(Figures.significant(Math.abs(cost), 2)) + "."))
                .map(opening::concat);
    }
}
