package io.fettle.domain.order;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.common.time.Days;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.event.EventData;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.event.Payer;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.model.Require;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a person can do with an order. Each record is the body of its request. */
public sealed interface OrderStep
        permits OrderStep.Start,
                OrderStep.Complete,
                OrderStep.Defer,
                OrderStep.Pin,
                OrderStep.LeaveOut,
                OrderStep.Release,
                OrderStep.Cancel,
                OrderStep.Reopen,
                Amendment,
                OrderEdit,
                TaskTicks {
    /**
     * Who takes a step, and when.
     *
     * @param depot the order's, if it is defined
     */
    record Setting(String account, Optional<DepotSpec> depot, Instant now) {
        ZoneId zoneOf(WorkOrder order) {
            return depot.map(DepotSpec::zone).orElse(order.brief().timeZone());
        }

        Stamp stamp(Stamp.Change change, OrderStep step, String note) {
            return new Stamp(change, now, account, step.by(), note);
        }
    }

    /** As its route has it. */
    static String nameOf(Class<? extends OrderStep> type) {
        return type == Amendment.class
                ? "amend"
                : type == OrderEdit.class ? "edit" : type == TaskTicks.class ? "tick" : PublicName.of(type);
    }

    /** The person, where an account is shared. */
    @Nullable
    String by();

    default boolean isAllowedFrom(WorkOrder.Status status) {
        return status == WorkOrder.Status.OPEN;
    }

    WorkOrder applyTo(WorkOrder order, Setting setting);

    /** @param bay where it is not the scheduled one */
    record Start(@Nullable Integer bay, @Nullable String by) implements OrderStep {
        public Start {
            Text.requireId("by", by);
        }

        @Override
        public WorkOrder applyTo(WorkOrder order, Setting setting) {
            int bays = setting.depot().flatMap(DepotSpec::capacity).orElse(0);
            if (bay != null && (bay < 1 || bay > bays)) {
                throw new InvalidField(
                        "bay", bays == 0 ? "must be left out, as the depot has no bays" : "must be from 1 to " + bays);
            }
            Slot slot = setting.depot()
                    .map(depot -> new Slot(
                            bay == null ? order.slot().bay() : bay,
                            setting.now(),
                            depot.endOf(setting.now(), order.brief().duration()),
                            null,
                            bay == null ? order.slot().van() : null,
                            bay == null ? order.slot().fieldService() : null))
                    .orElse(Slot.NONE);
            return order.next(
                    WorkOrder.Status.IN_PROGRESS,
                    Hold.NONE,
                    slot,
                    new Work(setting.now(), null, null),
                    setting.stamp(Stamp.Change.STARTED, this, "The work was started."));
        }
    }

    /**
     * @param meter the main one's value
     * @param doneAt where it was not just now
     * @param passed false where the job was failed, as an inspection can be
     * @param cost the whole; absent for the sum of parts and labour
     */
    record Complete(
            @Nullable Double meter,
            @Nullable Double cost,
            @Nullable Double effectiveness,
            @Nullable String notes,
            @Nullable Instant doneAt,
            @Nullable String by,
            @Nullable Boolean passed,
            @Nullable List<Work.OtherMeter> meters,
            @Nullable Double partsCost,
            @Nullable Double labourCost,
            @Nullable Payer payer)
            implements OrderStep {
        public Complete(
                @Nullable Double meter,
                @Nullable Double cost,
                @Nullable Double effectiveness,
                @Nullable String notes,
                @Nullable Instant doneAt,
                @Nullable String by) {
            this(meter, cost, effectiveness, notes, doneAt, by, null, null, null, null, null);
        }

        public Complete {
            Require.notNegative("meter", meter);
            if (meters != null
                    && (meters.size() > ClassSpec.MOST_METERS
                            || meters.stream()
                                            .map(Work.OtherMeter::id)
                                            .distinct()
                                            .count()
                                    < meters.size())) {
                throw new InvalidField("meters", "must name at most " + ClassSpec.MOST_METERS + " meters, each once");
            }
            Require.notNegative("cost", cost);
            Require.notNegative("partsCost", partsCost);
            Require.notNegative("labourCost", labourCost);
            Double split = Work.Report.sum(partsCost, labourCost);
            Require.notNegative("cost", split);
            if (cost != null && split != null && split > cost + 0.005) {
                throw new InvalidField("cost", "must be at least parts and labour together");
            }
            Require.share("effectiveness", effectiveness);
            Text.requireAtMost("notes", notes, EventData.LONGEST_DESCRIPTION);
            Text.requireId("by", by);
        }

        @Override
        public boolean isAllowedFrom(WorkOrder.Status status) {
            return status.isLive();
        }

        @Override
        public WorkOrder applyTo(WorkOrder order, Setting setting) {
            requireTimely(order, setting.now());
            return order.done(
                    requireNonNullElse(doneAt, setting.now()),
                    reportOn(order),
                    setting.stamp(
                            Stamp.Change.COMPLETED,
                            this,
                            Boolean.FALSE.equals(passed)
                                    ? "The work was completed, and did not pass."
                                    : "The work was completed."));
        }

        void requireTimely(WorkOrder order, Instant now) {
            Instant back = order.kind() == JobKind.CHECK ? order.due().dueAt() : null;
            if (back != null && doneAt != null && doneAt.isBefore(back)) {
                throw new InvalidField("doneAt", "must be after the machine came back");
            }
            Instant earliest = Days.after(order.raisedAt(), -WorkOrder.OLD_HISTORY_DAYS);
            // A workshop's clock may be a little fast.
            if (doneAt != null && (doneAt.isBefore(earliest) || doneAt.isAfter(now.plus(Duration.ofMinutes(5))))) {
                throw new InvalidField("doneAt", "must be from " + earliest + " to now");
            }
        }

        Work.Report reportOn(WorkOrder order) {
            Double achieved = order.kind() != JobKind.PM
                    ? null
                    : effectiveness == null ? order.due().effectiveness() : effectiveness;
            return new Work.Report(
                    meter,
                    cost == null ? Work.Report.sum(partsCost, labourCost) : cost,
                    achieved,
                    notes,
                    passed,
                    meters,
                    partsCost,
                    labourCost,
                    payer);
        }
    }

    /** @param until the first day on which it may start */
    record Defer(LocalDate until, String reason, @Nullable String by) implements OrderStep {
        public Defer {
            requireReason(reason);
            Text.requireId("by", by);
        }

        @Override
        public WorkOrder applyTo(WorkOrder order, Setting setting) {
            requireComing("until", until, order, setting);
            return held(
                    order, new Hold(null, null, until), setting, setting.stamp(Stamp.Change.DEFERRED, this, reason));
        }
    }

    record Pin(
            LocalDate date,
            @Nullable LocalTime time,
            @Nullable String reason,
            @Nullable String by) implements OrderStep {
        public Pin {
            requireReason(reason);
            Text.requireId("by", by);
        }

        @Override
        public WorkOrder applyTo(WorkOrder order, Setting setting) {
            requireComing("date", date, order, setting);
            var hold = new Hold(date, time, null);
            ZoneId zone = setting.zoneOf(order);
            Instant from = Days.latest(setting.now(), hold.from(zone));
            if (!hold.allows(
                    setting.depot()
                            .map(depot -> depot.slotsFrom(from).findFirst().orElse(Instant.MIN))
                            .orElse(from),
                    zone)) {
                throw new InvalidField(
                        time == null ? "date" : "time",
                        "must be one that is still to come, and at which the depot is open");
            }
            return held(
                    order,
                    hold,
                    setting,
                    setting.stamp(
                            Stamp.Change.PINNED, this, requireNonNullElse(reason, "It was pinned to " + date + ".")));
        }
    }

    /** Takes a job out of its visit, to be planned again. */
    record LeaveOut(@Nullable String by) implements OrderStep {
        @Override
        public boolean isAllowedFrom(WorkOrder.Status status) {
            return status.isLive();
        }

        @Override
        public WorkOrder applyTo(WorkOrder order, Setting setting) {
            return order.leftOut(
                    setting.stamp(Stamp.Change.REVISED, this, "It was left out of its visit, and is planned again."));
        }
    }

    /** Ends a pin or a deferral. */
    record Release(@Nullable String by) implements OrderStep {
        public Release {
            Text.requireId("by", by);
        }

        @Override
        public WorkOrder applyTo(WorkOrder order, Setting setting) {
            return held(
                    order,
                    Hold.NONE,
                    setting,
                    setting.stamp(Stamp.Change.RELEASED, this, "It may be scheduled freely again."));
        }
    }

    record Cancel(@Nullable String reason, @Nullable String by) implements OrderStep {
        public Cancel {
            requireReason(reason);
            Text.requireId("by", by);
        }

        @Override
        public boolean isAllowedFrom(WorkOrder.Status status) {
            return status.isLive();
        }

        @Override
        public WorkOrder applyTo(WorkOrder order, Setting setting) {
            return order.cancelled(
                    setting.stamp(Stamp.Change.CANCELLED, this, requireNonNullElse(reason, "It was cancelled.")));
        }
    }

    /** Takes back a completion or a cancellation. */
    record Reopen(@Nullable String reason, @Nullable String by) implements OrderStep {
        public Reopen {
            requireReason(reason);
            Text.requireId("by", by);
        }

        @Override
        public boolean isAllowedFrom(WorkOrder.Status status) {
            return !status.isLive();
        }

        @Override
        public WorkOrder applyTo(WorkOrder order, Setting setting) {
            return order.reopened(
                    setting.stamp(Stamp.Change.REOPENED, this, requireNonNullElse(reason, "It was reopened.")));
        }
    }

    /** The order keeps its slot if the hold allows that. */
    private static WorkOrder held(WorkOrder order, Hold hold, Setting setting, Stamp stamp) {
        Instant start = order.slot().scheduledStart();
        return order.next(
                order.status(),
                hold,
                start != null && hold.allows(start, setting.zoneOf(order)) ? order.slot() : Slot.NONE,
                order.work(),
                stamp);
    }

    private static void requireComing(String field, LocalDate date, WorkOrder order, Setting setting) {
        LocalDate today = LocalDate.ofInstant(setting.now(), setting.zoneOf(order));
        if (date.isBefore(today) || date.isAfter(today.plusYears(1))) {
            throw new InvalidField(field, "must be from " + today + " to " + today.plusYears(1));
        }
    }

    private static void requireReason(@Nullable String reason) {
        Text.requireAtMost("reason", reason, EventData.LONGEST_DESCRIPTION);
        if (reason != null && reason.isBlank()) {
            throw new InvalidField("reason", "must not be blank");
        }
    }
}
