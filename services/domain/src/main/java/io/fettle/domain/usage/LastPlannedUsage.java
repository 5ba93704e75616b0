package io.fettle.domain.usage;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.Pace;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An asset's usage when the planner was last told of it. Readings that go on as expected cannot change its plan, and need not be passed on. */
public record LastPlannedUsage(double usage, Pace pace) {

    private static final double LONGEST_DAYS = 1;

    /** Both are half of what makes news of a plan's date or of a forecast. */
    private static final double AHEAD_OR_BEHIND_DAYS = 0.5;

    private static final double SAME_PACE = 0.01;

    /** For the main meter, and then each other. */
    public static List<LastPlannedUsage> of(AssetUsage asset) {
        return Stream.concat(Stream.of(asset.latest()), asset.others().stream())
                .map(it -> new LastPlannedUsage(it.usage(), it.pace()))
                .toList();
    }

    /** Whether each meter has either not been read since, or has gone on as expected. */
    public static boolean cover(List<LastPlannedUsage> planned, List<LastPlannedUsage> later) {
        return IntStream.range(0, planned.size())
                .allMatch(i ->
                        planned.get(i).equals(later.get(i)) || planned.get(i).covers(later.get(i)));
    }

    /** Whether the later one is under a day on, is about where the usual pace would have taken it, and keeps that pace. */
    public boolean covers(LastPlannedUsage later) {
        Double perDay = pace.usagePerDay();
        Double laterPerDay = later.pace.usagePerDay();
        double days = Days.between(pace.readAt(), later.pace.readAt());
        return perDay != null
                && laterPerDay != null
                && days < LONGEST_DAYS
                && later.usage >= usage
                && Math.abs(later.usage - usage - perDay * days) <= AHEAD_OR_BEHIND_DAYS * perDay
                && Math.abs(laterPerDay - perDay) <= SAME_PACE * perDay
                && Math.abs(later.pace.severity() - pace.severity()) <= SAME_PACE * pace.severity();
    }
}
