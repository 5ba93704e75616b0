package io.fettle.model.workshop;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;

/** A first timetable, which ignores where jobs are: they queue as they choose at the prices, for the next free bay. */
final class Opening {
    /** How many slots a job may move from the stretch between its choice and its turn. */
    private static final int LEEWAY = 64;

    private static final int FARTHEST = 512;

    private record Choice(int job, int start) {}

    private Opening() {}

    /** @param board a blank one */
    static void fill(Board board, Prices prices, SplittableRandom random) {
        List<Choice> queue = new ArrayList<>();
        for (int job = 0; job < board.jobs(); job++) {
            OptionalInt start = prices.choice(job, random);
            if (start.isPresent()) {
                queue.add(new Choice(job, start.getAsInt()));
            }
        }
        queue.sort(Comparator.comparingInt(it -> 2 * it.start() + board.length(it.job())));
        int[] freeFrom = new int[board.bays()];
        Queue<Integer> bays = new PriorityQueue<>(
                Comparator.<Integer>comparingInt(bay -> freeFrom[bay]).thenComparingInt(bay -> bay));
        List<List<Lineup.Entry>> entries = new ArrayList<>();
        for (int bay = 0; bay < board.bays(); bay++) {
            freeFrom[bay] = pastTaken(board.row(bay), 0);
            bays.add(bay);
            entries.add(new ArrayList<>());
        }
        for (Choice choice : queue) {
            int bay = bays.remove();
            int turn = Math.max(freeFrom[bay], choice.start() - board.length(choice.job()) / 2);
            int from = Math.min(turn, choice.start()) - LEEWAY;
            int to = Math.min(from + FARTHEST, Math.max(turn, choice.start()) + LEEWAY);
            entries.get(bay).add(new Lineup.Entry(choice.job(), from, to));
            freeFrom[bay] = pastTaken(board.row(bay), Math.min(board.slots(), turn + board.length(choice.job())));
            bays.add(bay);
        }
        var lineup = new Lineup(board);
        for (int bay = 0; bay < board.bays(); bay++) {
            lineup.place(bay, entries.get(bay));
        }
        Gaps.settle(board);
    }

    private static int pastTaken(Sequence row, int slot) {
        int free = slot;
        for (int at = row.indexAt(slot); at < row.size() - 1 && row.start(at) <= free; at++) {
            free = row.end(at);
        }
        return free;
    }
}
