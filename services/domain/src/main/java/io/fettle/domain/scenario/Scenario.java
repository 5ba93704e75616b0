package io.fettle.domain.scenario;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.advice.PlanningMode;
import io.fettle.domain.catalog.VisitTerms;
import io.fettle.domain.plan.YearAhead;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.Law;
import io.fettle.model.ageing.RepairEffect;
import io.fettle.model.forecast.Horizon;
import io.fettle.model.forecast.Projection;
import io.fettle.model.forecast.Prospect;
import io.fettle.model.forecast.Spell;
import io.fettle.model.forecast.Tallies;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Costs;
import io.fettle.model.policy.FixedInterval;
import io.fettle.model.policy.Limits;
import io.fettle.model.policy.Mission;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Saving;
import io.fettle.model.policy.Schedule;
import io.fettle.model.policy.Situation;
import io.fettle.model.policy.Timing;
import io.fettle.model.visits.Inclusions;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A question to a policy about an asset that is not tracked, or about the visits of a machine of several items.
 *
 * @param baseline what the saving is measured against, in place of doing nothing
 * @param delay a delay of the next action to price, in usage
 * @param costCurve whether to give the cost of other timings of the next action
 * @param alternatives further policies for a {@link Comparison}
 * @param items in place of one policy and what goes with it
 * @param inWorkshop whether a visit now is already paid for
 * @param horizon the usage from now after which nothing matters
 */
