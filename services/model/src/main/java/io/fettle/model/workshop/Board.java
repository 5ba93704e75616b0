package io.fettle.model.workshop;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A timetable in the making, which begins with every job left out. Jobs are known by their index. {@link #put} is the
 * only way in and refuses what breaks a hard rule, so no search can break one.
 */
final class Board {
    /** The bay of a job that is left out. */
    static final int OUT = -1;

    private final Workshop workshop;
    private final Curve[] curves;
    private final Sequence[] rows;

    /** By job. An asset's only job has none. */
    private final @Nullable Sequence[] assetRows;

    private final int[] lengths;
    private final int[] bays;
    private final int[] starts;
    private final double[] costs;
    private long steps;

    Board(Workshop workshop, List<Curve> curves) {
        this.workshop = workshop;
        this.curves = curves.toArray(Curve[]::new);
        rows = Stream.generate(() -> new Sequence(workshop.slots()))
                .limit(workshop.bays())
                .toArray(Sequence[]::new);
        lengths = workshop.jobs().stream().mapToInt(Job::length).toArray();
        costs = workshop.jobs().stream().mapToDouble(Job::costIfLeftOut).toArray();
        starts = new int[lengths.length];
        bays = new int[lengths.length];
        Arrays.fill(bays, OUT);
        assetRows = new Sequence[lengths.length];
        for (List<Integer> ofAsset : workshop.jobsByAsset()) {
            Sequence shared = ofAsset.size() > 1 ? new Sequence(workshop.slots()) : null;
            ofAsset.forEach(job -> assetRows[job] = shared);
        }
        workshop.taken().stream()
                .filter(it -> it.bay() >= 0 && it.bay() < rows.length)
                .sorted(Comparator.comparingInt(Workshop.Taken::from))
                .forEach(this::block);
    }

    Board blank() {
        return new Board(workshop, List.of(curves));
    }

    Board copy() {
        Board copy = blank();
        IntStream.range(0, jobs()).filter(this::isPlaced).forEach(job -> copy.put(job, bays[job], starts[job]));
        return copy;
    }

    /** Places a job that is out, unless that would break a rule. */
    boolean put(int job, int bay, int start) {
        double cost = costAt(job, start);
        if (cost == Double.POSITIVE_INFINITY
                || !rows[bay].isFree(start, start + lengths[job])
                || !isAssetFree(job, start)) {
            return false;
        }
        rows[bay].add(job, start, start + lengths[job]);
        Sequence assetRow = assetRows[job];
        if (assetRow != null) {
            assetRow.add(job, start, start + lengths[job]);
        }
        bays[job] = bay;
        starts[job] = start;
        costs[job] = cost;
        return true;
    }

    /** Leaves it out, if it is not already. */
    void lift(int job) {
        if (isPlaced(job)) {
            rows[bays[job]].removeAt(starts[job]);
            Sequence assetRow = assetRows[job];
            if (assetRow != null) {
                assetRow.removeAt(starts[job]);
            }
            bays[job] = OUT;
            costs[job] = curves[job].job().costIfLeftOut();
        }
    }

    boolean isAssetFree(int job, int start) {
        Sequence assetRow = assetRows[job];
        return assetRow == null || assetRow.isFree(start, start + lengths[job]);
    }

    /** The jobs that have that bay or its asset while it would be there. It may be one, and one may come twice. */
    void forEachInTheWay(int job, int bay, int start, IntConsumer action) {
        int end = start + lengths[job];
        rows[bay].forEachJobIn(start, end, action);
        Sequence assetRow = assetRows[job];
        if (assetRow != null) {
            assetRow.forEachJobIn(start, end, action);
        }
    }

    double costAt(int job, int start) {
        steps++;
        return curves[job].at(start);
    }

    /** Work is bounded by this count, which stands in for a clock. A step takes about as long as reading a cost. */
    long steps() {
        return steps;
    }

    void spend(int more) {
        steps += more;
    }

    int jobs() {
        return lengths.length;
    }

    int bays() {
        return rows.length;
    }

    int slots() {
        return workshop.slots();
    }

    Sequence row(int bay) {
        return rows[bay];
    }

    Curve curve(int job) {
        return curves[job];
    }

    int length(int job) {
        return lengths[job];
    }

    boolean isPlaced(int job) {
        return bays[job] != OUT;
    }

    int bay(int job) {
        return bays[job];
    }

    int start(int job) {
        return starts[job];
    }

    double cost(int job) {
        return costs[job];
    }

    /** What the other jobs cost it. */
    double regret(int job) {
        return costs[job] - curves[job].least();
    }

    double regret() {
        return IntStream.range(0, jobs()).mapToDouble(this::regret).sum();
    }

    /** Where it was before the search. */
    @Nullable
    Place current(int job) {
        return workshop.jobs().get(job).current();
    }

    boolean keepsItsStart(int job) {
        Place current = current(job);
        return current != null && isPlaced(job) && current.start() == starts[job];
    }

    Optional<Place> place(int job) {
        return isPlaced(job) ? Optional.of(new Place(bays[job], starts[job])) : Optional.empty();
    }

    /** These come in order of their starts, so only the last one in the row can overlap. */
    private void block(Workshop.Taken taken) {
        Sequence row = rows[taken.bay()];
        int from = Math.max(taken.from(), row.end(row.size() - 2));
        int to = Math.min(taken.to(), slots());
        if (from < to) {
            row.add(Sequence.FIXED, from, to);
        }
    }
}
