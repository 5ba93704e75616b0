package io.fettle.model.policy;

import io.fettle.model.InvalidField;
import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.lifetime.Lifetime;
import java.util.List;
import java.util.stream.IntStream;

/** An asset's way through some missions, by the one ageing calculation. */
final class Journey {
    private Journey() {}

    /** @param actions PMs in order, each placed by its {@code after}; those past the last mission do not count */
    static double expectedFailures(Situation situation, List<Mission> missions, List<Action> actions, PmEffect effect) {
        return expected(situation, missions, actions, effect, new FailureMix(MajorShare.NONE, 0, 0))
                .failures();
    }

    static FailureMix.Expected expected(
            Situation situation, List<Mission> missions, List<Action> actions, PmEffect effect, FailureMix mix) {
        Lifetime law = situation.law();
        AssetState state = situation.state();
        FailureMix.Expected failures = FailureMix.Expected.NONE;
        double position = 0;
        double end = 0;
        int next = 0;
        for (Mission mission : missions) {
            end += mission.duration();
            while (position < end) {
                for (; next < actions.size() && actions.get(next).after() <= position; next++) {
                    state = effect.apply(law, state, actions.get(next).effectiveness());
                }
                double stop =
                        next < actions.size() ? Math.min(end, actions.get(next).after()) : end;
                failures = failures.plus(mix.on(law, state, stop - position, mission.severity(), 1));
                state = Ageing.run(law, state, stop - position, mission.severity());
                position = stop;
            }
        }
        return failures;
    }

    /** PMs from {@code first} on, every {@code interval}, before {@code end}. */
    static List<Action> evenPms(double first, double interval, double end) {
        if ((end - Math.max(0, first)) / interval > Action.MOST) {
            throw tooManyActions();
        }
        return IntStream.iterate(0, n -> Math.max(0, first) + n * interval < end, n -> n + 1)
                .mapToObj(n -> Action.pmAt(n == 0 ? first : Math.max(0, first) + n * interval))
                .toList();
    }

    static InvalidField tooManyActions() {
        return new InvalidField(
                "policy",
                "would need more than " + Action.MOST + " actions in one plan; check the costs, intervals and limits");
    }
}
