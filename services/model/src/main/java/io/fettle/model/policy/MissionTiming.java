package io.fettle.model.policy;

import io.fettle.model.ageing.Ageing;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.numerics.Minimum;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The times of n PMs that minimise a mission's expected major failures. After the first PM, at a, the stretches d add up to
 * L = duration − a. Under an even share they fail c·((age + a)·L + L²/2) + Σ(H(d) − c·d²/2) times, where c is the residual hazard. Their order
 * does not matter, and at a minimum all but at most one are equal; so any n is a search in two variables. Where there is a residual
 * hazard and the share varies, later stretches are a little shorter, and each time is then moved on its own.
 */
final class MissionTiming {
    private static final int CELLS = 6;
    private static final int ROUNDS = 30;

    /** Past this many PMs, their stretches are too alike for that to gain anything. */
    private static final int MOST_MOVED = 12;

    record Pms(int count, IntToDoubleFunction time, double majors) {
        List<Action> actions() {
            return IntStream.range(0, count)
                    .mapToObj(n -> Action.pmAt(time.applyAsDouble(n)))
                    .toList();
        }
    }

    private final Lifetime law;
    private final AssetState state;
    private final FailureMix mix;
    private final boolean varies;
    private final double duration;
    private final double weight;
    private final double residual;
    private final double worn;
    private final double wornHazard;

    /** Only a residual hazard, or a hazard of major failures that falls somewhere, can make an odd stretch pay. */
    private final boolean oddMayPay;

    MissionTiming(Lifetime law, AssetState state, Mission mission, double residual, MajorShare share) {
        this.law = law;
        this.state = state;
        this.residual = residual;
        mix = new FailureMix(share, 0, 0);
        varies = share.varies();
        duration = mission.duration();
        weight = state.riskFactor() * mission.severity() * (varies ? 1 : share.at(0));
        worn = Ageing.functionalAge(law, state.virtualAge(), mission.severity());
        wornHazard = law.cumulativeHazard(worn);
        oddMayPay = residual > 0 || law.risesUntil() < worn + duration || !share.neverFalls();
    }

    Pms best(int count) {
        if (count == 0) {
            return new Pms(0, n -> 0, weight * beforeFirst(duration));
        }
        double lastShare = 1.0 / count;
        Minimum first = bestFirst(count, lastShare);
        if (count > 1 && oddMayPay) {
            for (int cell = 0; cell <= CELLS; cell++) {
                double share = (double) cell / CELLS;
                for (int start = 0; start < CELLS; start += 2) {
                    var rival = new Minimum(duration * start / CELLS, majors(count, duration * start / CELLS, share));
                    lastShare = rival.value() < first.value() ? share : lastShare;
                    first = first.or(rival);
                }
            }
            for (int round = 0; round < ROUNDS; round++) {
                double at = first.at();
                Minimum odd = Minimum.of(share -> majors(count, at, share), 0, 1, CELLS);
                if (!(odd.value() < first.value() * (1 - 1e-11))) {
                    break;
                }
                lastShare = odd.at();
                first = new Minimum(at, odd.value()).or(bestFirst(count, lastShare));
            }
        }
        double start = first.at();
        double even = even(count, duration - start, lastShare);
        var found = new Pms(count, n -> start + n * even, first.value());
        return varies && residual > 0 && count > 1 && count <= MOST_MOVED ? movedSingly(found) : found;
    }

    private Pms movedSingly(Pms from) {
        double[] times = IntStream.rangeClosed(0, from.count())
                .mapToDouble(n -> n == from.count() ? duration : from.time().applyAsDouble(n))
                .toArray();
        double majors = from.majors();
        double gain = majors;
        for (int round = 0; round < ROUNDS && gain > 1e-8 * majors; round++) {
            gain = 0;
            for (int i = 0; i < from.count(); i++) {
                boolean isFirst = i == 0;
                double before = isFirst ? 0 : times[i - 1];
                double after = times[i + 1];
                DoubleUnaryOperator around = time ->
                        (isFirst ? beforeFirst(time) : stretch(before, time - before)) + stretch(time, after - time);
                var now = new Minimum(times[i], around.applyAsDouble(times[i]));
                Minimum best = now.or(Minimum.of(around, before, after, 2));
                gain += weight * (now.value() - best.value());
                times[i] = best.at();
            }
            majors -= gain;
        }
        return new Pms(from.count(), n -> times[n], majors);
    }

    private Minimum bestFirst(int count, double lastShare) {
        return Minimum.of(first -> majors(count, first, lastShare), 0, duration, CELLS);
    }

    /** The residual hazard is straight in the time, so the even stretches fail on average as the middle one does. */
    private double majors(int count, double first, double lastShare) {
        double last = (duration - first) * lastShare;
        double even = even(count, duration - first, lastShare);
        return weight
                * (beforeFirst(first)
                        + (count - 1) * stretch(first + (count - 2) * even / 2, even)
                        + stretch(duration - last, last));
    }

    private static double even(int count, double rest, double lastShare) {
        return count == 1 ? 0 : rest * (1 - lastShare) / (count - 1);
    }

    private double beforeFirst(double usage) {
        return varies
                ? mix.between(law, worn, worn + usage, state.hazardOffset()).majors()
                : state.hazardOffset() * usage + law.cumulativeHazard(worn + usage) - wornHazard;
    }

    private double stretch(double start, double usage) {
        double offset = residual * (state.age() + start);
        return varies ? mix.between(law, 0, usage, offset).majors() : offset * usage + law.cumulativeHazard(usage);
    }
}
