package io.fettle.domain.forecast;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.time.Days;
import io.fettle.domain.advice.Advice;
import io.fettle.domain.advice.ConditionAdvice;
import io.fettle.domain.advice.Itinerary;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.MissionLog;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.asset.TrackedItem;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.order.CurrentOrder;
import io.fettle.domain.planning.PlanDecision;
import io.fettle.domain.planning.Planning;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.forecast.Figure;
import io.fettle.model.forecast.Passage;
import io.fettle.model.forecast.Tally;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.Measures;
import io.fettle.model.policy.Mission;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Quote;
import io.fettle.model.policy.Schedule;
import io.fettle.model.policy.Situation;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Prices a mission that is not booked yet, by following the asset's forecast through it as if it were. */
public final class Quoting {

    /** No id can be this, so the proposed mission and its lessee cannot be taken for others. */
    public static final String PROPOSED = "..";

    private static final double MOST_YEARS = 100;

    private final PlanningSubject unbooked;
    private final Advice advice;
    private final Itinerary.Leg leg;
    private final int index;
    private final Passage passage;

    private Quoting(PlanningSubject unbooked, Advice advice, Passage passage) {
        this.unbooked = unbooked;
        this.advice = advice;
        this.passage = passage;
        index = advice.itinerary().indexOf(PROPOSED).orElseThrow();
        leg = advice.itinerary().leg(index).orElseThrow();
    }

    /**
     * @param proposed with {@link #PROPOSED} as its id and its lessee
     * @throws InvalidField if the class lacks what that takes
     */
    public static MissionQuote of(PlanningSubject subject, List<CurrentOrder> orders, Booking proposed) {
        ClassSpec spec = subject.spec();
        if (spec.allItems().isEmpty()) {
            Require.present("lifetime", spec.lifetime(), "a quote needs it");
        }
        if (spec.lifetime() != null
                && !spec.pricesAllOf(subject.isCostedApart() ? subject.costedPolicy() : subject.policy())) {
            Require.present("costs.repair", spec.wholeCosts().repair(), "a quote needs it");
        }
        TrackedAsset asset = subject.asset().booked(proposed);
        Optional<MissionLog.Sketch> typical = asset.missionLog().typical();
        var unbooked = new PlanningSubject(subject.asset(), spec, typical, subject.standing(), subject.now());
        var booked = new PlanningSubject(asset, spec, typical, subject.standing(), subject.now());
        PlanDecision decided = Planning.required(booked);
        Itinerary itinerary = booked.itinerary();
        Itinerary.Leg leg = itinerary
                .leg(itinerary.indexOf(PROPOSED).orElse(Integer.MAX_VALUE))
                .filter(it -> Days.between(subject.now(), it.end()) <= 365.25 * MOST_YEARS)
                .orElseThrow(() -> new InvalidField(
                        "endsAt", "must be within " + (int) MOST_YEARS + " years, with the asset's other bookings"));
        var costing = new Costing(decided, orders);
        MissionQuote sum = costing.passage(PROPOSED, leg.end()).stream()
                .map(it -> quote(unbooked, costing, it))
                .reduce(MissionQuote::plus)
                .orElseThrow(() -> new InvalidField("items", "have no plan to quote from"));
        return decided.visits().isEmpty()
                ? sum
                : sum.withJobFirst(decided.plan()
                        .firstJob()
                        .filter(it -> it.dueWithin(0, leg.start()))
                        .isPresent());
    }

    /** With no law to tell what wear is worth, a mission bears its share of the work, by its usage. */
    private static MissionQuote quote(PlanningSubject machine, Costing costing, Costing.ClockPassage way) {
        Optional<TrackedItem> item = way.costing()
                .clock()
                .item()
                .flatMap(it -> machine.asset().others().item(it.id()));
        var quoting = new Quoting(
                item.flatMap(machine::of).orElse(machine), way.costing().advice(), way.passage());
        return quoting.advice.situation().lifetime() != null
                ? quoting.quote()
                : quoting.quote(
                        costing.rateOf(way.costing()) * quoting.usage()
                                - way.passage().tally().totalCost(),
                        false,
                        null,
                        true);
    }

    private double usage() {
        return unbooked.spec().followsCalendar()
                ? Days.between(leg.start(), leg.end())
                : leg.mission().duration();
    }

