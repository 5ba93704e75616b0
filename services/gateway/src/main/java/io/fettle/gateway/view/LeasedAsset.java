package io.fettle.gateway.view;

import static java.util.Objects.requireNonNull;

import io.fettle.common.time.Days;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedVisit;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that a lessee may know of an asset that it has on lease now. It holds no cost, and nothing that follows from another
 * lessee's bookings.
 *
 * @param down whether it waits for the repair of a failure that it cannot work with
 * @param used on this mission so far
 * @param nextJob only if it falls within this mission
 * @param bookings this lessee's own
 */
public record LeasedAsset(
        String id,
        @Nullable String name,
        AssetStatus status,
        boolean down,
        UsageUnit usageUnit,
        ZoneId timeZone,
        @Nullable Double meter,
        Instant readAt,
        String missionId,
        Instant startedAt,
        @Nullable Instant endsAt,
        double used,
        @Nullable NextJob nextJob,
        List<Booking> bookings) {
    public record NextJob(
            JobKind kind, @Nullable Instant dueAt, @Nullable Double dueMeter, boolean overdue) {}

    /** Empty unless the asset is on a mission for that lessee. */
    public static Optional<LeasedAsset> of(String lessee, TrackedAsset asset, ClassSpec spec, Optional<Plan> plan) {
        return Optional.ofNullable(asset.mission())
                .filter(mission -> lessee.equals(mission.lessee()))
                .map(mission -> {
                    Optional<Instant> end = Optional.ofNullable(mission.booking())
                            .filter(it -> it.lessee() == null || lessee.equals(it.lessee()))
                            .map(Booking::endsAt);
                    Optional<NextJob> job = plan.flatMap(Plan::firstJob)
                            .filter(it -> it.due().beforeMissionId() == null
                                    && (it.overdue()
                                            || (it.dueAt() != null
                                                    && end.filter(requireNonNull(it.dueAt())::isBefore)
                                                            .isPresent())))
                            .map(it -> new NextJob(
                                    JobKind.of(it.kind()),
                                    Optional.ofNullable(it.dueAt())
                                            .map(due -> Days.latest(due, mission.startedAt()))
                                            .orElse(null),
                                    plan.filter(all -> all.visits() != null).isPresent()
                                            ? plan.get().allVisits().stream()
                                                    .findFirst()
                                                    .map(PlannedVisit::dueMeter)
                                                    .orElse(null)
                                            : it.due().dueMeter(),
                                    it.overdue()));
                    return new LeasedAsset(
                            asset.id(),
                            asset.name(),
                            asset.status(),
                            !asset.stoppages().down().isEmpty(),
                            spec.usageUnit(),
                            spec.zone(),
                            spec.followsCalendar() ? null : Double.valueOf(asset.usage() - asset.meterOffset()),
                            Days.latest(asset.pace().readAt(), mission.startedAt()),
                            mission.missionId(),
                            mission.startedAt(),
                            end.orElse(null),
                            asset.usage() - mission.startUsage(),
                            job.orElse(null),
                            asset.bookings().stream()
                                    .filter(it -> lessee.equals(it.lessee()))
                                    .toList());
                });
    }
}
