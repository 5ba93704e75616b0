package io.fettle.domain.order;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.plan.Due;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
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
        @JsonUnwrapped Handling handling,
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
                Handling.NONE,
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
                newDue.onSiteIf(newDue.onSite() || (stays && slot.isInField())),
                newBrief,
                handling,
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
                handling,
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
                dueAt(Slot.NONE),
                brief.alone(),
                handling,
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

    public boolean isByHand() {
        return handling.title() != null;
    }

    /** Whether it is for a job of the asset's plan. */
    public boolean followsPlan() {
        return kind.restartsClock() && !isByHand();
    }

    /** Whether it has that due point, wherever the schedule has it done. */
    boolean isDue(Due planned) {
        return due.equals(planned.onSiteIf(planned.onSite() || slot.isInField()));
    }

    /** With the report that an outside event gave, as the same revision. */
    public WorkOrder with(Work.Report report) {
        return new WorkOrder(
                id,
                assetId,
                revision,
                kind,
                status,
                due,
                brief,
                handling,
                hold,
                slot,
                new Work(work.startedAt(), work.doneAt(), report),
                raisedAt,
                stamp);
    }

    /** When its work really ran, or else is to. Where nobody said when it began, only its end is known. */
    public Optional<Instant> shownStart() {
        Instant doneAt = work.doneAt();
        if (doneAt == null) {
            return Optional.ofNullable(slot.scheduledStart());
        }
        return Optional.of(
                Collections.min(List.of(doneAt.minusSeconds(1), requireNonNullElse(work.startedAt(), doneAt))));
    }

    public Optional<Instant> shownEnd() {
        return Optional.ofNullable(work.doneAt()).or(() -> Optional.ofNullable(slot.scheduledEnd()));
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
        return followsPlan()
                && switch (stamp.change()) {
                    case RAISED, COMPLETED, EDITED, AMENDED -> false;
                    case REVISED -> brief.depot() != null || !hold.equals(Hold.NONE);
                    case SCHEDULED, STARTED, DEFERRED, PINNED, RELEASED, CANCELLED, REOPENED -> true;
                };
    }

    /** The type of the event that announces this revision. */
    public String eventType() {
        return "fettle.work-order."
                + switch (status) {
                    case OPEN, IN_PROGRESS -> revision == 1 ? "raised" : "updated";
                    case DONE -> stamp.change() == Stamp.Change.COMPLETED ? "completed" : "updated";
                    case CANCELLED -> "cancelled";
                };
    }

    WorkOrder done(Instant doneAt, Work.@Nullable Report report, Stamp by) {
        return next(Status.DONE, hold, slot.despite(null), new Work(work.startedAt(), doneAt, report), by);
    }

    WorkOrder cancelled(Stamp by) {
        return next(Status.CANCELLED, hold, slot.despite(null), work, by);
    }

    /** As it was before an import closed it. */
    public WorkOrder restored(Instant now) {
        return reopened(Stamp.own(Stamp.Change.REOPENED, "The import that closed it was undone.", now));
    }

    /** Work that had begun goes on. */
    WorkOrder reopened(Stamp by) {
        boolean begun = work.startedAt() != null;
        Slot kept = begun ? slot : Slot.NONE;
        return new WorkOrder(
                id,
                assetId,
                revision + 1,
                kind,
                begun ? Status.IN_PROGRESS : Status.OPEN,
                dueAt(kept).overdueIf(brief.corrective() || kind == JobKind.CHECK),
                brief,
                handling,
                hold,
                kept,
                new Work(work.startedAt(), null, null),
                raisedAt,
                by);
    }

    WorkOrder edited(Due newDue, Brief newBrief, Handling newHandling, Stamp by) {
        return new WorkOrder(
                id, assetId, revision + 1, kind, status, newDue, newBrief, newHandling, hold, slot, work, raisedAt, by);
    }

    /** The same revision, in another slot. */
    WorkOrder at(Slot other) {
        return new WorkOrder(
                id, assetId, revision, kind, status, dueAt(other), brief, handling, hold, other, work, raisedAt, stamp);
    }

    /** What is closed is no longer overdue. */
    WorkOrder next(Status newStatus, Hold newHold, Slot newSlot, Work newWork, Stamp by) {
        return new WorkOrder(
                id,
                assetId,
                revision + 1,
                kind,
                newStatus,
                dueAt(newSlot).overdueIf(due.overdue() && newStatus.isLive()),
                brief,
                handling,
                newHold,
                newSlot,
                newWork,
                raisedAt,
                by);
    }

    private Due dueAt(Slot other) {
        return due.onSiteIf(other.isInField() || (due.onSite() && !slot.isInField()));
    }
}
