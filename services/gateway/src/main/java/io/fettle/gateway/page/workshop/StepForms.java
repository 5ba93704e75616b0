package io.fettle.gateway.page.workshop;

import io.fettle.domain.order.OrderStep;
import io.fettle.gateway.http.PageForm;
import io.fettle.model.InvalidField;
import java.time.LocalDate;
import java.time.LocalTime;

/** Reads the forms that an order's page and a visit's share. */
final class StepForms {
    private StepForms() {}

    static OrderStep step(PageForm form) {
        String reason = form.text("reason").orElse(null);
        return switch (form.name()) {
            case "start" -> new OrderStep.Start(null, null);
            case "complete" ->
                new OrderStep.Complete(
                        form.number("meter").orElse(null),
                        form.number("cost").orElse(null),
                        form.number("effectiveness").orElse(null),
                        form.text("notes").orElse(null),
                        null,
                        null,
                        form.isTicked("failed") ? false : null,
                        null);
            case "pin" ->
                new OrderStep.Pin(
                        form.need("date", LocalDate.class),
                        form.as("time", LocalTime.class).orElse(null),
                        reason,
                        null);
            case "defer" -> new OrderStep.Defer(form.need("until", LocalDate.class), form.needText("reason"), null);
            case "release" -> new OrderStep.Release(null);
            case "cancel" -> new OrderStep.Cancel(reason, null);
            default -> throw new InvalidField("", "this is not a form of the page");
        };
    }
}
