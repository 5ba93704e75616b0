package io.fettle.model.policy;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.Require;
import io.fettle.model.ageing.PmEffect;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A way to choose an asset's next actions. Its type's {@link io.fettle.model.PublicName} is its name in documents. Any method throws
 * {@link io.fettle.model.InvalidField} if the situation lacks something that the policy needs.
 */
public sealed interface Policy
        permits RenewalPolicy,
                IneffectivePeriodic,
                Warranty,
                LeasePolicy,
                MissionReliability,
                LifeExtension,
                AgeReplacement,
                RunToFailure {
    /** The policy that takes over at an age. */
    record Succession(double age, Policy policy) {}

    /** The plan from the present state, within the situation's limit. */
    default Answer plan(Situation situation) {
        return withinLimits(situation, optimum(situation));
    }

    default Answer withinLimits(Situation situation, Answer best) {
        Double limit = situation.limit();
        return limit == null && situation.schedule().serviceBy() == null
                ? best
                : capped(situation, best, requireNonNullElse(limit, Require.LARGEST));
    }

    /** The plan with no limit on it. */
    Answer optimum(Situation situation);

    /** What servicing at a fixed interval would cost, on this policy's assumptions and basis; null for never. */
    Answer every(Situation situation, @Nullable Double interval);

    /** Prices other actions than the plan's, taking it that the plan is followed again after them. */
    Assessment assess(Situation situation, Answer plan, List<Action> actions);

    /** What a PM does under this policy. */
    PmEffect pmEffect();

    /** The gist of an optimum, as the end of a sentence that starts "Under this policy, ". */
    String describe(Answer best, Words words);

    /** The optimum, brought within a limit on the usage between services. */
    default Answer capped(Situation situation, Answer best, double limit) {
        return best.cappedBy(every(situation, limit));
    }

    /** The work to do when a date calls for a service, and so ends a period of that much usage before its time. */
    default ActionKind forcedAt(Situation situation, double period) {
        return ActionKind.PM;
    }

    /** The actions if the next one came {@code shift} later, or sooner. */
    default List<Action> moved(Situation situation, List<Action> actions, double shift) {
        double by = Math.max(shift, -actions.get(0).after());
        return actions.stream()
                .map(action -> action.movedTo(action.after() + by, null))
                .toList();
    }

    /** The share of PMs that work. */
    default double effectiveProbability() {
        return 1;
    }

    /** The share of the lifetime's failures that end the asset; a typical one, where that depends on the age. */
    default double majorShare() {
        return 0;
    }

    default MajorShare majorShares() {
        return MajorShare.always(majorShare());
    }

    /** This policy, discounting at that rate for each unit of usage, if it can and has no rate of its own. */
    default Policy discounted(double rate) {
        return this;
    }

    /** Whether the lifetime is that until a major failure, so that minor ones say nothing about it. */
    default boolean ignoresMinorFailures() {
        return false;
    }

    /** How fast an asset wears at that spending on upkeep, against today. */
    default double pace(double spending) {
        return 1;
    }

    /** Whether it can plan only once the lifetime is known. */
    default boolean needsLifetime() {
        return true;
    }

    /** Whether it ever asks for a PM of its own accord. */
    default boolean plansPms() {
        return true;
    }

    /** Whether it ever asks for a replacement before a failure. */
    default boolean plansReplacements() {
        return false;
    }

    /** Whether it repeats one perfect PM for ever, with minimal repairs in between, as a {@link RenewalCycle} does. */
    default boolean repeatsPerfectPms() {
        return false;
    }

    /** What an action costs when it is done in the situation's state; 0 where that is not known. */
    default double priceOf(Situation situation, Action action) {
        Costs costs = situation.costs();
        return requireNonNullElse(action.kind() == ActionKind.PM ? costs.pm() : costs.replacement(), 0.0);
    }

    /** What failures cost between two actions, for a policy whose every action makes the asset as good as new. */
    default Optional<RenewalRisk> renewalRisk(Situation situation, Answer plan) {
        return Optional.empty();
    }

    /** Whether its interval was given and not optimised, so that an action may come sooner but never later. */
    default boolean fixesInterval() {
        return false;
    }

    /** For actions on a grid that early or late work does not shift: the share of a step by which one may be early and still count. */
    default Optional<Double> gridTolerance() {
        return Optional.empty();
    }

    /** Whether a plan covers the first of the missions alone. */
    default boolean plansOneMission() {
        return false;
    }

    /**
     * Prices one more mission: its repairs, and how much dearer it leaves the plan. A policy that plans by usage does no work during it here;
     * {@code Projection.passage} follows the plan through a mission.
     *
     * @param with the schedule that has it, for a policy that follows missions
     * @param index its place in that schedule
     */
    default Quote quote(Situation situation, Schedule with, int index) {
        return Quotes.byWear(this, situation, with.missions().get(index));
    }

    /** What following this policy through the missions would cost, if its costs stop where they do. */
    default Optional<Double> costOver(Situation situation, List<Mission> missions) {
        return Optional.empty();
    }

    /** Whether it plans for booked missions, and so expects an asset to run only on them. */
    default boolean followsMissions() {
        return false;
    }

    /** Whether its PMs go in the gaps between missions. */
    default boolean servicesBetweenMissions() {
        return false;
    }

    /** Whether it plans past the last booking, as if more would follow. */
    default boolean looksPastBookings() {
        return false;
    }

    /** The hours in the workshop that a PM of that effectiveness takes, where the policy knows. */
    default double downtime(@Nullable Double effectiveness) {
        return 0;
    }

    default Optional<Succession> successor() {
        return Optional.empty();
    }

    /** This policy with that successor, if it has a horizon and names none itself. */
    default Policy followedBy(Policy next) {
        return this;
    }

    /** The usage up to this policy's own horizon, if it has one. */
    default List<Mission> horizonOf(Situation situation) {
        return List.of();
    }

    /** This policy, or the one that has taken over from it at that age. */
    default Policy inForceAt(double age) {
        return successor()
                .filter(next -> age >= next.age())
                .map(next -> next.policy().inForceAt(age))
                .orElse(this);
    }

    /** The date by which the next PM is due whatever the usage, for a policy that follows the calendar too. */
    default Optional<ZonedDateTime> deadline(ZonedDateTime lifeStart, ZonedDateTime lastService) {
        return Optional.empty();
    }

    /** This policy with any calendar rule turned into usage, for where there are no dates. */
    default Policy inUsage(@Nullable Double usagePerDay) {
        return this;
    }
}
