package io.fettle.model.workshop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A workshop with a bay for every job. Only jobs of one asset compete, and for them the asset is like a single bay. */
final class Unlimited {
    /** The assets with most to gain are searched, until this many jobs have been. The rest fill their cheapest gaps. */
    private static final int SEARCHED_JOBS = 200;

    private record Asset(List<Integer> jobs, Board board) {}

    private Unlimited() {}

    static boolean describes(Workshop workshop) {
        return workshop.bays() >= workshop.jobs().size() && workshop.taken().isEmpty();
    }

    static List<Optional<Place>> places(Workshop workshop, List<Curve> curves) {
        List<Asset> assets = workshop.jobsByAsset().stream()
                .map(jobs -> new Asset(
                        jobs,
                        begin(workshop.slots(), jobs.stream().map(curves::get).toList())))
                .sorted(Comparator.comparingDouble(it -> -it.board().regret()))
                .toList();
        List<OptionalInt> starts = new ArrayList<>(Collections.nCopies(curves.size(), OptionalInt.empty()));
        int searched = 0;
        for (Asset asset : assets) {
            Board board = asset.board();
            if (searched < SEARCHED_JOBS) {
                TimetableSearch.improve(board);
                searched += board.jobs();
            }
            IntStream.range(0, board.jobs())
                    .filter(board::isPlaced)
                    .forEach(job -> starts.set(asset.jobs().get(job), OptionalInt.of(board.start(job))));
        }
        return inBays(workshop, starts);
    }

    private static Board begin(int slots, List<Curve> curves) {
        return TimetableSearch.begin(
                new Workshop(
                        1,
                        slots,
                        List.of(),
                        curves.stream().map(it -> inFirstBay(it.job())).toList()),
                curves);
    }

    private static Job inFirstBay(Job job) {
        Place current = job.current();
        return new Job(
                job.asset(),
                job.length(),
                job.costAt(),
                job.costIfLeftOut(),
                current == null ? null : new Place(0, current.start()));
    }

    /** A job has its current bay if that is free then, and otherwise one to itself. Those that stay choose first. */
    private static List<Optional<Place>> inBays(Workshop workshop, List<OptionalInt> starts) {
        List<Optional<Place>> places = new ArrayList<>(Collections.nCopies(starts.size(), Optional.empty()));
        Map<Integer, Sequence> used = new HashMap<>();
        for (boolean staying : List.of(true, false)) {
            for (int i = 0; i < starts.size(); i++) {
                Job job = workshop.jobs().get(i);
                Place current = job.current();
                if (starts.get(i).isEmpty()
                        || current == null
                        || current.bay() < 0
                        || current.bay() >= workshop.bays()) {
                    continue;
                }
                int start = starts.get(i).getAsInt();
                Sequence row = used.computeIfAbsent(current.bay(), bay -> new Sequence(workshop.slots()));
                if (staying == (start == current.start()) && row.isFree(start, start + job.length())) {
                    row.add(i, start, start + job.length());
                    places.set(i, Optional.of(new Place(current.bay(), start)));
                }
            }
        }
        int spare = 0;
        for (int i = 0; i < starts.size(); i++) {
            if (starts.get(i).isPresent() && places.get(i).isEmpty()) {
                while (used.containsKey(spare)) {
                    spare++;
                }
                places.set(i, Optional.of(new Place(spare++, starts.get(i).getAsInt())));
            }
        }
        return places;
    }
}
