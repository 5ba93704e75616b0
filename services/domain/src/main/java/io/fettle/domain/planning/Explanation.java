package io.fettle.domain.planning;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Figures;
import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.event.Cause;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.model.PublicName;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Saving;
import io.fettle.model.policy.Timing;
import io.fettle.model.policy.Verdict;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Puts a plan's reason into plain words.
 *
 * @param chosen the actions that are published, which may be earlier ones that were kept
 */
record Explanation(
        Advice advice, Answer chosen, Optional<Saving> saving, Optional<FittedLaw> fittedLaw, ClassWords words) {
    /** The delay that is priced, as a share of a cycle. */
    private static final double DELAY = 0.1;

    String of(Optional<PlannedAction> next, Cause cause) {
        return Stream.of(
                        next.map(new DueInWords(advice, words)::of),
                        Optional.of(policy()),
                        Optional.of("The class's limits call for earlier or more work than that.")
                                .filter(it -> !advice.answer().equals(advice.best()))
                                .filter(it -> advice.situation().limit() != null
                                        || advice.situation().schedule().serviceBy() != null),
                        next.filter(it -> wasKept())
                                .map(
                                        it -> it.overdue()
                                                ? "It stays overdue until it is done."
                                                : "The published plan is kept, since changing it would save under 1% of a cycle's cost."),
                        cost(),
                        against(),
                        next.filter(it -> it.setBy() == PlannedAction.SetBy.POLICY)
                                .flatMap(this::delay),
                        Optional.of(new SourcesInWords(advice, fittedLaw, words).inWords()),
                        Optional.of(trigger(cause)))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(" "));
    }

    static String trigger(Cause cause) {
        return "Planned "
                + switch (cause) {
                    case TIME, FORECAST -> "again as time passed.";
                    case UPGRADE -> "again after an upgrade of Fettle.";
                    case SIGNAL -> "after a signal was measured.";
                    case READING -> "after a meter reading.";
                    case IMPORT -> "after an import.";
                    case REFIT -> "after the class took up another fit.";
                    case UPDATE -> "after the asset's details changed.";
                    case CONDITIONS -> "after a change of conditions.";
                    case MISSION -> "after news of a mission.";
                    case FAILURE -> "after a failure.";
                    case MAINTENANCE -> "after maintenance was reported.";
                    case RETRACTION -> "after an event was retracted.";
                    case CLASS_EDIT -> "after the class was edited.";
                    case RETIREMENT -> "after news of a retirement.";
                    case REGISTRATION -> "after the asset was registered.";
                };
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

    private String policy() {
        PlanningSubject subject = advice.subject();
        Policy policy = advice.policy();
        if (subject.awaitsFit()) {
            return awaitingFit(subject) + " Until then, by its "
                    + (subject.spec().baseline() == null ? "limits" : "baseline") + ", "
                    + policy.describe(advice.best(), words) + ".";
        }
        boolean takesOver =
                !policy.equals(subject.spec().policyOf(subject.asset().policy()));
        String opening = "Under the " + (subject.asset().policy() == null ? "" : "asset's own ")
                + PublicName.of(policy.getClass()) + " policy, " + (takesOver ? "which follows the warranty, " : "");
        if (advice.mode().lacksMissions(advice.situation())) {
            return opening + "there is nothing to plan until a mission is booked.";
        }
        if (advice.best().verdict() != Verdict.NO_PM_PAYS) {
            return opening + policy.describe(advice.best(), words) + ".";
        }
        return opening + "no planned work"
                + (advice.mode().tiesJobsToMissions() ? " that fits the gaps and the downtime allowed" : "")
                + " saves as much as it costs"
                + Optional.ofNullable(advice.best().measures().upkeepRate())
                        .filter(rate -> rate > 0)
                        .map(rate -> ", but upkeep of " + words.rate(rate) + " does.")
                        .orElse(".");
    }

    private Optional<String> cost() {
        int missions = advice.missionId() != null
                ? 1
                : advice.situation().schedule().missions().size();
        int typical = missions - advice.itinerary().legs().size();
        String span = !advice.mode().tiesJobsToMissions()
                ? " to the horizon."
                : " over " + (missions == 1 ? "the mission" : missions + " missions")
                        + (typical > 0 ? ", " + typical + " of them assumed." : ".");
        return Optional.ofNullable(chosen.measures().costRate())
                .map(rate -> "This plan costs " + words.rate(rate) + " in the long run.")
                .or(() -> Optional.ofNullable(chosen.measures().expectedCost())
                        .filter(cost -> cost > 0)
                        .map(cost ->
                                "From " + words.usage(advice.subject().asset().usage())
                                        + " on, this plan is expected to cost " + words.money(cost) + span));
    }

    private Optional<String> against() {
        FixedInterval baseline = words.spec().baseline();
        if (chosen.measures().cost().filter(cost -> cost > 0).isEmpty()
                || (baseline == null && chosen.actions().isEmpty())) {
            return Optional.empty();
        }
        if (saving.isEmpty()) {
            return baseline == null
                    ? Optional.of("With no PMs at all, the cost of repairs would grow without limit.")
                    : Optional.empty();
        }
        double other = saving.get().baseline();
        String alternative =
                (baseline == null ? "doing no planned work" : "the baseline, a PM " + baseline.inWords(words) + ",")
                        + " at " + (chosen.measures().costRate() == null ? words.money(other) : words.rate(other))
                        + ".";
        return Optional.ofNullable(saving.get().share())
                .map(share -> "That is " + against(Math.round(share * 1000) / 1000.0) + " " + alternative)
                .or(() -> Optional.of("That is dearer than " + alternative));
    }

    private String against(double saved) {
        return saved == 0 ? "the same as" : words.percent(Math.abs(saved)) + (saved > 0 ? " less than" : " more than");
    }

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
                                .map(cost -> " would " + (cost < 0 ? "save" : "cost") + " about "
                                        + words.money(Figures.significant(Math.abs(cost), 2)) + "."))
                .map(opening::concat);
    }
}
