package io.fettle.common.time;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** {@link Instant#parse} and {@link Instant#toString}, with a short cut for the usual form. Those took a tenth of the time of an event. */
public final class Instants {
    private static final String FORM = "0000-00-00T00:00:00.000000000";
    private static final int SECONDS_END = 19;

    private Instants() {}

    /** @throws DateTimeException if it is no time */
    public static Instant parse(String text) {
        int end = text.length() - 1;
        if (end < SECONDS_END || end == SECONDS_END + 1 || end > FORM.length() || text.charAt(end) != 'Z') {
            return Instant.parse(text);
        }
        for (int i = 0; i < end; i++) {
            char it = text.charAt(i);
            if (FORM.charAt(i) == '0' ? (it < '0' || it > '9') : it != FORM.charAt(i)) {
                return Instant.parse(text);
            }
        }
        int nanos = 0;
        for (int i = SECONDS_END + 1; i < FORM.length(); i++) {
            nanos = 10 * nanos + (i < end ? text.charAt(i) - '0' : 0);
        }
        int hour = pair(text, 11);
        int second = pair(text, 17);
        return hour == 24 || second == 60
                ? Instant.parse(text)
                : LocalDateTime.of(
                                100 * pair(text, 0) + pair(text, 2),
                                pair(text, 5),
                                pair(text, 8),
                                hour,
                                pair(text, 14),
                                second,
                                nanos)
                        .toInstant(ZoneOffset.UTC);
    }

    public static String write(Instant time) {
        if (time.getEpochSecond() < 0 || time.getEpochSecond() > 1L << 37) {
            return time.toString();
        }
        LocalDateTime utc = LocalDateTime.ofInstant(time, ZoneOffset.UTC);
        return utc + (utc.getSecond() == 0 && utc.getNano() == 0 ? ":00Z" : "Z");
    }

    private static int pair(String text, int at) {
        return 10 * (text.charAt(at) - '0') + text.charAt(at + 1) - '0';
    }
}
