package io.fettle.model.forecast;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.model.InvalidField;
import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.lifetime.Weibull;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Mission;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Schedule;
import io.fettle.model.policy.Situation;
import java.time.ZonedDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The runs and jobs ahead of an asset that follows its plan, and is planned again whenever the listed actions run out. */
final class Course {
    private static final int MOST_JOBS = 5000;

    /** A PM that is too weak to satisfy the policy is repeated after this share of an interval, and not at once. */
    private static final double SOONEST = 0.05;

    sealed interface Piece {}

    record Run(Slice when, double usage, Policy policy) implements Piece {}

    /** @param effect absent for a replacement */
    record Job(
            Slice when,
            Action action,
            double cost,
            @Nullable PmEffect effect) implements Piece {
        AssetState apply(Lifetime lifetime, AssetState state) {
            return effect == null
                    ? AssetState.NEW
                    : action.doesNothing() ? state : effect.apply(lifetime, state, action.effectiveness());
        }
    }

    private final Prospect.Regime regime;
    private final Horizon horizon;
    private final List<Slice> slices;
    private final Situation first;
    private final Lifetime law;
    private final Optional<LeaseHabit> habit;
    private final List<Piece> pieces = new ArrayList<>();
    private final Drift drift;
    private final IntPredicate missed;

    /** The age at which a unit leaves, where its policy ends at a horizon and none follows. One that is older has been kept. */
    private final double lastAge;

    /** At the start of each slice, and at the end of the last. */
    private final List<AssetState> states = new ArrayList<>();

    /** Each at its usage from the start. */
    private final Deque<Action> ahead;

    private final Deque<Arrangement.Visited.Job> visits = new ArrayDeque<>();

    private Policy policy;
    private AssetState state;
    private ZonedDateTime lifeStart;
    private double position;
    private double interval;
    private double deadline;
    private int index;
    private int jobs;
    private int chances;

    /** By how many gaps missed PMs have put off the listed ones. */
    private int putOff;

    /** Until the next job has been done or left out. */
    private @Nullable Arrangement arrangement;

    /** The usage since the last PM that no longer counts towards the limit, as its job was cancelled. */
    private double excused;

    /**
     * @param drift is told of the jobs that usage times
     * @param missed which jobs are not done, by their number from 0 among those that nobody has arranged
     */
    Course(Prospect prospect, Horizon horizon, List<Slice> slices, Drift drift, IntPredicate missed) {
        this.missed = missed;
        this.drift = drift;

        regime = prospect.regime();
        this.horizon = horizon;
        this.slices = slices;
        first = prospect.situation();
        law = requireNonNullElse(first.lifetime(), new Weibull(1, 1));
        policy = prospect.inForce();
        state = first.state();
        lifeStart = prospect.lifeStart();
        lastAge = policy.horizonOf(first).stream()
                .filter(it -> policy.successor().isEmpty())
                .mapToDouble(it -> state.age() + it.duration())
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
        ahead = new ArrayDeque<>(prospect.plan().actions());
        interval = requireNonNullElse(prospect.plan().measures().interval(), 0.0);
        deadline = deadlineAfter(prospect.lastService());
        habit = LeaseHabit.of(policy, first.schedule(), prospect.plan().actions());
        arrangement = prospect.arrangement();
        if (arrangement instanceof Arrangement.Dated dated && dated.listed()) {
            ahead.pollFirst();
        } else if (arrangement instanceof Arrangement.Visited visited) {
            visits.addAll(visited.jobs());
        }
        for (index = 0; index < slices.size(); index++) {
            Slice slice = slices.get(index);
            Integer mission = slice.spell().mission();
            states.add(state);
            if (slice.opensSpell() && mission != null && slice.month() >= 0 && regime.plansMissions(policy)) {
                prepare(slice, mission);
            }
            if (arrangement instanceof Arrangement.Visited) {
                visit(slice);
            } else {
                goThrough(slice);
            }
        }
        states.add(state);
        prepareBeyond(prospect.spells());
    }

    /** Where the last month ends in a gap, the PM for the mission after it may lie within that month. */
    private void prepareBeyond(List<Spell> spells) {
        Slice last = slices.isEmpty() ? null : slices.get(slices.size() - 1);
        if (last != null
                && last.month() >= 0
                && last.spell().mission() == null
                && regime.plansMissions(policy)
                && policy.servicesBetweenMissions()) {
            spells.stream()
                    .filter(it -> it.mission() != null
                            && it.start().isAfter(last.spell().start()))
                    .findFirst()
                    .filter(it -> !it.booked())
                    .ifPresent(it -> prepare(
                            new Slice(it, last.month(), horizon.daysTo(it.start()), 0, true),
                            requireNonNull(it.mission())));
        }
    }

    List<Piece> pieces() {
        return pieces;
    }

    /** At the start of that slice, if no repair changes it. */
    AssetState stateAt(int slice) {
        return states.get(slice);
    }

