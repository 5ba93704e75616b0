package io.fettle.model.visits;

import io.fettle.model.numerics.Minimum;
import java.util.List;

/**
 * The joint optimum that planning starts from: a visit every T, with item i at every kᵢ-th, minimising V / T + Σ φᵢ(kᵢ·T)
 * (Goyal and Kusy). Here an item may also keep stops of its own, where that is cheaper than any multiple of T.
 *
 * @param period T; 0 where regular visits save nothing
 */
record BasePeriod(double period) {
    static final BasePeriod NONE = new BasePeriod(0);

    private static final double STEP = 1.02;
    private static final int MOST_CORNERS = 16;

    /** An item with the age that suits it best if visits are free. */
    record Member(CycleCost cycle, double bestAge) {
        static Member of(CycleCost cycle) {
            double longest = cycle.longest();
            return new Member(
                    cycle,
                    cycle.isCurved()
                            ? Minimum.of(cycle::rate, longest / 2048, longest, 4)
                                    .at()
                            : longest);
        }
    }

    /** @param multiple k; 0 for an item that keeps its own stops */
    record Place(double multiple, double interval, double rate) {}

    static BasePeriod of(List<Member> members, double visitCost) {
        if (members.size() < 2 || visitCost == 0) {
            return NONE;
        }
        double low = Double.POSITIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        double apart = 0;
        for (Member member : members) {
            low = Math.min(low, member.bestAge() / 3);
            high = Math.min(high, member.cycle().longest());
            apart += member.cycle().onItsOwn().value();
        }
        var search =
                new TimeSearch(period -> new BasePeriod(period).rate(members, visitCost), low, high, 1e-12 * apart);
        for (double period = high; period > low; period /= STEP) {
            search.consider(period);
        }
        for (Member member : members) {
            double limit = member.cycle().longest();
            double fewest = Math.ceil(limit / high);
            for (int k = 0; member.bestAge() == limit && k < MOST_CORNERS; k++) {
                search.consider(limit / (fewest + k));
            }
        }
        search.refine((STEP - 1) * search.best(), 1e-6 * search.best());
        var best = new BasePeriod(search.best());
        long sharing =
                members.stream().filter(it -> best.place(it).multiple() > 0).count();
        return sharing > 1 && search.least() < apart * (1 - 1e-9) ? best : NONE;
    }

    boolean exists() {
        return period > 0;
    }

    Place place(Member member) {
        CycleCost cycle = member.cycle();
        var best = new Place(0, cycle.onItsOwn().at(), cycle.onItsOwn().value());
        double below = exists() ? Math.floor(member.bestAge() / period) : -2;
        for (int more = 0; more <= 1; more++) {
            double interval = (below + more) * period;
            if (interval > 0 && interval <= cycle.longest() * (1 + 1e-12)) {
                double rate = cycle.rate(interval);
                best = rate < best.rate() ? new Place(below + more, interval, rate) : best;
            }
        }
        return best;
    }

    private double rate(List<Member> members, double visitCost) {
        double rate = visitCost / period;
        for (Member member : members) {
            rate += place(member).rate();
        }
        return rate;
    }
}
