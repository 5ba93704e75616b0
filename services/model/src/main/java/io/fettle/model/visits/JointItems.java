package io.fettle.model.visits;

import io.fettle.model.visits.BasePeriod.Member;
import io.fettle.model.visits.BasePeriod.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A machine's items with their joint optimum: all that stays the same from one visit to the next. */
final class JointItems {
    /** The least that a job is taken to cost, as a share of the visit, so that no job is done early for nothing. */
    private static final double LEAST_PRICE = 1e-3;

    /** Falling into step must pay back within this many cycles. */
    private static final double LONGEST_PAYBACK = 40;

    private final ItemTerms[] terms;
    private final Inclusions inclusions;
    private final double visitCost;
    private final BasePeriod base;
    private final Place[] places;
    private final MoveCost[] moves;
    private final EvenTable[] movesAlone;
    private final BitSet leading = new BitSet();
    private final double[] tiedTimes;
    private final double breakdownRate;
    private final double shortest;
    private final double tie;

    JointItems(List<VisitItem> items, double visitCost, double until) {
        this.visitCost = visitCost;
        terms = items.stream().map(item -> ItemTerms.of(item, until)).toArray(ItemTerms[]::new);
        inclusions = Inclusions.of(items, VisitItem::id, VisitItem::includes);
        for (int i = 0; i < terms.length; i++) {
            leading.set(i, terms[i].repeats() && coveringItem(i) < 0);
        }
        Member[] members = new Member[terms.length];
        CycleCost[] cycles = new CycleCost[terms.length];
        Arrays.setAll(cycles, i -> CycleCost.of(terms[i], addedPrice(i), visitCost));
        Arrays.setAll(members, i -> Member.of(cycles[i].amongRegularVisits()));
        base = BasePeriod.of(leading.stream().mapToObj(i -> members[i]).toList(), visitCost);
        places = new Place[terms.length];
        moves = new MoveCost[terms.length];
        movesAlone = new EvenTable[terms.length];
        double prices = visitCost;
        double least = Double.MAX_VALUE;
        for (int i = 0; i < terms.length; i++) {
            double gap = terms[i].gap();
            places[i] = terms[i].repeats() && visitCost > 0
                    ? base.place(members[i])
                    : new Place(0, gap, cycles[i].rate(gap));
            CycleCost cycle = places[i].multiple() > 0 ? members[i].cycle() : cycles[i];
            moves[i] = MoveCost.of(cycle, places[i].rate());
            movesAlone[i] = cycles[i].excessOver(cycles[i].rate(gap));
            prices += cycle.price();
            least = terms[i].first().exists() ? Math.min(least, gap) : least;
        }
        breakdownRate = leading.stream()
                .mapToDouble(i -> (1 - cycles[i].survival(places[i].interval())) / places[i].interval())
                .sum();
        tie = 1e-11 * prices;
        shortest = least;
        tiedTimes = Arrays.stream(terms)
                .flatMapToDouble(it -> it.recurrence() instanceof Recurrence.AsListed listed && listed.tied()
                        ? listed.times().stream().mapToDouble(time -> time)
                        : DoubleStream.empty())
                .sorted()
                .toArray();
    }

    /** An item that includes this one and comes at least as often, so that this one needs no jobs of its own; or −1. */
    private int coveringItem(int item) {
        int cover = -1;
        for (int outer : inclusions.above(item)) {
            if (terms[outer].repeats()
                    && (!terms[item].repeats() || terms[outer].gap() <= terms[item].gap())
                    && (cover < 0 || terms[outer].gap() < terms[cover].gap())) {
                cover = outer;
            }
        }
        return cover;
    }

    /** What a job costs beyond the smaller ones that it stands in for. One with no price is taken to cost as much as a stop. */
    private double addedPrice(int item) {
        double price = terms[item].price() > 0 ? terms[item].price() : visitCost;
        if (inclusions.any()) {
            var inner = new BitSet();
            leading.stream().filter(i -> inclusions.covers(item, i)).forEach(inner::set);
            price -= inner.stream()
                    .filter(i -> inclusions.coverOf(i, inner) < 0)
                    .mapToDouble(i -> terms[i].price())
                    .sum();
        }
        // Wear would call for endless jobs if they were nearly free.
        double least = terms[item].risk() == null ? LEAST_PRICE * visitCost : terms[item].price() / 2;
        return price > 0 && price == terms[item].price() ? price : Math.max(price, least);
    }

