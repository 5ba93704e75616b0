package io.fettle.gateway.view;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.MeasuredSeverity;
import io.fettle.domain.asset.Measurement;
import io.fettle.domain.asset.MeterRestart;
import io.fettle.domain.asset.RunningMission;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.hire.Availability;
import io.fettle.model.ageing.AssetState;
import io.fettle.model.policy.Policy;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An asset in the API. One that waits, or whose ages cannot be derived, has only a status and a problem. */
public record AssetView(
        String id,
        AssetStatus status,
        @Nullable String problem,
        @JsonUnwrapped @Nullable Tracked tracked,
        @Nullable List<FaultView> faults,
        @Nullable List<MeterRestart> meterRestarts) {

    /** Only the answer for one asset has them. */
    public AssetView with(List<FaultView> found) {
        return new AssetView(id, status, problem, tracked, found.isEmpty() ? null : found, meterRestarts);
    }

    public AssetView asking(List<MeterRestart> restarts) {
        return new AssetView(id, status, problem, tracked, faults, restarts.isEmpty() ? null : restarts);
    }

    public List<MeterRestart> allRestarts() {
        return Objects.requireNonNullElse(meterRestarts, List.of());
    }

    /** @param meter the present meter's value, which differs from the usage after a swap */
    public record Tracked(
            String classId,
            @Nullable String name,
            @Nullable String depot,
            boolean available,
            @Nullable List<Availability.Bar> unavailable,
            @Nullable Policy policy,
            UsageUnit usageUnit,
            Instant asOf,
            double usage,
            @Nullable Double meter,
            @Nullable Instant meterReadAt,
            double age,
            double virtualAge,
            double functionalAge,
            double sincePm,
            double hazardOffset,
            double riskFactor,
            double severity,
            int failures,
            int failuresSeen,
            double failuresExpected,
            boolean serviceHistoryUnknown,
            @Nullable Integer fit,
            @Nullable Instant lastServiceAt,
            @Nullable Double usagePerDay,
            double usualSeverity,
            @Nullable RunningMission mission,
            List<Booking> bookings,
            int doubtedMeters,
            @Nullable Measurement measurement,
            @Nullable List<MeterView> meters,
            @Nullable List<ItemView> items) {}

    public static AssetView of(TrackedAsset asset, Availability availability, ClassSpec spec, Instant now) {
        return new AssetView(
                asset.id(),
                asset.status(),
                null,
                tracked(asset.projectedTo(now, spec), availability, spec, now),
                null,
                null);
    }

    private static Tracked tracked(TrackedAsset asset, Availability availability, ClassSpec spec, Instant now) {
        AssetState state = asset.state();
        return new Tracked(
                asset.classId(),
                asset.name(),
                asset.depot(),
                availability.isAvailable(),
                availability.isAvailable() ? null : availability.bars(),
                asset.policy(),
                spec.usageUnit(),
                asset.asOf(),
                asset.usage(),
                spec.followsCalendar() ? null : asset.usage() - asset.meterOffset(),
                spec.followsCalendar() ? null : asset.pace().readAt(),
                state.age(),
                state.virtualAge(),
                spec.functionalAge(state.virtualAge(), asset.severity()),
                state.sincePm(),
                state.hazardOffset(),
                state.riskFactor(),
                asset.severity(),
                asset.failures(),
                asset.exposure().seen(),
                asset.exposure().expected(),
                asset.exposure().historyUnknown(),
                asset.fit(),
                asset.cycle().lastService().orElse(null),
                asset.pace().usagePerDay(),
                asset.pace().severity(),
                asset.mission(),
                asset.bookings(),
                asset.doubtedMeters(),
                Optional.ofNullable(asset.sensed()).map(MeasuredSeverity::last).orElse(null),
                spec.otherMeters().isEmpty()
                        ? null
                        : asset.others().meters().stream()
                                .map(it -> MeterView.of(it, now))
                                .toList(),
                spec.allItems().isEmpty()
                        ? null
                        : asset.others().items().stream()
                                .map(it -> ItemView.of(it, now))
                                .toList());
    }
}