    private MissionQuote quote() {
        Policy policy = advice.policy();
        if (policy.plansOneMission()) {
            Quote own = policy.quote(
                    advice.situation().with(passage.before().get(0).state()), Schedule.of(List.of(leg.mission())), 0);
            return quote(0, own.pmFirst() || isPreparedFor(), own.successProbability(), own.feasible());
        }
        if (policy.servicesBetweenMissions()) {
            Situation without = advice.situation().with(unbooked.itinerary().schedule(policy, unbooked.limitDate()));
            Quote whole = policy.quote(without, advice.situation().schedule(), index);
            return quote(
                    whole.extraCost() - costInLease(whole),
                    whole.pmFirst() && passage.tally().total(Figure.PM) > 0,
                    null,
                    whole.feasible());
        }
        double usageBefore = advice.outlook().usageAt(leg.start()) - advice.origin();
        boolean dueBefore =
                advice.answer().next().filter(it -> it.after() <= usageBefore).isPresent();
        return quote(
                advice.condition().filter(ConditionAdvice::replacesAge).isPresent() ? wearByShare() : wearByUsage(),
                dueBefore,
                passage.survival(),
                true);
    }

    private MissionQuote quote(double wear, boolean pmFirst, @Nullable Double success, boolean feasible) {
        Tally tally = passage.tally();
        double planned = tally.total(Figure.PM) + tally.total(Figure.REPLACEMENT) + tally.total(Figure.UPKEEP);
        double failures = tally.total(Figure.REPAIR) + tally.total(Figure.MAJOR_FAILURE);
        return new MissionQuote(
                planned + failures + wear,
                planned,
                failures,
                wear,
                tally.total(Figure.FAILURES),
                pmFirst,
                success,
                feasible);
    }

    private boolean isPreparedFor() {
        return index == 0
                && advice.answer().next().filter(it -> it.after() == 0).isPresent();
    }

    /** The part of a lease's whole plan that falls to this mission. The rest of what the mission adds to that plan is its wear. */
    private double costInLease(Quote whole) {
        Situation situation = advice.situation();
        double[] starts = situation.schedule().starts();
        return requireNonNull(situation.costs().repair()) * whole.expectedFailures()
                + advice.answer().actions().stream()
                        .filter(it -> it.after() >= starts[index] && it.after() < starts[index + 1])
                        .mapToDouble(it -> advice.policy().priceOf(situation, it))
                        .sum();
    }

    /** Symptoms may call a job at any time, so a mission bears the long-run cost of its usage, and more for harder work. */
    private double wearByShare() {
        Measures measures = advice.answer().measures();
        double rate =
                requireNonNull(measures.costRate()) + unbooked.spec().visitCost() / requireNonNull(measures.interval());
        double worn = unbooked.spec()
                .run(
                        AssetState.NEW,
                        usage(),
                        leg.mission().severity() / unbooked.asset().pace().severity())
                .virtualAge();
        return rate * worn - passage.tally().totalCost();
    }

    /** The mission uses up part of a warranty, which the plan would have paid for anyway: that share is no saving. */
    private double wearByUsage() {
        double left = advice.policy().horizonOf(usual(passage.before().get(0).state())).stream()
                .mapToDouble(Mission::duration)
                .sum();
        double kept = left == 0 ? 1 : Math.max(0, 1 - leg.mission().duration() / left);
        // A unit that leaves on the mission hands its wear on to nobody, and the next one's warranty is not this
        // mission's.
        boolean leaves = kept == 0 && advice.policy().successor().isEmpty();
        return leaves ? 0 : costToGo(passage.after()) - kept * costToGo(passage.before());
    }

    private double costToGo(List<Passage.Likely> states) {
        return states.stream()
                .mapToDouble(it -> it.chance() * costToGo(it.state()))
                .sum();
    }

    /** Up to the policy's horizon if it has one, and else against a new asset. */
    private double costToGo(AssetState state) {
        // Under a present rule where failures end the unit, only the class's own policy can value the wear.
        Policy costed = unbooked.costedPolicy();
        Policy policy = (costed.majorShare() > 0 && !costed.followsMissions() ? costed : unbooked.lifelongPolicy())
                .inForceAt(state.age());
        Policy inUsage = advice.perDay().map(policy::inUsage).orElse(policy);
        Situation worn = usual(state);
        Situation fresh = worn.with(AssetState.NEW.withRiskFactor(state.riskFactor()));
        return costToGo(inUsage, worn) - (inUsage.horizonOf(fresh).isEmpty() ? costToGo(inUsage, fresh) : 0);
    }

    private static double costToGo(Policy policy, Situation situation) {
        Answer plan = policy.plan(situation);
        return requireNonNullElse(policy.assess(situation, plan, plan.actions()).cost(), 0.0);
    }

    private Situation usual(AssetState state) {
        Situation situation =
                unbooked.spec().situation(state, unbooked.asset().pace().severity());
        Limits limits = unbooked.spec().ownLimits();
        return limits == null
                ? situation
                : advice.perDay()
                        .map(it -> situation.limitedTo(limits.inUsage(it)))
                        .orElse(situation);
    }
}