    List<ItemRhythm> rhythms() {
        double jobsPerVisit = leading.stream()
                .filter(i -> places[i].multiple() > 0)
                .mapToDouble(i -> 1 / places[i].multiple())
                .sum();
        return IntStream.range(0, terms.length)
                .mapToObj(i -> {
                    int setter = i;
                    while (coveringItem(setter) >= 0) {
                        setter = coveringItem(setter);
                    }
                    VisitItem item = terms[i].item();
                    double interval = terms[setter].drifts() ? places[setter].interval() : terms[setter].gap();
                    return new ItemRhythm(
                            item.id(),
                            terms[setter].repeats() && item.pace() > 0 ? interval * item.pace() : null,
                            setter != i ? 0 : places[i].multiple() > 0 ? Math.min(1, 1 / jobsPerVisit) : 1);
                })
                .toList();
    }

    NextJob[] firstJobs() {
        return Arrays.stream(terms).map(ItemTerms::first).toArray(NextJob[]::new);
    }

    /** The jobs that are next after a stop. */
    NextJob[] after(NextJob[] next, Stop stop) {
        NextJob[] later = next.clone();
        for (int i = stop.jobs().nextSetBit(0); i >= 0; i = stop.jobs().nextSetBit(i + 1)) {
            later[i] = terms[i].recurrence().after(next[i], stop.at());
        }
        return later;
    }

    /** A stop with these jobs, the larger ones that come forward to stand in for them, and all that they include. */
    Stop completed(NextJob[] next, double at, BitSet chosen) {
        if (!inclusions.any()) {
            return new Stop(at, chosen);
        }
        var jobs = (BitSet) chosen.clone();
        for (boolean grown = true; grown; ) {
            grown = false;
            for (int i = jobs.nextSetBit(0); i >= 0; i = jobs.nextSetBit(i + 1)) {
                for (int outer : inclusions.above(i)) {
                    if (!jobs.get(outer)
                            && next[outer].alone() <= at + terms[i].gap() / 2 + tick(at)
                            && next[outer].earliest() <= at + tick(at)) {
                        jobs.set(outer);
                        grown = true;
                    }
                }
            }
        }
        return new Stop(at, inclusions.closed(jobs));
    }

    /** @param paid whether the stop itself costs nothing */
    Visit described(NextJob[] next, Stop stop, boolean paid) {
        List<VisitJob> jobs = new ArrayList<>();
        // A job that cannot wait is what the machine is in for, so it saves no stop.
        boolean free = paid && stop.jobs().stream().noneMatch(i -> next[i].exists() && next[i].alone() <= 0);
        double saving = free ? 0 : -visitCost;
        for (int i = stop.jobs().nextSetBit(0); i >= 0; i = stop.jobs().nextSetBit(i + 1)) {
            int cover = inclusions.coverOf(i, stop.jobs());
            double alone = next[i].exists() ? Math.max(0, next[i].alone()) : stop.at();
            if (cover < 0) {
                double origin = next[i].origin();
                double moving = movesAlone[i].at(stop.at() - origin) - movesAlone[i].at(alone - origin);
                saving += visitCost - (terms[i].drifts() || terms[i].risk() != null ? Math.max(0, moving) : 0);
            }
            jobs.add(new VisitJob(
                    terms[i].item().id(),
                    next[i].action().kind(),
                    alone,
                    cover < 0 ? null : terms[cover].item().id()));
        }
        return new Visit(stop.at(), jobs, saving > 0 ? saving : 0);
    }

    /** Times that differ by no more than this are the same. */
    double tick(double time) {
        return 1e-10 * Math.max(time, shortest < Double.MAX_VALUE ? Math.min(shortest, 1e15) : 0);
    }

    /** Costs that differ by no more than this are the same. */
    double tie() {
        return tie;
    }

    int size() {
        return terms.length;
    }

    ItemTerms terms(int item) {
        return terms[item];
    }

    MoveCost move(int item) {
        return moves[item];
    }

    /** For how many cycles an item that is out of step stays so, and pays for it. A breakdown shifts the visits anyway. */
    double cyclesInStep(int item) {
        return Math.max(1, Math.min(LONGEST_PAYBACK, 1 / (breakdownRate * places[item].interval())));
    }

    /** Whether the item is one of those that the regular visits are there for. */
    boolean isRegular(int item) {
        return leading.get(item) && places[item].multiple() > 0;
    }

    Inclusions inclusions() {
        return inclusions;
    }

    double visitCost() {
        return visitCost;
    }

    BasePeriod base() {
        return base;
    }

    /** The times of all tied jobs, in order. Those visits take place whatever else is planned. */
    double[] tiedTimes() {
        return tiedTimes;
    }
}
