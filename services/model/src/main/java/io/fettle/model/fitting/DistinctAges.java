package io.fettle.model.fitting;

import java.util.Arrays;

/** Numbers ages in the order in which they first come. A map of boxed numbers would take five times the memory. */
final class DistinctAges {
    private double[] ages = new double[16];

    /** Open addressing, at most half full. A slot holds a place plus one, or 0 while it is free. */
    private int[] slots = new int[32];

    private int size;

    int placeOf(double age) {
        int slot = slotOf(age);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        ages[size++] = age;
        slots[slot] = size;
        if (size == ages.length) {
            grow();
        }
        return size - 1;
    }

    double[] toArray() {
        return Arrays.copyOf(ages, size);
    }

    private int slotOf(double age) {
        int mask = slots.length - 1;
        int slot = (int) ((Double.doubleToRawLongBits(age) * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
        while (slots[slot] != 0 && ages[slots[slot] - 1] != age) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        ages = Arrays.copyOf(ages, 2 * size);
        slots = new int[4 * size];
        for (int place = 0; place < size; place++) {
            slots[slotOf(ages[place])] = place + 1;
        }
    }
}
