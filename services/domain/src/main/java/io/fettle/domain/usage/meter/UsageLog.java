package io.fettle.domain.usage.meter;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Pace;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Enough of the last 90 days' trusted meters to tell an asset's pace: one every ten days, and the latest.
 *
 * @param samples oldest first
 */
public record UsageLog(List<Sample> samples) {
    public static final UsageLog EMPTY = new UsageLog(List.of());

    private static final double WINDOW_DAYS = 90;
    private static final double SPACING_DAYS = 10;

    /** @param strain the integral of severity − 1 over all usage so far */
    public record Sample(Instant time, double usage, double strain) {}

    public UsageLog with(Sample latest) {
        List<Sample> kept = new ArrayList<>(samples);
        int last = kept.size() - 1;
        if (last > 0
                && Days.between(kept.get(last - 1).time(), kept.get(last).time()) < SPACING_DAYS
                && Days.between(kept.get(last).time(), latest.time()) < SPACING_DAYS) {
            kept.remove(last);
        }
        kept.add(latest);
        while (kept.size() > 1 && Days.between(kept.get(1).time(), latest.time()) >= WINDOW_DAYS) {
            kept.remove(0);
        }
        return new UsageLog(kept);
    }

    public Optional<Sample> latest() {
        return samples.isEmpty() ? Optional.empty() : Optional.of(samples.get(samples.size() - 1));
    }

    /** @param shortestDays how long the readings must span before they tell the usage a day */
    public Optional<Pace> pace(double shortestDays) {
        return latest().map(last -> {
            Sample first = windowStart(last);
            double days = Days.between(first.time(), last.time());
            double usage = Math.max(0, last.usage() - first.usage());
            double severity = usage > 0 ? 1 + (last.strain() - first.strain()) / usage : 1;
            return new Pace(
                    last.time(), days >= shortestDays ? usage / days : null, Math.max(1e-3, Math.min(1e3, severity)));
        });
    }

    private Sample windowStart(Sample last) {
        Sample first = samples.get(0);
        double excess = Days.between(first.time(), last.time()) - WINDOW_DAYS;
        if (excess <= 0) {
            return first;
        }
        Sample second = samples.get(1);
        double share = excess / Days.between(first.time(), second.time());
        return new Sample(
                Days.after(first.time(), excess),
                first.usage() + share * (second.usage() - first.usage()),
                first.strain() + share * (second.strain() - first.strain()));
    }
}
