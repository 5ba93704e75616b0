package io.fettle.domain.order;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.Durations;
import io.fettle.domain.catalog.Tasks;
import io.fettle.domain.event.Event;
import io.fettle.domain.plan.Due;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Changes who does an order and its reference, and for one that was raised by hand, what it asks for. What is absent stays.
 *
 * @param clear the fields to empty
 */
public record OrderEdit(
        @Nullable String title,
        @Nullable Duration duration,
        @Nullable Instant dueAt,
        @Nullable List<String> tasks,
        @Nullable String mechanic,
        @Nullable String vendor,
        @Nullable String reference,
        @Nullable List<String> clear,
        @Nullable String by)
        implements OrderStep {
    public static final List<String> CLEARABLE = List.of("dueAt", "mechanic", "vendor", "reference");

    public OrderEdit {
        Handling.requireLabel("title", title);
        Durations.requireJobLength("duration", duration);
        if (dueAt != null) {
            Event.requireCredible("dueAt", dueAt);
        }
        Tasks.check("tasks", tasks);
        Handling.requireOneDoer(mechanic, vendor);
        Handling.requireLabel("reference", reference);
        Cleared.require(clear, CLEARABLE);
        Text.requireId("by", by);
    }

    @Override
    public boolean isAllowedFrom(WorkOrder.Status status) {
        return status != WorkOrder.Status.CANCELLED;
    }

    @Override
    public WorkOrder applyTo(WorkOrder order, Setting setting) {
        var cleared = new Cleared(clear);
        if (!order.isByHand()
                && (title != null || duration != null || dueAt != null || tasks != null || cleared.has("dueAt"))) {
            throw new Conflict(
                    "Only an order that was raised by hand has a title, a length, a date and tasks of its own.");
        }
        Handling was = order.handling();
        var is = new Handling(
                title == null ? was.title() : title,
                vendor != null ? null : cleared.value("mechanic", mechanic, was.mechanic()),
                mechanic != null ? null : cleared.value("vendor", vendor, was.vendor()),
                cleared.value("reference", reference, was.reference()),
                was.ticked());
        WorkOrder edited = order.edited(
                order.isByHand()
                        ? Due.on(cleared.value("dueAt", dueAt, order.due().dueAt()), false)
                                .onSiteIf(order.slot().isInField())
                        : order.due(),
                order.brief().asking(duration, tasks),
                is,
                setting.stamp(Stamp.Change.EDITED, this, note(was, is)));
        boolean changesCrew =
                (was.vendor() == null) != (is.vendor() == null) && order.status() == WorkOrder.Status.OPEN;
        return changesCrew ? edited.at(Slot.NONE) : edited;
    }

    private static String note(Handling was, Handling is) {
        String doer = is.vendor() == null ? is.mechanic() : is.vendor();
        return Objects.equals(was.mechanic(), is.mechanic()) && Objects.equals(was.vendor(), is.vendor())
                ? "Its details were changed."
                : doer == null ? "It is given to nobody." : "It was given to " + doer + ".";
    }
}
