package io.fettle.gateway.page.fleet;

import io.fettle.domain.asset.AssetStatus;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.planning.Listing;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line of the Fleet page, for a spreadsheet.
 *
 * @param saving in the next 12 months
 */
public record FleetRow(
        String assetId,
        @Nullable String name,
        String classId,
        @Nullable String depot,
        @Nullable String lessee,
        AssetStatus status,
        @Nullable JobKind nextKind,
        @Nullable String nextJobs,
        @Nullable Instant dueAt,
        boolean overdue,
        List<Plan.Flag> flags,
        double riskFactor,
        String currency,
        @Nullable Double saving) {
    static FleetRow of(Listing it, @Nullable Double saving) {
        return new FleetRow(
                it.assetId(),
                it.name(),
                it.classId(),
                it.depot(),
                it.lessee(),
                it.status(),
                it.kind(),
                it.jobs(),
                it.dueAt(),
                it.overdue(),
                it.flags(),
                it.riskFactor(),
                it.currency(),
                saving);
    }
}