public record Scenario(
        @Nullable Lifetime lifetime,
        @Nullable Costs costs,
        @Nullable Policy policy,
        @Nullable State state,
        @Nullable Double severity,
        @Nullable List<Hire> missions,
        @Nullable Limits limits,
        @Nullable Double usagePerDay,
        @Nullable FixedInterval baseline,
        @Nullable Double delay,
        @Nullable Boolean costCurve,
        @Nullable List<Policy> alternatives,
        @Nullable List<ScenarioItem> items,
        @Nullable VisitTerms visit,
        @Nullable Boolean inWorkshop,
        @Nullable Double horizon) {
    public static final int MOST_MISSIONS = 2000;

    private static final int MOST_ALTERNATIVES = 20;

    private static final String NEEDS_ITEMS = "goes only with items";
    private static final String FOR_EACH_ITEM = "cannot go with items: give it for each item";
    private static final String FOR_ONE_POLICY = "cannot go with items: it is a question about one policy";

    /** A scenario has no dates, so any year of 365 days will do. */
    private static final ZonedDateTime ANY_NEW_YEAR = ZonedDateTime.parse("2001-01-01T00:00:00Z");

    /** Whatever is left out is as on a new asset. */
    public record State(
            @Nullable Double age,
            @Nullable Double virtualAge,
            @Nullable Double sincePm,
            @Nullable Double hazardOffset,
            @Nullable Double riskFactor) {
        public State {
            Require.notNegative("age", age);
            Require.notNegative("virtualAge", virtualAge);
            Require.notNegative("sincePm", sincePm);
            Require.notNegative("hazardOffset", hazardOffset);
            Require.between("riskFactor", riskFactor, 1e-6, 1e6);
        }

        AssetState complete() {
            double since = requireNonNullElse(sincePm, 0.0);
            return new AssetState(
                    requireNonNullElse(age, 0.0),
                    requireNonNullElse(virtualAge, 0.0),
                    since,
                    requireNonNullElse(hazardOffset, 0.0),
                    requireNonNullElse(riskFactor, 1.0),
                    since);
        }
    }

    /** A mission, whose severity is the scenario's unless it has its own. */
    public record Hire(double duration, @Nullable Double severity) {
        public Hire {
            Require.between("duration", duration, 1e-9, Require.LARGEST);
            Require.severity("severity", severity);
        }
    }

    public Scenario {
        Require.severity("severity", severity);
        Require.positive("usagePerDay", usagePerDay);
        Require.positive("delay", delay);
        if (missions != null && missions.size() > MOST_MISSIONS) {
            throw new InvalidField("missions", "must be at most " + MOST_MISSIONS + ", but are " + missions.size());
        }
        if (alternatives != null && alternatives.size() > MOST_ALTERNATIVES) {
            throw new InvalidField("alternatives", "must be at most " + MOST_ALTERNATIVES);
        }
        Require.positive("horizon", horizon);
        if (items == null) {
            if (policy == null) {
                throw new InvalidField("policy", "is missing");
            }
            refuse("visit", visit, NEEDS_ITEMS);
            refuse("inWorkshop", inWorkshop, NEEDS_ITEMS);
            refuse("horizon", horizon, NEEDS_ITEMS);
        } else {
            if (items.isEmpty()) {
                throw new InvalidField("items", "must not be empty");
            }
            Inclusions.check(items, ScenarioItem::id, ScenarioItem::included);
            refuse("policy", policy, FOR_EACH_ITEM);
            refuse("lifetime", lifetime, FOR_EACH_ITEM);
            refuse("costs", costs, FOR_EACH_ITEM);
            refuse("state", state, FOR_EACH_ITEM);
            refuse("limits", limits, FOR_EACH_ITEM);
            refuse("baseline", baseline, FOR_ONE_POLICY);
            refuse("delay", delay, FOR_ONE_POLICY);
            refuse("costCurve", costCurve, FOR_ONE_POLICY);
            refuse("alternatives", alternatives, FOR_ONE_POLICY);
        }
    }

    private static void refuse(String field, @Nullable Object value, String problem) {
        if (value != null) {
            throw new InvalidField(field, problem);
        }
    }

    /** The policy of a scenario that has no items. */
    public Policy onlyPolicy() {
        if (policy == null) {
            throw new InvalidField("items", "cannot be compared: ask about one item, as a scenario of its own");
        }
        return policy;
    }

    /** This scenario, also asking about that delay and for the cost curve. */
    public Scenario asking(@Nullable Double otherDelay, boolean withCurve) {
        return new Scenario(
                lifetime,
                costs,
                policy,
                state,
                severity,
                missions,
                limits,
                usagePerDay,
                baseline,
                otherDelay == null ? delay : otherDelay,
                withCurve ? Boolean.TRUE : costCurve,
                alternatives,
                items,
                visit,
                inWorkshop,
                horizon);
    }

    public Situation situation() {
        double usual = requireNonNullElse(severity, 1.0);
        List<Mission> ahead = Stream.ofNullable(missions)
                .flatMap(List::stream)
                .map(hire -> Mission.of(hire.duration(), requireNonNullElse(hire.severity(), usual)))
                .toList();
        return new Situation(
                lifetime,
                requireNonNullElse(costs, Costs.UNKNOWN),
                state == null ? AssetState.NEW : state.complete(),
                usual,
                Schedule.of(ahead),
                limits == null ? null : limits.inUsage(usagePerDay));
    }

    public ScenarioAnswer answer() {
        if (items != null) {
            return MachineScenario.answer(this, items);
        }
        Situation situation = situation();
        Policy inForce = usable(onlyPolicy(), situation);
        Answer plan = inForce.plan(situation);
        FixedInterval habit = baseline == null ? null : baseline.inUsage(usagePerDay);
        return new ScenarioAnswer(
                plan.verdict(),
                plan.actions(),
                plan.measures(),
                saving(inForce, situation, plan, habit).orElse(null),
                delay == null
                        ? null
                        : Timing.shifted(inForce, situation, plan, delay).orElse(null),
                Boolean.TRUE.equals(costCurve) ? Timing.curve(inForce, situation, plan) : null,
                null,
                null);
    }

    /** Over the policy's own horizon if it has one, and else over the next twelve months. Only where usage has no pace is it the long run's. */
    private Optional<Saving> saving(Policy inForce, Situation situation, Answer plan, @Nullable FixedInterval habit) {
        if (usagePerDay == null || plan.measures().costRate() == null) {
            return Saving.of(inForce, situation, plan, habit == null ? null : habit.interval());
        }
        var year = new Horizon(ANY_NEW_YEAR, YearAhead.MONTHS);
        var use = new Spell(year.startOf(0), year.end(), usagePerDay, situation.severity(), null, null, false);
        var regime = new Prospect.Regime(inForce, limits == null ? null : new Limits(situation.limit(), null), null);
        var prospect = new Prospect(regime, inForce, situation, plan, ANY_NEW_YEAR, ANY_NEW_YEAR, List.of(use), false);
        var projection = new Projection(new Law(requireNonNull(lifetime), RepairEffect.MINIMAL, 0), List.of(), 0);
        try {
            if (habit == null
                    && inForce.every(situation, null).measures().cost().isEmpty()) {
                return Optional.empty();
            }
            Tallies tallies = projection.expected(prospect, year, 0);
            projection
                    .saving(tallies, prospect, habit, year, YearAhead.MONTHS, 0)
                    .addTo(tallies);
            return YearAhead.of(tallies.whole(), year.firstMonth()).flatMap(YearAhead::mean);
        } catch (InvalidField beyondComputing) {
            return Optional.empty();
        }
    }

    /** The policy as it applies here, where there are no dates. */
    Policy usable(Policy wanted, Situation situation) {
        Policy inForce = wanted.inForceAt(situation.state().age()).inUsage(usagePerDay);
        if (PlanningMode.of(inForce).lacksMissions(situation)) {
            throw new InvalidField("missions", "is missing: the policy needs at least one");
        }
        return inForce;
    }
}
