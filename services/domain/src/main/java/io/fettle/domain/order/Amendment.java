package io.fettle.domain.order;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Figures;
import io.fettle.domain.event.Payer;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Corrects the report of an order that is done. What is absent stays.
 *
 * @param clear the fields to empty
 */
public record Amendment(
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
        @Nullable Payer payer,
        @Nullable List<String> clear)
        implements OrderStep {
    public static final List<String> CLEARABLE =
            List.of("meter", "cost", "effectiveness", "notes", "partsCost", "labourCost", "payer");

    public Amendment {
        var unused = new Complete(
                meter, cost, effectiveness, notes, doneAt, by, passed, meters, partsCost, labourCost, payer);
        Cleared.require(clear, CLEARABLE);
    }

    @Override
    public boolean isAllowedFrom(WorkOrder.Status status) {
        return status == WorkOrder.Status.DONE;
    }

    @Override
    public WorkOrder applyTo(WorkOrder order, Setting setting) {
        var cleared = new Cleared(clear);
        Work.Report was = requireNonNullElse(order.work().report(), Work.Report.BLANK);
        Double parts = cleared.value("partsCost", partsCost, was.partsCost());
        Double labour = cleared.value("labourCost", labourCost, was.labourCost());
        // A cost that was only the sum of the two follows them.
        boolean summed = (partsCost != null || labourCost != null) && was.isSummed();
        var whole = new Complete(
                cleared.value("meter", meter, was.meter()),
                cleared.value("cost", cost, summed ? null : was.cost()),
                cleared.value("effectiveness", effectiveness, was.effectiveness()),
                cleared.value("notes", notes, was.notes()),
                doneAt,
                by,
                passed == null ? was.passed() : passed,
                meters == null ? was.meters() : meters,
                parts,
                labour,
                cleared.value("payer", payer, was.payer()));
        whole.requireTimely(order, setting.now());
        Work.Report is = whole.reportOn(order);
        return order.done(
                requireNonNull(doneAt == null ? order.work().doneAt() : doneAt),
                is,
                setting.stamp(Stamp.Change.AMENDED, this, note(was, is)));
    }

    private static String note(Work.Report was, Work.Report is) {
        return "Its report was corrected." + changed("cost", was.cost(), is.cost())
                + changed("meter", was.meter(), is.meter());
    }

    private static String changed(String what, @Nullable Double was, @Nullable Double is) {
        return was == null || was.equals(is) ? "" : " The " + what + " had been " + Figures.plain(was) + ".";
    }
}
