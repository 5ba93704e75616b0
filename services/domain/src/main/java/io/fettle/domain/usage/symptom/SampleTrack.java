package io.fettle.domain.usage.symptom;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a {@link Sampler} stands.
 *
 * @param open the times of the first and the last value of the sample that may still grow
 * @param heardAt the time of each sum's last value
 * @param news how often the planner has had to hear of a value, last at {@code toldAt}
 * @param alert how many more events are news, after a leap
 */
public record SampleTrack(
        @Nullable Span open,
        List<SignalSum> sums,
        List<Instant> heardAt,
        List<CodeDays> codes,
        int news,
        Instant toldAt,
        int alert) {
    static final SampleTrack NONE = new SampleTrack(null, List.of(), List.of(), List.of(), 0, Instant.EPOCH, 0);

    public record Span(Instant start, Instant end) {}
}
