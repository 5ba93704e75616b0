package io.fettle.domain.order;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Ticks some of an order's tasks, and takes back the ticks of others. Those that it does not name stay as they are. */
public record TaskTicks(
        @Nullable List<String> done,
        @Nullable List<String> undone,
        @Nullable String by) implements OrderStep {
    public TaskTicks {
        Text.requireId("by", by);
    }

    @Override
    public boolean isAllowedFrom(WorkOrder.Status status) {
        return status != WorkOrder.Status.CANCELLED;
    }

    @Override
    public WorkOrder applyTo(WorkOrder order, Setting setting) {
        List<String> tasks = order.brief().tasks();
        Set<String> on = among("done", done, tasks);
        Set<String> off = among("undone", undone, tasks);
        Handling was = order.handling();
        List<String> ticked = tasks.stream()
                .distinct()
                .filter(it -> on.contains(it) || (was.hasTicked(it) && !off.contains(it)))
                .toList();
        return order.edited(
                order.due(),
                order.brief(),
                new Handling(
                        was.title(), was.mechanic(), was.vendor(), was.reference(), ticked.isEmpty() ? null : ticked),
                setting.stamp(
                        Stamp.Change.EDITED,
                        this,
                        "Tasks ticked: " + ticked.size() + " of "
                                + tasks.stream().distinct().count() + "."));
    }

    private static Set<String> among(String field, @Nullable List<String> named, List<String> tasks) {
        Set<String> all = Set.copyOf(requireNonNullElse(named, List.of()));
        all.stream().filter(it -> !tasks.contains(it)).findFirst().ifPresent(it -> {
            throw new InvalidField(field, "names " + Text.quoted(it) + ", which is no task of the order");
        });
        return all;
    }
}
