package io.fettle.gateway.page.workshop;

import io.fettle.domain.access.UserRole;
import io.fettle.domain.order.Handling;
import io.fettle.domain.order.OrderEdit;
import io.fettle.domain.order.OrderRequest;
import io.fettle.domain.order.WorkOrder;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.view.ForecastCsv;
import io.fettle.model.Require;
import io.fettle.store.access.Users;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The form that raises an order by hand, and that says who does an order. */
final class DetailsForm {
    private DetailsForm() {}

    static OrderRequest request(PageForm form, String assetId, ZoneId zone) {
        OrderEdit typed = edit(form, zone);
        return new OrderRequest(
                assetId,
                form.needText("title"),
                typed.duration(),
                form.id("item").orElse(null),
                typed.dueAt(),
                Optional.ofNullable(typed.tasks()).filter(it -> !it.isEmpty()).orElse(null),
                typed.mechanic(),
                typed.vendor(),
                typed.reference(),
                null);
    }

    /** It changes only the fields that the form had. */
    static OrderEdit edit(PageForm form, ZoneId zone) {
        Optional<Double> hours = form.number("duration");
        Require.between("duration", hours.orElse(null), 0.01, 24 * 365);
        return new OrderEdit(
                form.has("title") ? form.needText("title") : null,
                hours.map(it -> Duration.ofSeconds(Math.round(3600 * it))).orElse(null),
                form.time("dueAt", zone).orElse(null),
                form.has("tasks")
                        ? form.value("tasks")
                                .lines()
                                .map(String::strip)
                                .filter(it -> !it.isEmpty())
                                .toList()
                        : null,
                form.id("mechanic").orElse(null),
                form.text("vendor").orElse(null),
                form.text("reference").orElse(null),
                OrderEdit.CLEARABLE.stream()
                        .filter(it -> form.has(it) && form.text(it).isEmpty())
                        .toList(),
                null);
    }

    static PageForm filledFrom(WorkOrder order, ZoneId zone) {
        Handling handling = order.handling();
        return PageForm.EMPTY
                .named("edit")
                .orElse("title", handling.title())
                .orElse("mechanic", handling.mechanic())
                .orElse("vendor", handling.vendor())
                .orElse("reference", handling.reference())
                .orElse("duration", ForecastCsv.cell(order.brief().duration().toSeconds() / 3600.0))
                .orElse(
                        "dueAt",
                        order.due().dueAt() == null
                                ? null
                                : PageForm.typed(order.due().dueAt(), zone))
                .orElse("tasks", String.join("\n", order.brief().tasks()));
    }

    /** The accounts that have that role, and whoever has the order now. */
    static List<Choice> mechanics(Users users, @Nullable String present) {
        return Choice.after(
                "Nobody",
                Choice.of(Stream.concat(users.namesOf(UserRole.MECHANIC).stream(), Stream.ofNullable(present))
                        .distinct()
                        .toList()));
    }
}
