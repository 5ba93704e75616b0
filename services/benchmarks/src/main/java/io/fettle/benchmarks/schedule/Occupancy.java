package io.fettle.benchmarks.schedule;

import io.fettle.model.workshop.Job;
import io.fettle.model.workshop.Place;
import io.fettle.model.workshop.Workshop;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The slots in which bays and assets are busy. */
final class Occupancy {
    private final Workshop workshop;
    private final List<BitSet> bays;
    private final Map<Integer, BitSet> assets = new HashMap<>();

    Occupancy(Workshop workshop) {
        this.workshop = workshop;
        bays = Stream.generate(BitSet::new).limit(workshop.bays()).toList();
        workshop.taken().forEach(it -> bays.get(it.bay()).set(it.from(), it.to()));
    }

    /** @return false, with nothing taken, if that would break a rule */
    boolean take(Job job, Place place) {
        BitSet asset = assets.computeIfAbsent(job.asset(), it -> new BitSet());
        int end = place.start() + job.length();
        boolean allowed = place.start() >= 0
                && end <= workshop.slots()
                && isFree(bays.get(place.bay()), place.start(), end)
                && isFree(asset, place.start(), end)
                && Double.isFinite(job.costAt().applyAsDouble(place.start()));
        if (allowed) {
            bays.get(place.bay()).set(place.start(), end);
            asset.set(place.start(), end);
        }
        return allowed;
    }

    /** Takes the first bay in which that start breaks no rule. */
    Optional<Place> takeAnyBay(Job job, int start) {
        for (int bay = 0; bay < workshop.bays(); bay++) {
            var place = new Place(bay, start);
            if (take(job, place)) {
                return Optional.of(place);
            }
        }
        return Optional.empty();
    }

    private static boolean isFree(BitSet busy, int from, int to) {
        int next = busy.nextSetBit(from);
        return next < 0 || next >= to;
    }
}
