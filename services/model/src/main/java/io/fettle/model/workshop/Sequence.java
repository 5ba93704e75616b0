package io.fettle.model.workshop;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** What one bay or one asset does, in order of time. Nothing in it overlaps, and a wall stands at each end. */
final class Sequence {
    /** For a stretch that is no job: a wall, or work that must not move. */
    static final int FIXED = -1;

    private int[] jobs = new int[4];
    private int[] starts = new int[4];
    private int[] ends = new int[4];
    private int size;

    Sequence(int slots) {
        insert(0, FIXED, -1, 0);
        insert(1, FIXED, slots, slots + 1);
    }

    int size() {
        return size;
    }

    int job(int index) {
        return jobs[index];
    }

    int start(int index) {
        return starts[index];
    }

    int end(int index) {
        return ends[index];
    }

    /** The index of what is under way in that slot, or else comes next. It is never the first wall. */
    int indexAt(int slot) {
        int low = 1;
        int high = size - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ends[middle] > slot) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    boolean isFree(int from, int to) {
        return from >= 0 && starts[indexAt(from)] >= to;
    }

    void forEachJobIn(int from, int to, IntConsumer action) {
        for (int at = indexAt(from); at < size && starts[at] < to; at++) {
            if (jobs[at] != FIXED) {
                action.accept(jobs[at]);
            }
        }
    }

    void add(int job, int from, int to) {
        insert(indexAt(from), job, from, to);
    }

    void removeAt(int slot) {
        int index = indexAt(slot);
        size--;
        shift(index + 1, index, size - index);
    }

    private void insert(int index, int job, int from, int to) {
        if (size == jobs.length) {
            jobs = Arrays.copyOf(jobs, 2 * size);
            starts = Arrays.copyOf(starts, 2 * size);
            ends = Arrays.copyOf(ends, 2 * size);
        }
        shift(index, index + 1, size - index);
        jobs[index] = job;
        starts[index] = from;
        ends[index] = to;
        size++;
    }

    private void shift(int from, int to, int count) {
        System.arraycopy(jobs, from, jobs, to, count);
        System.arraycopy(starts, from, starts, to, count);
        System.arraycopy(ends, from, ends, to, count);
    }
}
