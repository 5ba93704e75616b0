package io.fettle.domain.thinning;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** How long one duty value may stand for others. It is shorter wherever an attempt has moved the wear too far, and in the end nothing. */
public record DutyRuns(int attempts, List<WearCheck.Stretch> moved) {
    public static final DutyRuns FIRST = new DutyRuns(0, List.of());

    private static final List<Duration> LENGTHS = List.of(Duration.ofHours(6), Duration.ofMinutes(30));

    public Duration at(Instant time) {
        int failed = (int) moved.stream().filter(it -> it.touches(time)).count();
        return keepsAll() || failed >= LENGTHS.size() ? Duration.ZERO : LENGTHS.get(failed);
    }

    public boolean keepsAll() {
        return attempts > LENGTHS.size();
    }

    /** @param more none where the attempt failed for another reason */
    public DutyRuns after(List<WearCheck.Stretch> more) {
        return new DutyRuns(
                more.isEmpty() ? LENGTHS.size() + 1 : attempts + 1,
                Stream.concat(moved.stream(), more.stream().distinct()).toList());
    }
}
