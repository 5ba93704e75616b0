package io.fettle.benchmarks.schedule;

import io.fettle.model.workshop.Place;
import io.fettle.model.workshop.Timetable;
import io.fettle.model.workshop.Workshop;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The rival solvers choose only starts, under a limit on the jobs at once, which spares them the symmetry of the bays.
 * Bays can always be found afterwards, since in these workshops all that is taken begins at slot 0.
 */
final class Starts {
    /** Both rivals count in whole numbers. */
    static final double UNITS_A_COST = 1e4;

    private Starts() {}

    static Timetable inBays(Workshop workshop, List<Optional<Integer>> starts) {
        var occupancy = new Occupancy(workshop);
        List<Optional<Place>> places = new ArrayList<>(Collections.nCopies(starts.size(), Optional.empty()));
        IntStream.range(0, starts.size())
                .filter(job -> starts.get(job).isPresent())
                .boxed()
                .sorted(Comparator.comparing(job -> starts.get(job).orElseThrow()))
                .forEachOrdered(job -> {
                    int start = starts.get(job).orElseThrow();
                    Place place = occupancy
                            .takeAnyBay(workshop.jobs().get(job), start)
                            .orElseThrow(() -> new IllegalStateException("No bay is free in slot " + start));
                    places.set(job, Optional.of(place));
                });
        return new Timetable(places);
    }

    /** For each slot, the bays that are not taken. */
    static int[] room(Workshop workshop) {
        return IntStream.range(0, workshop.slots())
                .map(slot -> workshop.bays()
                        - (int) workshop.taken().stream()
                                .filter(it -> it.from() <= slot && slot < it.to())
                                .count())
                .toArray();
    }

    static long units(double cost) {
        return Math.round(UNITS_A_COST * cost);
    }
}
