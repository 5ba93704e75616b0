package io.fettle.platform.workorder;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.model.policy.ActionKind;
import io.fettle.platform.assetclass.UsageUnit;
import io.fettle.platform.plan.Due;
import io.fettle.platform.plan.Plan;
import io.fettle.platform.plan.PlannedAction;
import java.time.Instant;
import java.time.ZoneId;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Work for a workshop to do.
 *
 * @param note why the order last changed
 */
public record WorkOrder(
        UUID id,
        String assetId,
        long revision,
        Kind kind,
        Status status,
        @JsonUnwrapped Due due,
        UsageUnit usageUnit,
        ZoneId timeZone,
        Instant raisedAt,
        Instant changedAt,
        @Nullable Instant doneAt,
        String note) {

    /** Work this much older than an order is history that was loaded late, and no answer to that order. */
    public static final int OLD_HISTORY_DAYS = 7;

    public enum Kind {
        PM,
        REPLACEMENT,
        REPAIR;

        public static Kind of(ActionKind action) {
            return action == ActionKind.PM ? PM : REPLACEMENT;
        }
    }

    public enum Status {
        OPEN,
        IN_PROGRESS,
        DONE,
        CANCELLED
    }

    public static WorkOrder raised(Plan plan, PlannedAction action, String note, Instant now) {
        return new WorkOrder(
                UUID.randomUUID(),
                plan.assetId(),
                1,
                Kind.of(action.kind()),
                Status.OPEN,
                action.due(),
                plan.terms().usageUnit(),
                plan.terms().timeZone(),
                now,
                now,
                null,
                note);
    }

    public boolean follows(PlannedAction action) {
        return due.equals(action.due());
    }

    public WorkOrder movedTo(Plan plan, PlannedAction action, String why, Instant now) {
        return new WorkOrder(
                id,
                assetId,
                revision + 1,
                kind,
                status,
                action.due(),
                usageUnit,
                plan.terms().timeZone(),
                raisedAt,
                now,
                null,
                why);
    }

    public WorkOrder done(Instant workedAt, String why, Instant now) {
        return closed(Status.DONE, workedAt, why, now);
    }

    public WorkOrder cancelled(String why, Instant now) {
        return closed(Status.CANCELLED, null, why, now);
    }

    /** The type of the event that announces this revision. */
    public String eventType() {
        return "fettle.work-order."
                + switch (status) {
                    case OPEN, IN_PROGRESS -> revision == 1 ? "raised" : "updated";
                    case DONE -> "completed";
                    case CANCELLED -> "cancelled";
                };
    }

    private WorkOrder closed(Status end, @Nullable Instant workedAt, String why, Instant now) {
        var past = new Due(
                due.dueUsage(),
                due.dueMeter(),
                due.dueAt(),
                false,
                due.onSite(),
                due.beforeMissionId(),
                due.effectiveness(),
                due.service());
        return new WorkOrder(
                id, assetId, revision + 1, kind, end, past, usageUnit, timeZone, raisedAt, now, workedAt, why);
    }
}
