package io.fettle.gateway.page.workshop;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Figures;
import io.fettle.domain.advice.PlanningSubject;
import io.fettle.domain.event.Payer;
import io.fettle.domain.order.Amendment;
import io.fettle.domain.order.OrderStep;
import io.fettle.domain.order.Work;
import io.fettle.domain.order.WorkOrder;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Doubts;
import io.fettle.gateway.page.Shown;
import io.fettle.model.PublicName;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The form that completes an order, and that corrects its report afterwards. */
final class ReportForm {

    private ReportForm() {}

    static OrderStep.Complete completion(PageForm form, ZoneId zone) {
        return new OrderStep.Complete(
                number(form, "meter"),
                number(form, "cost"),
                number(form, "effectiveness"),
                form.text("notes").orElse(null),
                form.time("doneAt", zone).orElse(null),
                null,
                form.isTicked("failed") ? false : null,
                null,
                number(form, "partsCost"),
                number(form, "labourCost"),
                form.as("payer", Payer.class).orElse(null));
    }

    /** The form shows a time only to the minute, so one that was not changed is not sent. */
    static Amendment amendment(PageForm form, WorkOrder done, ZoneId zone) {
        OrderStep.Complete typed = completion(form, zone);
        boolean sameTime =
                form.value("doneAt").equals(filledFrom("amend", done, zone).value("doneAt"));
        boolean hadFailed = Boolean.FALSE.equals(reportOf(done).passed());
        return new Amendment(
                typed.meter(),
                typed.cost(),
                typed.effectiveness(),
                typed.notes(),
                sameTime ? null : typed.doneAt(),
                null,
                form.isTicked("failed") == hadFailed ? null : Boolean.valueOf(hadFailed),
                null,
                typed.partsCost(),
                typed.labourCost(),
                typed.payer(),
                Amendment.CLEARABLE.stream()
                        .filter(it -> form.has(it) && form.text(it).isEmpty())
                        .toList());
    }

    /** A cost that is only the sum of parts and labour is left blank, so that it follows them. */
    static PageForm filledFrom(String name, WorkOrder done, ZoneId zone) {
        Work.Report report = reportOf(done);
        return PageForm.EMPTY
                .named(name)
                .orElse("meter", typed(report.meter()))
                .orElse("cost", report.isSummed() ? null : typed(report.cost()))
                .orElse("partsCost", typed(report.partsCost()))
                .orElse("labourCost", typed(report.labourCost()))
                .orElse("effectiveness", typed(report.effectiveness()))
                .orElse("notes", report.notes())
                .orElse("payer", report.payer() == null ? null : PublicName.of(report.payer()))
                .orElse("failed", Boolean.FALSE.equals(report.passed()) ? "on" : null)
                .orElse(
                        "doneAt",
                        done.work().doneAt() == null
                                ? null
                                : PageForm.typed(done.work().doneAt(), zone));
    }

    /** @param before what the form started from. A value that stands there already is not asked about again */
    static void confirm(
            PageForm form, PageForm before, WorkOrder order, Optional<PlanningSubject> machine, Instant doneAt) {
        var doubts = new Doubts(form, machine);
        Predicate<String> changed = field -> !form.value(field).equals(before.value(field));
        if (changed.test("meter")) {
            doubts.meter("meter", doneAt);
        }
        if (changed.test("cost")) {
            doubts.cost("cost", order.kind(), order.brief().item());
        }
        Stream.of("partsCost", "labourCost").filter(changed).forEach(doubts::number);
        if (Stream.of("cost", "partsCost", "labourCost").anyMatch(changed)) {
            form.number("cost")
                    .flatMap(whole -> form.number("partsCost")
                            .flatMap(parts -> form.number("labourCost").map(labour -> whole - parts - labour)))
                    .filter(rest -> rest > 0.005)
                    .ifPresent(rest -> doubts.also("The real cost is "
                            + Shown.money(rest, order.brief().currency())
                            + " more than parts and labour together. Leave it blank if it is their sum."));
        }
        doubts.confirm();
    }

    private static Work.Report reportOf(WorkOrder done) {
        return requireNonNullElse(done.work().report(), Work.Report.BLANK);
    }

    private static @Nullable String typed(@Nullable Double value) {
        return value == null ? null : Figures.plain(value);
    }

    private static @Nullable Double number(PageForm form, String field) {
        return form.number(field).orElse(null);
    }
}
