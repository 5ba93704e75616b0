package io.fettle.model.lease;

import io.fettle.model.numerics.Minimum;
import io.fettle.model.numerics.Roots;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds the best effectiveness for PMs whose gaps are settled, along a service curve. It varies one at a time, and where
 * the limit on downtime binds it trades time between two; so every step is allowed, and none needs convexity.
 */
final class Polish {
    private static final int CELLS = 3;
    private static final int ROUNDS = 40;

    /** Bounds the work on plans of thousands of light PMs, whose effects reach far. */
    private static final long MOST_STEPS = 4_000_000;

    private final LeaseProblem lease;
    private final Service service;
    private final int[] gaps;
    private final int count;
    private final double[] effectiveness;
    private final double[] wornBefore;
    private final double[] costFrom;
    private double slack;
    private long steps;

    private Polish(LeaseProblem lease, double[] choice) {
        this.lease = lease;
        service = lease.service;
        gaps = IntStream.range(0, lease.size).filter(gap -> choice[gap] >= 0).toArray();
        count = gaps.length;
        effectiveness = Arrays.stream(gaps).mapToDouble(gap -> choice[gap]).toArray();
        wornBefore = new double[count];
        costFrom = new double[count];
        slack = lease.budget - lease.time(choice);
        Arrays.fill(wornBefore, Double.NaN);
        wornBefore[0] = lease.after(0, gaps[0], lease.start);
        change(0, effectiveness[0], 0, effectiveness[0], true);
    }

    /** The same gaps at their best, within the limit; empty if even the lightest PMs there would break it. */
    static Optional<double[]> of(LeaseProblem lease, double[] choice) {
        DoubleFunction<double[]> scaled = share ->
                Arrays.stream(choice).map(it -> it < 0 ? it : it * share).toArray();
        if (!lease.fits(scaled.apply(0))) {
            return Optional.empty();
        }
        if (Arrays.stream(choice).allMatch(it -> it < 0)) {
            return Optional.of(choice);
        }
        double[] allowed = lease.fits(choice)
                ? choice
                : scaled.apply(Roots.lastWhere(share -> lease.time(scaled.apply(share)) <= lease.budget));
        return Optional.of(new Polish(lease, allowed).run());
    }

    private double[] run() {
        double tolerance = (count <= FewMissions.MOST ? 1e-9 : 3e-7)
                * Arrays.stream(costFrom).sum();
        for (int round = 0; round < ROUNDS && steps < MOST_STEPS; round++) {
            double saved = 0;
            for (int pm = 0; pm < count && steps < MOST_STEPS; pm++) {
                saved += vary(pm);
            }
            if (slack < 1e-7 * lease.budget) {
                saved += tradeAll();
            }
            if (saved <= tolerance || count == 1) {
                break;
            }
        }
        double[] choice = lease.nothing();
        IntStream.range(0, count).forEach(pm -> choice[gaps[pm]] = effectiveness[pm]);
        return choice;
    }

    private double vary(int pm) {
        double most = Math.max(effectiveness[pm], within(pm, time(pm) + slack));
        Minimum best = Minimum.of(value -> change(pm, value, pm, value, false), 0, most, CELLS);
        return best.value() < 0 ? take(pm, best.at(), pm, best.at()) : 0;
    }

    /** Few PMs all trade with each other. Of many, the one that gains most from time trades with the one that loses least. */
    private double tradeAll() {
        double saved = 0;
        if (count <= FewMissions.MOST) {
            for (int one = 0; one < count; one++) {
                for (int other = one + 1; other < count; other++) {
                    saved += trade(one, other);
                }
            }
            return saved;
        }
        double[] worth =
                IntStream.range(0, count).mapToDouble(this::worthOfTime).toArray();
        List<Integer> byWorth = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(pm -> worth[pm]))
                .toList();
        List<Integer> givers =
                byWorth.stream().filter(pm -> effectiveness[pm] > 0).toList();
        List<Integer> takers = byWorth.stream()
                .filter(pm -> effectiveness[pm] < lease.strongest(gaps[pm], 1))
                .toList();
        for (int n = 0; n < Math.min(givers.size(), takers.size()) && steps < MOST_STEPS; n++) {
            int giver = givers.get(n);
            int taker = takers.get(takers.size() - 1 - n);
            if (!(worth[giver] < worth[taker])) {
                break;
            }
            saved += trade(Math.min(giver, taker), Math.max(giver, taker));
        }
        return saved;
    }

    private double worthOfTime(int pm) {
        double nudged = effectiveness[pm] + (effectiveness[pm] > 0.5 ? -1e-4 : 1e-4);
        return -change(pm, nudged, pm, nudged, false) / (service.duration(nudged) - time(pm));
    }

    private double trade(int one, int other) {
        double shared = time(one) + time(other) + Math.max(0, slack);
        DoubleUnaryOperator rest = value -> within(other, shared - service.duration(value));
        double least = within(one, shared - service.duration(lease.strongest(gaps[other], 1)));
        Minimum best = Minimum.of(
                value -> change(one, value, other, rest.applyAsDouble(value), false),
                least,
                within(one, shared - service.duration(0)),
                CELLS);
        return best.value() < 0 ? take(one, best.at(), other, rest.applyAsDouble(best.at())) : 0;
    }

    private double take(int one, double value, int other, double otherValue) {
        slack += time(one) - service.duration(value) + (other == one ? 0 : time(other) - service.duration(otherValue));
        return -change(one, value, other, otherValue, true);
    }

    /** What giving two PMs, or one, new values adds to the cost. Each later PM damps the change, so it is followed only while it shows. */
    private double change(int one, double value, int other, double otherValue, boolean keep) {
        double added = 0;
        double worn = wornBefore[one];
        int pm = one;
        while (pm < count) {
            double used = pm == one ? value : pm == other ? otherValue : effectiveness[pm];
            double start = worn * (1 - used);
            double end = lease.after(gaps[pm], pm + 1 < count ? gaps[pm + 1] : lease.size, start);
            double cost = service.cost(used) + lease.repairs(start, end);
            added += cost - costFrom[pm];
            if (keep) {
                effectiveness[pm] = used;
                wornBefore[pm] = worn;
                costFrom[pm] = cost;
            }
            steps++;
            pm++;
            worn = end;
            if (pm < count && pm != other && Math.abs(worn - wornBefore[pm]) <= 1e-9 * worn) {
                pm = pm < other ? other : count;
                worn = wornBefore[other];
            }
        }
        return added;
    }

    private double time(int pm) {
        return service.duration(effectiveness[pm]);
    }

    private double within(int pm, double time) {
        return Math.max(0, service.strongestWithin(Math.min(time, lease.room(gaps[pm])), 1));
    }
}
