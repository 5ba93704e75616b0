package io.fettle.model.workshop;

/**
 * Takes jobs back to their current bays and changes no start. Two bays swap all that they do between two moments at
 * which neither is in the middle of a job (a Kempe chain), if more jobs come home by that than leave.
 */
final class Homing {
    private static final int PASSES = 4;
    private static final long STEPS = 30_000_000;

    private Homing() {}

    static void restore(Board board) {
        var draft = new Draft(board);
        long end = board.steps() + STEPS;
        boolean gained = true;
        for (int pass = 0; gained && pass < PASSES; pass++) {
            gained = false;
            for (int job = 0; job < board.jobs() && board.steps() < end; job++) {
                int home = homeOf(board, job);
                if (board.isPlaced(job) && home != Board.OUT && home != board.bay(job)) {
                    gained |= swap(board, draft, job, home);
                }
            }
        }
    }

    private static boolean swap(Board board, Draft draft, int first, int home) {
        int away = board.bay(first);
        draft.clear();
        draft.add(first, home, board.start(first));
        int gain = 0;
        for (int i = 0; i < draft.size(); i++) {
            int job = draft.job(i);
            int from = board.bay(job);
            int to = from == home ? away : home;
            // A change of bay alone is news that nobody needed.
            int weight = board.keepsItsStart(job) ? 2 : 1;
            gain += homeOf(board, job) == to ? weight : homeOf(board, job) == from ? -weight : 0;
            Sequence row = board.row(to);
            for (int at = row.indexAt(board.start(job)); row.start(at) < board.start(job) + board.length(job); at++) {
                if (row.job(at) == Sequence.FIXED) {
                    return false;
                }
                draft.add(row.job(at), from, row.start(at));
            }
        }
        return gain > 0 && draft.apply();
    }

    /** {@link Board#OUT} where it has none, or that bay is gone. */
    static int homeOf(Board board, int job) {
        Place current = board.current(job);
        return current != null && current.bay() >= 0 && current.bay() < board.bays() ? current.bay() : Board.OUT;
    }
}
