package io.fettle.domain.usage;

import static java.util.Objects.requireNonNullElse;

import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.Cycle;
import io.fettle.domain.asset.Fault;
import io.fettle.domain.asset.FaultToRepair;
import io.fettle.domain.asset.MeterRestart;
import io.fettle.domain.asset.MissionLog;
import io.fettle.domain.asset.RunningMission;
import io.fettle.domain.asset.Stoppages;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.model.policy.Policy;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the tracker knows of an asset, less what every reading changes. Nothing here depends on a failure law.
 *
 * @param classVersion that of the class that its steps were derived under
 * @param historyUnknown whether it came used, with no word of its last service, and has had none since
 * @param restarts those of all its meters
 * @see TrackedAsset for the other components
 */
public record AssetFacts(
        String id,
        String classId,
        int classVersion,
        @Nullable String name,
        @Nullable String depot,
        @Nullable Policy policy,
        AssetStatus status,
        TrackedAsset.@Nullable Breakdown breakdown,
        double meterOffset,
        double severity,
        int failures,
        boolean historyUnknown,
        @Nullable RunningMission mission,
        List<Booking> bookings,
        MissionLog missionLog,
        Cycle cycle,
        int doubtedMeters,
        StepSummary steps,
        @Nullable ItemLog items,
        @Nullable List<MeterFacts> meters,
        @Nullable Stoppages stoppages,
        @Nullable List<FaultToRepair> faults,
        @Nullable List<MeterRestart> restarts) {
    public ItemLog itemLog() {
        return requireNonNullElse(items, ItemLog.NONE);
    }

    public List<MeterFacts> otherMeters() {
        return requireNonNullElse(meters, List.of());
    }

    public List<MeterRestart> allRestarts() {
        return requireNonNullElse(restarts, List.of());
    }

    AssetFacts with(MeterFacts meter, List<MeterRestart> its) {
        List<MeterRestart> all = Stream.concat(
                        allRestarts().stream(), its.stream().map(it -> it.on(meter.id())))
                .toList();
        return with(
                Stream.concat(otherMeters().stream(), Stream.of(meter)).toList(),
                stoppages,
                faults,
                all.isEmpty() ? null : all);
    }

    /** With those that wait for a repair, and down by those that say so. */
    AssetFacts with(List<Fault> all) {
        List<Fault> open = all.stream().filter(Fault::awaitsRepair).toList();
        Stoppages stopped = stoppages;
        for (Fault it : open) {
            if (it.keepsDown()) {
                stopped = requireNonNullElse(stopped, Stoppages.NONE)
                        .with(new Stoppages.Down(it.mendedBy(), it.reports().first(), it.item(), it.code()));
            }
        }
        return with(
                meters,
                stopped,
                open.isEmpty() ? null : open.stream().map(FaultToRepair::of).toList(),
                restarts);
    }

    private AssetFacts with(
            @Nullable List<MeterFacts> further,
            @Nullable Stoppages stopped,
            @Nullable List<FaultToRepair> open,
            @Nullable List<MeterRestart> restarted) {
        return new AssetFacts(
                id,
                classId,
                classVersion,
                name,
                depot,
                policy,
                status,
                breakdown,
                meterOffset,
                severity,
                failures,
                historyUnknown,
                mission,
                bookings,
                missionLog,
                cycle,
                doubtedMeters,
                steps,
                items,
                further,
                stopped,
                open,
                restarted);
    }
}
