package io.fettle.domain.usage.symptom;

/**
 * The days on which a fault code was reported, of the last {@link #DAYS}. A code that flickers all day counts once.
 *
 * @param days a bit for each, from {@code lastDay} back
 */
public record CodeDays(String signal, long lastDay, int days) {
    public static final int DAYS = 14;

    CodeDays on(long day) {
        return new CodeDays(signal, day, day - lastDay >= DAYS ? 0 : (days << (day - lastDay)) & ((1 << DAYS) - 1));
    }

    CodeDays reported() {
        return new CodeDays(signal, lastDay, days | 1);
    }

    int count() {
        return Integer.bitCount(days);
    }
}
