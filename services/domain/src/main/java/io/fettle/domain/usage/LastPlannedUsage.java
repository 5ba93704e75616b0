package io.fettle.domain.usage;

import io.fettle.domain.asset.Pace;
import io.fettle.domain.asset.TrackedAsset;
import java.time.Duration;

/** An asset's usage as it was when the planner was last told of it. A feed that reports every few seconds says little more each time. */
public record LastPlannedUsage(double usage, double meterOffset, int doubtedMeters, Pace pace) {
    private static final Duration FRESH = Duration.ofMinutes(5);

    /** A tenth of what would move a plan or a forecast. */
    private static final double SAME_PACE = 0.002;

    public static LastPlannedUsage of(TrackedAsset asset) {
        return new LastPlannedUsage(asset.usage(), asset.meterOffset(), asset.doubtedMeters(), asset.pace());
    }

    /** Whether the later one is under five minutes on, has gained under an hour of its usual day, and keeps its pace. */
    public boolean covers(LastPlannedUsage later) {
        Double perDay = pace.usagePerDay();
        Double laterPerDay = later.pace.usagePerDay();
        return perDay != null
                && laterPerDay != null
                && later.pace.readAt().isBefore(pace.readAt().plus(FRESH))
                && later.usage >= usage
                && later.usage - usage <= perDay / 24
                && Math.abs(laterPerDay - perDay) <= SAME_PACE * perDay
                && Math.abs(later.pace.severity() - pace.severity()) <= SAME_PACE * pace.severity()
                && later.meterOffset == meterOffset
                && later.doubtedMeters == doubtedMeters;
    }
}
