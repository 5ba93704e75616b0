package io.fettle.model.policy;

import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.numerics.Minimum;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The times of n PMs that minimise a mission's expected failures. After the first PM, at a, the stretches d add up to
 * L = duration − a, and fail c·((age + a)·L + L²/2) + Σ(H(d) − c·d²/2) times, where c is the residual hazard. Their order
 * does not matter, and at a minimum all but at most one are equal; so any n is a search in two variables.
 */
final class MissionTiming {
    private static final int CELLS = 6;
    private static final int ROUNDS = 30;

    /** @param even the length of each stretch after the first PM, except the last, which takes what is left */
    record Pms(int count, double first, double even, double failures) {
        List<Action> actions() {
            return IntStream.range(0, count)
                    .mapToObj(n -> Action.pmAt(first + n * even))
                    .toList();
        }
    }

    private final Lifetime law;
    private final AssetState state;
    private final double duration;
    private final double weight;
    private final double residual;
    private final double worn;
    private final double wornHazard;

    MissionTiming(Lifetime law, AssetState state, Mission mission, double residual) {
        this.law = law;
        this.state = state;
        this.residual = residual;
        duration = mission.duration();
        weight = state.riskFactor() * mission.severity();
        worn = Ageing.functionalAge(law, state.virtualAge(), mission.severity());
        wornHazard = law.cumulativeHazard(worn);
    }

    Pms best(int count) {
        if (count == 0) {
            return new Pms(0, 0, 0, failures(1, duration, 1));
        }
        double lastShare = 1.0 / count;
        Minimum first = bestFirst(count, lastShare);
        // Only a residual hazard, or one that falls, can make an odd stretch pay.
        if (count > 1 && (residual > 0 || !law.wearsOut())) {
            for (int cell = 0; cell <= CELLS; cell++) {
                double share = (double) cell / CELLS;
                for (int start = 0; start < CELLS; start += 2) {
                    var rival = new Minimum(duration * start / CELLS, failures(count, duration * start / CELLS, share));
                    lastShare = rival.value() < first.value() ? share : lastShare;
                    first = first.or(rival);
                }
            }
            for (int round = 0; round < ROUNDS; round++) {
                double at = first.at();
                Minimum odd = Minimum.of(share -> failures(count, at, share), 0, 1, CELLS);
                if (!(odd.value() < first.value() * (1 - 1e-11))) {
                    break;
                }
                lastShare = odd.at();
                first = new Minimum(at, odd.value()).or(bestFirst(count, lastShare));
            }
        }
        return new Pms(count, first.at(), even(count, duration - first.at(), lastShare), first.value());
    }

    private Minimum bestFirst(int count, double lastShare) {
        return Minimum.of(first -> failures(count, first, lastShare), 0, duration, CELLS);
    }

    private double failures(int count, double first, double lastShare) {
        double rest = duration - first;
        double before = state.hazardOffset() * first + law.cumulativeHazard(worn + first) - wornHazard;
        double after = residual * rest * (state.age() + first + rest / 2)
                + stretch(rest * lastShare)
                + (count - 1) * stretch(even(count, rest, lastShare));
        return weight * (before + after);
    }

    private static double even(int count, double rest, double lastShare) {
        return count == 1 ? 0 : rest * (1 - lastShare) / (count - 1);
    }

    private double stretch(double usage) {
        return law.cumulativeHazard(usage) - residual * usage * usage / 2;
    }
}
