package io.fettle.domain.review;

import io.fettle.common.text.Figures;
import io.fettle.domain.asset.Step;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.plan.Due;
import io.fettle.model.InvalidField;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.policy.Action;
import io.fettle.model.policy.ActionKind;
import io.fettle.model.policy.Answer;
import io.fettle.model.policy.Mission;
import io.fettle.model.policy.Policy;
import io.fettle.model.policy.Schedule;
import io.fettle.model.policy.Situation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The jobs of a clock that is planned again after each job, before each mission and at each new fit, and that no failure renews. */
final class ListedJobs implements JobRule {
    private static final int MOST_JOBS = 20_000;

    /** A lease is planned for the coming mission, and this many like its last ones. */
    private static final int TYPICAL_MISSIONS = 10;

    private record Listed(int leg, double usage, Action job) {}

    private final AdvisedUnit unit;
    private final List<Listed> jobs = new ArrayList<>();
    private final List<Mission> missions = new ArrayList<>();

    /** Each at its usage. */
    private final Deque<Action> ahead = new ArrayDeque<>();

    private AssetState state = AssetState.NEW;
    private double downtime;

    ListedJobs(AdvisedUnit unit) {
        this.unit = unit;
        for (int i = 0; i < unit.legs().size(); i++) {
            Leg leg = unit.legs().get(i);
            AdvisedUnit.Known known = unit.known().get(i);
            ClassSpec spec = known.period().spec();
            if (i > 0 && unit.legs().get(i - 1).step().kind() == Step.Kind.MISSION) {
                missions.add(missionFrom(i, spec));
            }
            if (!known.advised()) {
                state = leg.brokenDown() ? leg.step().after(spec, state) : leg.through(spec, state);
                ahead.clear();
                continue;
            }
            goThrough(i, leg, known);
            if (!Replay.dropsJob(leg, spec.policy())) {
                state = leg.step().after(spec, state);
            }
        }
    }

    @Override
    public @Nullable Due next(int leg, double usage, int done, AssetState now, ClassSpec spec) {
        Listed next = done < jobs.size() ? jobs.get(done) : null;
        return next == null || next.leg() > leg ? null : new Due(Math.max(0, next.usage() - usage), next.job());
    }

    private void goThrough(int index, Leg leg, AdvisedUnit.Known known) {
        ClassSpec spec = known.period().spec();
        double usage = leg.startUsage();
        double end = leg.step().run().until();
        Policy policy = spec.policyOf(null).inForceAt(state.age());
        Leg before = unit.legs().get(Math.max(0, index - 1));
        if (policy.followsMissions() ? before.step().kind() == Step.Kind.MISSION : isNews(index, before)) {
            plan(policy, known, usage, 0);
        }
        while (true) {
            Action next = ahead.peekFirst();
            double toJob = next == null ? Double.POSITIVE_INFINITY : Math.max(0, next.after() - usage);
            double toHandover = policy.successor()
                    .map(it -> Math.max(0, it.age() - state.age()))
                    .orElse(Double.POSITIVE_INFINITY);
            double run = Math.min(toJob, toHandover);
            if (usage + run >= end) {
                state = leg.run(spec, state, Math.max(0, end - usage));
                return;
            }
            state = leg.run(spec, state, run);
            usage += run;
            if (toJob <= toHandover) {
                Action job = ahead.removeFirst();
                list(new Listed(index, usage, job), policy, spec);
                policy = job.kind() == ActionKind.REPLACEMENT ? spec.policyOf(null) : policy;
            } else {
                policy = policy.successor().orElseThrow().policy();
                ahead.clear();
            }
            if (!policy.followsMissions() && ahead.isEmpty()) {
                plan(policy, known, usage, RenewalRule.SOONEST);
            }
        }
    }

    /** Whether the plan was made without something that is known at the start of that leg. */
    private boolean isNews(int index, Leg before) {
        AdvisedUnit.Known last = unit.known().get(Math.max(0, index - 1));
        return index == 0
                || !last.advised()
                || !last.period().from().equals(unit.known().get(index).period().from())
                || Step.Kind.WORK.contains(before.step().kind())
                || before.step().kind() == Step.Kind.RESTATEMENT;
    }

    private void list(Listed listed, Policy policy, ClassSpec spec) {
        if (jobs.size() == MOST_JOBS) {
            throw new InvalidField(
                    "policy", "would need more than " + Figures.number(MOST_JOBS) + " jobs on one asset");
        }
        jobs.add(listed);
        downtime += policy.downtime(listed.job().effectiveness());
        state = Replay.after(listed.job(), spec, state);
    }

    private void plan(Policy policy, AdvisedUnit.Known known, double usage, double soonestShare) {
        ahead.clear();
        if (policy.followsMissions() && missions.isEmpty()) {
            return;
        }
        Situation situation = known.situation(state);
        Answer plan = policy.plan(policy.followsMissions() ? situation.with(schedule(policy)) : situation);
        double soonest =
                soonestShare * Objects.requireNonNullElse(plan.measures().interval(), 0.0);
        double start =
                usage + plan.next().map(it -> Math.max(0, soonest - it.after())).orElse(0.0);
        plan.actions().stream()
                .filter(it -> it.beforeMission() == null || it.beforeMission() == 0)
                .forEach(it -> ahead.add(it.movedTo(start + it.after(), null)));
    }

    /** The coming mission's real length and severity stand for its booking. */
    private Schedule schedule(Policy policy) {
        List<Mission> coming = new ArrayList<>(List.of(missions.get(missions.size() - 1)));
        if (policy.servicesBetweenMissions()) {
            List<Mission> recent = missions.subList(Math.max(0, missions.size() - TYPICAL_MISSIONS), missions.size());
            double usage = recent.stream().mapToDouble(Mission::duration).sum();
            double strain = recent.stream()
                    .mapToDouble(it -> it.duration() * it.severity())
                    .sum();
            coming.addAll(Collections.nCopies(
                    TYPICAL_MISSIONS, Mission.of(usage / recent.size(), usage > 0 ? strain / usage : 1)));
        }
        double span = Stream.concat(missions.stream().limit(missions.size() - 1L), coming.stream())
                .mapToDouble(Mission::duration)
                .sum();
        return new Schedule(coming, span, downtime, 0, 0, null);
    }

    /** It lasts until the next begins. */
    private Mission missionFrom(int first, ClassSpec spec) {
        double usage = 0;
        double strain = 0;
        for (Leg leg : unit.legs().subList(first, unit.legs().size())) {
            usage += leg.usage();
            strain += leg.usage() * leg.step().run().severityUnder(spec);
            if (leg.step().kind() == Step.Kind.MISSION) {
                break;
            }
        }
        return Mission.of(usage, usage > 0 ? strain / usage : 1);
    }
}