    private void prepare(Slice slice, int mission) {
        double duration =
                slice.spell().usagePerDay() * (horizon.daysTo(slice.spell().end()) - slice.from());
        if (policy.plansOneMission()
                && (mission > 0 || first.schedule().missions().isEmpty())) {
            ahead.clear();
            queue(
                    policy.plan(situation(1)
                            .with(Schedule.of(
                                    List.of(Mission.of(duration, slice.spell().severity()))))),
                    0);
        }
        Action next = ahead.peekFirst();
        boolean awaited = arrangement instanceof Arrangement.Dated;
        if (next != null && next.beforeMission() != null && next.beforeMission() + putOff <= mission) {
            // A rule in months may have taken this gap already.
            boolean wanted = !awaited && (jobs == 0 || state.sincePm() > 0);
            if (wanted && isMissed()) {
                putOff++;
                return;
            }
            ahead.removeFirst();
            if (wanted) {
                carryOutBefore(next, slice);
            }
        } else if (next == null
                && !awaited
                && policy.servicesBetweenMissions()
                && mission >= first.schedule().missions().size()) {
            boolean passesLimit = state.sincePm() > 0 && state.sincePm() + duration > limit();
            habit.flatMap(it -> it.pmBefore(duration, state.sincePm()))
                    .filter(pm -> !passesLimit || !pm.doesNothing())
                    .or(() -> Optional.of(Action.pmAt(0)).filter(it -> passesLimit))
                    .filter(pm -> !isMissed())
                    .ifPresent(pm -> carryOutBefore(pm, slice));
        }
    }

    /** With no booking in hand, a plan has the PM due as soon as the asset is back, since the next mission can come on any day. */
    private void carryOutBefore(Action pm, Slice mission) {
        int first = index;
        while (!mission.spell().booked()
                && first > 0
                && slices.get(first - 1).month() >= 0
                && slices.get(first - 1).spell().mission() == null) {
            first--;
        }
        Slice gap = slices.get(first);
        carryOut(
                pm,
                new Slice(mission.spell(), gap.month(), gap.from(), gap.days(), false),
                gap.from(),
                mission.spell().booked());
    }

    private void goThrough(Slice slice) {
        double rate = slice.spell().usagePerDay();
        double end = slice.from() + slice.days();
        double time = slice.from();
        if (arrangement instanceof Arrangement.Dated dated
                && slice.month() >= 0
                && horizon.daysTo(dated.time()) < end) {
            time = Math.max(time, horizon.daysTo(dated.time()));
            run(slice, (time - slice.from()) * rate);
            keep(dated, slice, time);
        }
        while (slice.month() >= 0 && !(arrangement instanceof Arrangement.Dated)) {
            double toAction = daysFor(usageToAction(slice), rate);
            double toHandover =
                    daysFor(policy.successor().map(Policy.Succession::age).orElse(lastAge) - state.age(), rate);
            double wait = Math.min(Math.max(0, deadline - time), Math.min(toAction, toHandover));
            if (time + wait >= end) {
                break;
            }
            run(slice, wait * rate);
            time += wait;
            if (wait == toAction && !ahead.isEmpty()) {
                attempt(ahead.removeFirst(), slice, time, false);
            } else if (wait == toHandover && policy.successor().isEmpty()) {
                handBack(slice, time);
            } else if (wait == toHandover) {
                policy = policy.successor().orElseThrow().policy();
                ahead.clear();
                deadline =
                        deadlineAfter(horizon.after(time - (rate > 0 ? Math.min(36_525, state.sincePm() / rate) : 0)));
                replan(0);
            } else {
                // A date or a limit has come first, and takes the place of the work that was planned by usage.
                if (!regime.plansMissions(policy)) {
                    ahead.clear();
                }
                attempt(
                        Action.at(policy.forcedAt(situation(severityAhead()), state.sincePm()), 0),
                        slice,
                        time,
                        time >= deadline - 1e-6);
            }
        }
        run(slice, (end - time) * rate);
    }

    private void visit(Slice slice) {
        double end = slice.from() + slice.days();
        double time = slice.from();
        while (slice.month() >= 0
                && !visits.isEmpty()
                && horizon.daysTo(visits.getFirst().time()) < end) {
            Arrangement.Visited.Job next = visits.removeFirst();
            double start = Math.max(time, horizon.daysTo(next.time()));
            run(slice, (start - time) * slice.spell().usagePerDay());
            time = start;
            double price = next.included() ? 0 : policy.priceOf(situation(1), next.action());
            if (!isMissed()) {
                note(next.action(), price + next.stopCost(), slice, time, next.dated());
            }
        }
        run(slice, (end - time) * slice.spell().usagePerDay());
    }

    /** The job stands for all that fell due before it. Between missions, it is the next lessee's. */
    private void keep(Arrangement.Dated dated, Slice slice, double time) {
        arrangement = null;
        boolean forMissions = regime.plansMissions(policy);
        ahead.removeIf(it -> !forMissions || (it.beforeMission() == null && it.after() <= position));
        Spell served = slices.subList(index, slices.size()).stream()
                .map(Slice::spell)
                .filter(it -> forMissions && it.booked())
                .findFirst()
                .orElse(slice.spell());
        carryOut(dated.job(), new Slice(served, slice.month(), slice.from(), slice.days(), false), time, true);
    }

