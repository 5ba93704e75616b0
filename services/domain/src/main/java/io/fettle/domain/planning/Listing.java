package io.fettle.domain.planning;

import io.fettle.common.text.Figures;
import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.asset.RunningMission;
import io.fettle.domain.asset.TrackedAsset;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.plan.YearAhead;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An asset and its plan in one line.
 *
 * @param lessee that of its running mission
 * @param bookedLessees those of its running and booked missions, with "" for one that names none
 * @param savingPerYear that of its year ahead, where its class has a baseline. Lists are sorted by it, and show the forecast's own
 * @param jobs the names of those that come next, where any is an item's
 * @param returnedAt when its last mission ended
 */
public record Listing(
        String assetId,
        @Nullable String name,
        String classId,
        @Nullable String depot,
        @Nullable String lessee,
        List<String> bookedLessees,
        AssetStatus status,
        @Nullable JobKind kind,
        @Nullable Instant dueAt,
        boolean overdue,
        double urgency,
        List<Plan.Flag> flags,
        double riskFactor,
        String currency,
        @Nullable Double savingPerYear,
        @Nullable String jobs,
        @Nullable Instant returnedAt) {
    /** Figures are rounded, so that a reading seldom rewrites the line. */
    public static Listing of(Plan plan, Optional<TrackedAsset> asset, Optional<YearAhead> year) {
        Optional<PlannedAction> next = plan.firstJob();
        Optional<RunningMission> mission = asset.map(TrackedAsset::mission);
        Stream<String> lessees = Stream.concat(
                mission.stream().map(it -> Objects.requireNonNullElse(it.lessee(), "")),
                asset.stream()
                        .flatMap(it -> it.bookings().stream())
                        .map(it -> Objects.requireNonNullElse(it.lessee(), "")));
        AssetStatus status = switch (plan.status()) {
            case ERROR -> AssetStatus.ERROR;
            case PLANNED, RETIRED, WAITING -> asset.map(TrackedAsset::status).orElse(AssetStatus.WAITING);
        };
        return new Listing(
                plan.assetId(),
                asset.map(TrackedAsset::name).orElse(null),
                plan.terms().classId(),
                asset.map(TrackedAsset::depot).orElse(null),
                mission.map(RunningMission::lessee).orElse(null),
                lessees.distinct().toList(),
                status,
                next.map(it -> JobKind.of(it.kind())).orElse(null),
                next.map(PlannedAction::dueAt).orElse(null),
                next.filter(PlannedAction::overdue).isPresent(),
                plan.urgency(),
                plan.flags(),
                asset.map(it -> shownRisk(it.state().riskFactor())).orElse(1.0),
                plan.terms().currency(),
                sortedBy(year),
                plan.nextJobNames().orElse(null),
                asset.map(it -> it.missionLog().lastEnd()).orElse(null));
    }

    public static @Nullable Double sortedBy(Optional<YearAhead> year) {
        return year.map(YearAhead::saving).map(it -> Figures.significant(it, 3)).orElse(null);
    }

    public static double shownRisk(double riskFactor) {
        return Figures.significant(riskFactor, 2);
    }
}
