package io.fettle.platform.plan;

import io.fettle.model.policy.Verdict;
import io.fettle.platform.assetclass.UsageUnit;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An asset's published plan.
 *
 * @param usage the asset's usage, which each action's {@code after} counts from
 * @param verdict absent unless the status is {@code planned}
 * @param baselineCostRate what the class's baseline costs for each unit of usage, where that is known and finite
 */
public record Plan(
        String assetId,
        long revision,
        Instant plannedAt,
        Status status,
        String classId,
        int classVersion,
        String policy,
        UsageUnit usageUnit,
        String currency,
        ZoneId timeZone,
        double usage,
        @Nullable Verdict verdict,
        List<PlannedAction> actions,
        @Nullable Double interval,
        @Nullable Double costRate,
        @Nullable Double baselineCostRate,
        List<Flag> flags,
        String reason) {
    public static final String EVENT_TYPE = "fettle.plan.revised";

    public enum Status {
        PLANNED,
        RETIRED,
        WAITING,
        ERROR
    }

    /** Something that a planner should look at. */
    public enum Flag {
        /** No trusted meter for 90 days, so usage is not extrapolated. */
        SILENT,
        /** The latest meters were not believed. */
        METER_DOUBTED,
        /** A booking's end has passed, and it never started. */
        BOOKING_MISSED
    }

    public Optional<PlannedAction> nextAction() {
        return actions.stream().findFirst();
    }

    /** The same plan, with each {@code after} counted from a later usage. */
    public Plan seenFrom(double usageNow) {
        return new Plan(
                assetId,
                revision,
                plannedAt,
                status,
                classId,
                classVersion,
                policy,
                usageUnit,
                currency,
                timeZone,
                usageNow,
                verdict,
                actions.stream().map(action -> action.seenFrom(usageNow)).toList(),
                interval,
                costRate,
                baselineCostRate,
                flags,
                reason);
    }

    /** This plan without actions or figures, for an asset that cannot be planned. */
    public Plan withdrawn(Status why, String explanation, Instant now) {
        return new Plan(
                assetId,
                revision + 1,
                now,
                why,
                classId,
                classVersion,
                policy,
                usageUnit,
                currency,
                timeZone,
                usage,
                null,
                List.of(),
                null,
                null,
                null,
                List.of(),
                explanation);
    }
}
