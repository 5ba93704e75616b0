package io.fettle.model.workshop;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cheapest starts for one bay's jobs in a given order, by dynamic programming. It may leave some of them out. */
final class Lineup {
    /** A job, and the first and last start to try. */
    record Entry(int job, int from, int to) {}

    /** The last job of a partial answer, and what that answer saves against leaving all out. */
    private record Link(
            int job, int start, double saving, @Nullable Link before) {}

    private static final Link NOTHING = new Link(Sequence.FIXED, 0, 0, null);

    private final Board board;

    /** For each slot up to {@link #reach}, the best answer that has ended by then. */
    private final Link[] endedBy;

    private int reach;

    Lineup(Board board) {
        this.board = board;
        endedBy = new Link[board.slots() + 1];
    }

    /** Lets each job of a bay move that far. This shifts runs of any length, which no exchange does. */
    void retime(int bay, int leeway) {
        Sequence row = board.row(bay);
        List<Entry> entries = IntStream.range(0, row.size())
                .filter(at -> row.job(at) != Sequence.FIXED)
                .mapToObj(at -> new Entry(row.job(at), row.start(at) - leeway, row.start(at) + leeway))
                .toList();
        entries.forEach(entry -> board.lift(entry.job()));
        place(bay, entries);
    }

    /** @param entries of jobs that are out */
    void place(int bay, List<Entry> entries) {
        int first = Math.max(
                0,
                Math.min(
                        board.slots(),
                        entries.stream().mapToInt(Entry::from).min().orElse(0)));
        reach = first;
        endedBy[first] = NOTHING;
        entries.forEach(entry -> add(board.row(bay), entry));
        for (Link link = endedBy[reach]; link.before() != null; link = link.before()) {
            board.put(link.job(), bay, link.start());
        }
    }

    private void add(Sequence row, Entry entry) {
        int job = entry.job();
        int length = board.length(job);
        int from = Math.max(0, entry.from());
        int to = Math.min(board.slots() - length, entry.to());
        if (to + length > reach) {
            Arrays.fill(endedBy, reach + 1, to + length + 1, endedBy[reach]);
            reach = to + length;
        }
        double leftOut = board.cost(job);
        // Backwards, so that no answer builds on one that has this job already.
        for (int start = to; start >= from; start--) {
            double saving = endedBy[start].saving() + (leftOut - board.costAt(job, start));
            if (saving > endedBy[start + length].saving()
                    && row.isFree(start, start + length)
                    && board.isAssetFree(job, start)) {
                endedBy[start + length] = new Link(job, start, saving, endedBy[start]);
            }
        }
        for (int slot = from + length; slot <= reach; slot++) {
            if (endedBy[slot - 1].saving() >= endedBy[slot].saving()) {
                endedBy[slot] = endedBy[slot - 1];
            }
        }
    }
}
