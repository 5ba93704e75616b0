package io.fettle.model.policy;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.ageing.Ageing;
import java.util.List;

/** Quotes for the policies that do not plan missions themselves. */
final class Quotes {
    private Quotes() {}

    /** The cheaper of going as it is and going after a PM. */
    static Quote byWear(Policy policy, Situation situation, Mission mission) {
        double before = costToGo(policy, situation);
        Quote asItIs = run(policy, situation, mission, -before, false);
        Double pm = situation.costs().pm();
        if (pm == null || situation.state().sincePm() == 0) {
            return asItIs;
        }
        Quote serviced = run(
                policy,
                situation.with(policy.pmEffect().apply(situation.law(), situation.state(), null)),
                mission,
                pm - before,
                true);
        return situation.keepsLimit(List.of(), mission.duration()) ? asItIs.or(serviced) : serviced;
    }

    static double costToGo(Policy policy, Situation situation) {
        Answer plan = policy.plan(situation);
        return requireNonNullElse(policy.assess(situation, plan, plan.actions()).cost(), 0.0);
    }

    static Situation after(Situation situation, Mission mission) {
        return situation.with(Ageing.run(situation.law(), situation.state(), mission.duration(), mission.severity()));
    }

    /** The failures to expect on a mission with no PM in it. */
    static double failuresOn(Policy policy, Situation situation, Mission mission) {
        return Ageing.expectedFailures(
                situation.law(),
                situation.state(),
                mission.duration(),
                mission.severity(),
                policy.effectiveProbability());
    }

    private static Quote run(Policy policy, Situation start, Mission mission, double besides, boolean pmFirst) {
        FailureMix.Expected expected = start.mix(MajorShare.NONE)
                .on(start.law(), start.state(), mission.duration(), mission.severity(), policy.effectiveProbability());
        return Quote.of(
                besides + expected.repairs() + costToGo(policy, after(start, mission)), expected.failures(), pmFirst);
    }
}
