package io.fettle.gateway.page.workshop;

import io.fettle.domain.event.Payer;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.TaskTicks;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.model.InvalidField;
import io.fettle.store.order.OrderCommands;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Reads the forms that an order's page and a visit's share. */
final class StepForms {
    static final String ONLY_TICKS =
            "The ticks are saved. What else you typed is kept on this page until you complete the work.";

    static final List<Choice> PAYERS = Choice.after("As usual", Choice.of(Payer.values()));

    private StepForms() {}

    /** Only the boxes that were changed, so that two mechanics can tick one order. */
    static TaskTicks ticks(PageForm form, UUID orderId) {
        List<String> done = new ArrayList<>();
        List<String> undone = new ArrayList<>();
        for (int i = 0; form.has("task-" + orderId + i); i++) {
            boolean ticked = form.isTicked("tick-" + orderId + i);
            if (ticked != form.isTicked("was-" + orderId + i)) {
                (ticked ? done : undone).add(form.value("task-" + orderId + i));
            }
        }
        return new TaskTicks(done, undone, null);
    }

    static void saveTicks(PageForm form, UUID orderId, OrderCommands commands, String account) {
        TaskTicks ticks = ticks(form, orderId);
        if (!ticks.equals(new TaskTicks(List.of(), List.of(), null))) {
            commands.take(new OrderCommands.Request(orderId, ticks, account, Optional.empty()));
        }
    }

    static OrderStep step(PageForm form) {
        String reason = form.text("reason").orElse(null);
        return switch (form.name()) {
            case "start" -> new OrderStep.Start(null, null);

            case "pin" ->
                new OrderStep.Pin(
                        form.need("date", LocalDate.class),
                        form.as("time", LocalTime.class).orElse(null),
                        reason,
                        null);
            case "defer" -> new OrderStep.Defer(form.need("until", LocalDate.class), form.needText("reason"), null);
            case "reopen" -> new OrderStep.Reopen(reason, null);
            case "release" -> new OrderStep.Release(null);
            case "cancel" -> new OrderStep.Cancel(reason, null);
            default -> throw new InvalidField("", "this is not a form of the page");
        };
    }
}