    /** Work that waits for a mission is not due while the asset stands idle. With nothing listed, the limit still holds. */
    private double usageToAction(Slice slice) {
        Action next = ahead.peekFirst();
        if (next == null) {
            return limit() - state.sincePm();
        }
        boolean waits = next.beforeMission() != null
                || (regime.plansMissions(policy)
                        && policy.plansOneMission()
                        && next.overdueBy() == 0
                        && slice.spell().mission() == null);
        return waits ? Double.POSITIVE_INFINITY : next.after() - position;
    }

    private static double daysFor(double usage, double rate) {
        return usage <= 0 ? 0 : usage / rate;
    }

    private void run(Slice slice, double usage) {
        if (usage > 0) {
            pieces.add(new Run(slice, usage, policy));
            state = Ageing.run(
                    law,
                    state,
                    usage,
                    first.lifetime() == null ? 1 : slice.spell().severity());
            position += usage;
        }
    }

    /** A new unit takes its place, whose price is no cost of maintenance. */
    private void handBack(Slice slice, double time) {
        countJob();
        pieces.add(new Job(slice, Action.at(ActionKind.REPLACEMENT, 0), 0, null));
        state = AssetState.NEW;
        lifeStart = horizon.after(time);
        deadline = deadlineAfter(lifeStart);
        excused = 0;
        ahead.clear();
        replan(0);
    }

    private boolean isMissed() {
        return !(arrangement instanceof Arrangement.Cancelled) && missed.test(chances++);
    }

    private void attempt(Action planned, Slice slice, double time, boolean dated) {
        if (isMissed()) {
            countJob();
            leaveOut(time);
        } else {
            carryOut(planned, slice, time, dated);
        }
    }

    private void countJob() {
        if (++jobs > MOST_JOBS) {
            throw new InvalidField("policy", "would need more than " + MOST_JOBS + " jobs in the months ahead");
        }
    }

    /** @param dated whether a rule in months or a booking fixes its day */
    private void carryOut(Action planned, Slice slice, double time, boolean dated) {
        if (arrangement instanceof Arrangement.Cancelled) {
            leaveOut(time);
            return;
        }
        countJob();
        Baseline baseline = regime.baseline();
        Action action = baseline == null ? planned : baseline.doing(policy, planned);
        double price = baseline == null
                ? policy.priceOf(situation(1), action)
                : baseline.priceOf(policy, situation(1), action);
        note(action, price + regime.stops().planned(), slice, time, dated);
        ZonedDateTime date = horizon.after(time);
        if (action.kind() == ActionKind.REPLACEMENT) {
            policy = regime.policy();
        }
        if (!action.doesNothing()) {
            deadline = deadlineAfter(date);
            excused = 0;
        }
        if (ahead.isEmpty()) {
            replan(SOONEST);
        }
    }

    private void note(Action action, double cost, Slice slice, double time, boolean dated) {
        boolean replaced = action.kind() == ActionKind.REPLACEMENT;
        var job = new Job(
                slice, action, cost, replaced ? null : requireNonNullElse(regime.pmEffect(), policy.pmEffect()));
        pieces.add(job);
        if (replaced) {
            drift.noteEndOfLife(slice.month(), time, time - horizon.daysTo(lifeStart.toInstant()), cost);
            lifeStart = horizon.after(time);
        } else if (!dated) {
            drift.note(slice.month(), time, cost, cost);
        }
        state = job.apply(law, state);
    }

    private void leaveOut(double time) {
        arrangement = null;
        excused = state.sincePm();
        deadline = deadlineAfter(horizon.after(time));
        if (!regime.plansMissions(policy)) {
            ahead.clear();
            replan(1);
        }
    }

    private void replan(double soonestShare) {
        if (!regime.plansMissions(policy)) {
            Answer answer = regime.plan(policy, situation(severityAhead()));
            interval = requireNonNullElse(answer.measures().interval(), interval);
            queue(answer, soonestShare * interval);
        }
    }

    private void queue(Answer answer, double soonest) {
        double start = position
                + answer.next().map(it -> Math.max(0, soonest - it.after())).orElse(0.0);
        answer.actions().forEach(action -> ahead.add(action.movedTo(start + action.after(), null)));
    }

    /** The mean over about one interval from here. */
    private double severityAhead() {
        double usage = 0;
        double strain = 0;
        for (int i = index; i < slices.size() && usage <= interval; i++) {
            usage += slices.get(i).usage();
            strain += slices.get(i).usage() * (slices.get(i).spell().severity() - first.severity());
        }
        return usage > 0 ? Math.max(1e-3, Math.min(1e3, first.severity() + strain / usage)) : first.severity();
    }

    private Situation situation(double severity) {
        return new Situation(first.lifetime(), first.costs(), state, severity, Schedule.NONE, first.limit());
    }

    private double limit() {
        return excused + requireNonNullElse(first.limit(), Double.POSITIVE_INFINITY);
    }

    private double deadlineAfter(ZonedDateTime service) {
        return regime.deadline(policy, lifeStart, service)
                .map(date -> horizon.daysTo(date.toInstant()))
                .orElse(Double.POSITIVE_INFINITY);
    }
}
