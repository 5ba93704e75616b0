package io.fettle.model.workshop;

import java.util.SplittableRandom;

/** Drafts the small changes that the search tries: runs of jobs trade places, and push their neighbours aside. */
final class Exchange {
    private static final int LONGEST_RUN = 6;
    private static final int MOST_PUSHED = 8;

    private final Board board;
    private final Draft draft;
    private final SplittableRandom random;

    /** The jobs that are being laid into a hole, in order. */
    private final int[] run = new int[LONGEST_RUN + 1];

    private int runSize;

    Exchange(Board board, Draft draft, SplittableRandom random) {
        this.board = board;
        this.draft = draft;
        this.random = random;
    }

    /** Drafts a change that takes the job to about there. False if it came to nothing. */
    boolean propose(int job, int bay, int start) {
        draft.clear();
        int there = board.row(bay).indexAt(start + board.length(job) / 2);
        if (!board.isPlaced(job)) {
            return bringIn(job, bay, there, start);
        }
        int here = board.row(board.bay(job)).indexAt(board.start(job));
        if (bay == board.bay(job) && Math.abs(here - there) < LONGEST_RUN) {
            return (here == there || random.nextInt(4) == 0) ? slide(job, here, start) : reorder(bay, here, there);
        }
        return trade(job, here, bay, there, start - board.start(job));
    }

    private boolean slide(int job, int here, int start) {
        int bay = board.bay(job);
        return draft.add(job, bay, start)
                && pushEarlier(bay, here - 1, start)
                && pushLater(bay, here + 1, start + board.length(job));
    }

    /** Within a bay, the job swaps with another or jumps the ones between. */
    private boolean reorder(int bay, int here, int there) {
        int from = Math.min(here, there);
        int to = Math.max(here, there) + 1;
        if (!gather(board.row(bay), from, to)) {
            return false;
        }
        int job = run[here - from];
        if (random.nextBoolean()) {
            run[here - from] = run[there - from];
        } else {
            System.arraycopy(run, here < there ? 1 : 0, run, here < there ? 0 : 1, runSize - 1);
        }
        run[there - from] = job;
        return lay(bay, from, to, board.row(bay).start(from));
    }

    /** A job that is out takes the place of up to two, which are left out instead. */
    private boolean bringIn(int job, int bay, int there, int start) {
        int to = there + random.nextInt(3);
        if (!gather(board.row(bay), there, to)) {
            return false;
        }
        for (int i = 0; i < runSize; i++) {
            draft.add(run[i], Board.OUT, 0);
        }
        run[0] = job;
        runSize = 1;
        return lay(bay, there, to, start);
    }

    /** In full bays only runs of the same length can trade, so the run whose hole is too small takes in a neighbour. */
    private boolean trade(int job, int here, int bay, int there, int shift) {
        int ownBay = board.bay(job);
        Sequence own = board.row(ownBay);
        Sequence other = board.row(bay);
        int ownFrom = here;
        int ownTo = here + 1;
        int ownLength = board.length(job);
        int otherFrom = there;
        int otherTo = there;
        int otherLength = 0;
        boolean forwards = random.nextBoolean();
        for (int growth = random.nextInt(LONGEST_RUN + 1); growth > 0; growth--) {
            if (ownLength > hole(other, otherFrom, otherTo)) {
                int added = forwards || otherFrom == otherTo ? otherTo++ : --otherFrom;
                if (other.job(added) == Sequence.FIXED) {
                    return false;
                }
                otherLength += other.end(added) - other.start(added);
            } else if (otherLength > hole(own, ownFrom, ownTo)) {
                int added = forwards ? ownTo++ : --ownFrom;
                if (own.job(added) == Sequence.FIXED) {
                    return false;
                }
                ownLength += own.end(added) - own.start(added);
            }
        }
        return gather(own, ownFrom, ownTo)
                && lay(bay, otherFrom, otherTo, own.start(ownFrom) + shift)
                && gather(other, otherFrom, otherTo)
                && (runSize == 0
                        || lay(
                                ownBay,
                                ownFrom,
                                ownTo,
                                random.nextBoolean() ? own.start(ownFrom) : other.start(otherFrom)));
    }

    /** Lays the run end to end in the place of a bay's jobs from one index up to another, as near that start as fits. */
    private boolean lay(int bay, int from, int to, int wanted) {
        Sequence row = board.row(bay);
        int length = 0;
        for (int i = 0; i < runSize; i++) {
            length += board.length(run[i]);
        }
        int flushLeft = row.end(from - 1);
        int flushRight = row.start(to) - length;
        int first = switch (random.nextInt(4)) {
            case 0 -> flushLeft;
            case 1 -> flushRight;
            default -> Math.max(Math.min(flushLeft, flushRight), Math.min(Math.max(flushLeft, flushRight), wanted));
        };
        if (!pushEarlier(bay, from - 1, first) || !pushLater(bay, to, first + length)) {
            return false;
        }
        int start = first;
        for (int i = 0; i < runSize; i++) {
            if (!draft.add(run[i], bay, start)) {
                return false;
            }
            start += board.length(run[i]);
        }
        return true;
    }

    /** It finds out whether there is room before it reads any cost, since in a full bay there seldom is. */
    private boolean pushEarlier(int bay, int index, int until) {
        Sequence row = board.row(bay);
        int stop = index;
        int edge = until;
        for (; row.end(stop) > edge; stop--) {
            if (row.job(stop) == Sequence.FIXED || index - stop == MOST_PUSHED) {
                return false;
            }
            edge -= row.end(stop) - row.start(stop);
        }
        for (int at = stop + 1; at <= index; at++) {
            if (!draft.add(row.job(at), bay, edge)) {
                return false;
            }
            edge += row.end(at) - row.start(at);
        }
        return true;
    }

    private boolean pushLater(int bay, int index, int from) {
        Sequence row = board.row(bay);
        int stop = index;
        int edge = from;
        for (; row.start(stop) < edge; stop++) {
            if (row.job(stop) == Sequence.FIXED || stop - index == MOST_PUSHED) {
                return false;
            }
            edge += row.end(stop) - row.start(stop);
        }
        for (int at = stop - 1; at >= index; at--) {
            edge -= row.end(at) - row.start(at);
            if (!draft.add(row.job(at), bay, edge)) {
                return false;
            }
        }
        return true;
    }

    private boolean gather(Sequence row, int from, int to) {
        runSize = 0;
        for (int at = from; at < to; at++) {
            if (row.job(at) == Sequence.FIXED) {
                return false;
            }
            run[runSize++] = row.job(at);
        }
        return true;
    }

    private static int hole(Sequence row, int from, int to) {
        return row.start(to) - row.end(from - 1);
    }
}
