package io.fettle.benchmarks.schedule;

import io.fettle.model.workshop.Job;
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
 * Earliest due first, as a careful planner would do it. A job is due at its cheapest start, and takes the first free
 * place from a lead time before that, or else the last one before. Jobs that must fit go first. The lead time is the
 * one that turns out cheapest, which may be none, so no work is needlessly early.
 */
final class DueFirst {
    private static final int[] LEADS = {0, 8, 16, 32, 64, 96, 128, 192, 256, 384, 512};

    /** A job that costs this much to leave out must fit. */
    private static final double MUST = 1e7;

    private DueFirst() {}

    static Timetable of(Workshop workshop) {
        int[] dues = workshop.jobs().stream()
                .mapToInt(job -> dueOf(job, workshop.slots()))
                .toArray();
        return IntStream.of(LEADS)
                .mapToObj(lead -> Outcome.of(workshop, withLead(workshop, dues, lead)))
                .min(Comparator.comparingDouble(Outcome::cost))
                .orElseThrow()
                .timetable();
    }

    private static int dueOf(Job job, int slots) {
        return IntStream.rangeClosed(0, slots - job.length())
                .reduce((best, start) ->
                        job.costAt().applyAsDouble(start) < job.costAt().applyAsDouble(best) ? start : best)
                .orElse(0);
    }

    private static Timetable withLead(Workshop workshop, int[] dues, int lead) {
        var occupancy = new Occupancy(workshop);
        List<Optional<Place>> places = new ArrayList<>(Collections.nCopies(dues.length, Optional.empty()));
        IntStream.range(0, dues.length)
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(
                                job -> workshop.jobs().get(job).costIfLeftOut() < MUST)
                        .thenComparingInt(job -> dues[job]))
                .forEachOrdered(job -> places.set(
                        job, take(workshop, occupancy, workshop.jobs().get(job), Math.max(0, dues[job] - lead))));
        return new Timetable(places);
    }

    private static Optional<Place> take(Workshop workshop, Occupancy occupancy, Job job, int from) {
        for (int turn = 0; turn < workshop.slots(); turn++) {
            int start = from + turn < workshop.slots() ? from + turn : workshop.slots() - 1 - turn;
            Optional<Place> place = occupancy.takeAnyBay(job, start);
            if (place.isPresent()) {
                return place;
            }
        }
        return Optional.empty();
    }
}
