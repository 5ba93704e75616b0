package io.fettle.domain.order;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.plan.Due;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Work for a workshop to do. Every change makes a new revision. */
public record WorkOrder(
        UUID id,
        String assetId,
        long revision,
        JobKind kind,
        Status status,
        @JsonUnwrapped Due due,
        @JsonUnwrapped Brief brief,
        @JsonUnwrapped Hold hold,
        @JsonUnwrapped Slot slot,
        @JsonUnwrapped Work work,
        Instant raisedAt,
        @JsonUnwrapped Stamp stamp) {
    /** Work or a failure this many days old is history that was loaded late: it neither answers an order nor raises one. */
    public static final int OLD_HISTORY_DAYS = 7;

    public enum Status {
        OPEN,
        IN_PROGRESS,
        DONE,
        CANCELLED;

        public boolean isLive() {
            return this == OPEN || this == IN_PROGRESS;
        }
    }

    public static WorkOrder raised(String assetId, JobKind kind, Due due, Brief brief, String why, Instant now) {
        return new WorkOrder(
                UUID.randomUUID(),
                assetId,
                1,
                kind,
                Status.OPEN,
                due,
                brief,
                Hold.NONE,
                Slot.NONE,
                Work.NONE,
                now,
                Stamp.own(Stamp.Change.RAISED, why, now));
    }

    /** A job that goes to another depot leaves its slot and its pin behind. */
    public WorkOrder revised(Due newDue, Brief newBrief, String why, Instant now) {
        boolean stays = Objects.equals(brief.depot(), newBrief.depot());
        return new WorkOrder(
                id,
                assetId,
                revision + 1,
                kind,
                status,
                newDue,
                newBrief,
                stays ? hold : new Hold(null, null, hold.deferredUntil()),
                stays ? slot : Slot.NONE,
                work,
                raisedAt,
                Stamp.own(Stamp.Change.REVISED, why, now));
    }

    /** All of a visit's work as one order, for the schedule. */
    public WorkOrder standingFor(List<WorkOrder> visit) {
        Duration whole = visit.stream()
                .map(it -> it.brief.duration())
                .reduce(requireNonNullElse(brief.part().visitDuration(), Duration.ZERO), Duration::plus);
        return new WorkOrder(
                id,
                assetId,
                revision,
                kind,
                status,
                due,
                brief.lasting(whole, visit.stream().anyMatch(it -> it.brief.corrective())),
                hold,
                slot,
                work,
                raisedAt,
                stamp);
    }

    /** It stays open, outside its visit and without a slot, until it has been planned again. */
    WorkOrder leftOut(Stamp by) {
        return new WorkOrder(
                id,
                assetId,
                revision + 1,
                kind,
                Status.OPEN,
                due,
                brief.alone(),
                Hold.NONE,
                Slot.NONE,
                Work.NONE,
                raisedAt,
                by);
    }

    public WorkOrder scheduled(Slot other, Instant now) {
        Obstacle obstacle = other.obstacle();
        String why = obstacle != null
                ? obstacle.inWords()
                : other.scheduledStart() == null
                        ? "Its depot is no longer defined."
                        : slot.scheduledStart() == null ? "It was given a slot." : "Its slot was changed.";
        return next(status, hold, other, work, Stamp.own(Stamp.Change.SCHEDULED, why, now));
    }

    public WorkOrder reported(Instant doneAt, Instant now) {
        return done(doneAt, null, Stamp.own(Stamp.Change.COMPLETED, "The work was reported as done.", now));
    }

    public WorkOrder withdrawn(String why, Instant now) {
        return cancelled(Stamp.own(Stamp.Change.CANCELLED, why, now));
    }

    /** When the job is to start, where a person or the schedule has settled that. */
    public Optional<Instant> arrangedAt() {
        return Optional.ofNullable(work.startedAt())
                .or(() -> Optional.ofNullable(slot.scheduledStart()))
                .or(() -> Optional.of(hold.from(brief.timeZone()))
                        .filter(from -> hold.pinnedDate() != null
                                || (hold.deferredUntil() != null
                                        && (due.dueAt() == null || from.isAfter(due.dueAt())))));
    }

    /** Whether this revision may put planned work in another month of the forecast. A revised one may have lost its slot with its depot. */
    public boolean movesForecast() {
        return kind != JobKind.REPAIR
                && switch (stamp.change()) {
                    case RAISED, COMPLETED -> false;
                    case REVISED -> brief.depot() != null || !hold.equals(Hold.NONE);
                    case SCHEDULED, STARTED, DEFERRED, PINNED, RELEASED, CANCELLED -> true;
                };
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

    WorkOrder done(Instant doneAt, Work.@Nullable Report report, Stamp by) {
        return next(Status.DONE, hold, slot.despite(null), new Work(work.startedAt(), doneAt, report), by);
    }

    WorkOrder cancelled(Stamp by) {
        return next(Status.CANCELLED, hold, slot.despite(null), work, by);
    }

    /** What is closed is no longer overdue. */
    WorkOrder next(Status newStatus, Hold newHold, Slot newSlot, Work newWork, Stamp by) {
        var stillDue = new Due(
                due.dueUsage(),
                due.dueMeter(),
                due.dueAt(),
                due.overdue() && newStatus.isLive(),
                due.onSite(),
                due.beforeMissionId(),
                due.effectiveness(),
                due.service());
        return new WorkOrder(
                id, assetId, revision + 1, kind, newStatus, stillDue, brief, newHold, newSlot, newWork, raisedAt, by);
    }
}
