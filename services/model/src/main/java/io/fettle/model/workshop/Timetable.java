package io.fettle.model.workshop;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A place for each of a workshop's jobs, in their order; empty for one that is left out. */
public record Timetable(List<Optional<Place>> places) {
    public Timetable {
        places = List.copyOf(places);
    }

    /**
     * The cheapest that is found, which is never dearer than the jobs' current places if those break no rule. The same
     * workshop always gives the same one, since the work is bounded by counts.
     */
    public static Timetable cheapest(Workshop workshop) {
        return found(workshop, TimetableSearch::improve);
    }

    /**
     * The current places, with the jobs that have none, or have lost theirs, fitted in. It breaks no rule, and is far quicker to
     * find than the {@link #cheapest}, which may be cheaper.
     */
    public static Timetable mended(Workshop workshop) {
        return found(workshop, TimetableSearch::patch);
    }

    private static Timetable found(Workshop workshop, Consumer<Board> search) {
        List<Curve> curves = Survey.of(workshop);
        if (Unlimited.describes(workshop)) {
            return new Timetable(Unlimited.places(workshop, curves));
        }
        Board board = TimetableSearch.begin(workshop, curves);
        search.accept(board);
        return new Timetable(
                IntStream.range(0, board.jobs()).mapToObj(board::place).toList());
    }
}
