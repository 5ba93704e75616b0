package io.fettle.domain.schedule;

import java.util.List;
import java.util.stream.Stream;

/** Some stretches of time, in days from now. */
record TimeSpans(List<Span> spans) {
    static final TimeSpans NONE = new TimeSpans(List.of());

    record Span(double from, double to) {}

    /** Whether any has more than an end in common with that stretch, or holds that moment. */
    boolean meet(double from, double to) {
        for (Span span : spans) {
            if (span.from() < to && span.to() > from) {
                return true;
            }
        }
        return false;
    }

    /** Whether one holds all of that stretch. */
    boolean hold(double from, double to) {
        for (Span span : spans) {
            if (span.from() <= from && span.to() >= to) {
                return true;
            }
        }
        return false;
    }

    TimeSpans and(Stream<Span> more) {
        return new TimeSpans(Stream.concat(spans.stream(), more).toList());
    }
}
