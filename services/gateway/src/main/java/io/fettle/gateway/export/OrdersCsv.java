package io.fettle.gateway.export;

import io.fettle.domain.order.Work;
import io.fettle.domain.order.WorkOrder;
import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;

/** Work orders as a table for a spreadsheet. */
public final class OrdersCsv {

    private static final List<CsvTable.Column<WorkOrder>> COLUMNS = List.of(
            column("id", WorkOrder::id),
            column("assetId", WorkOrder::assetId),
            column("assetName", it -> it.brief().assetName()),
            column("classId", it -> it.brief().classId()),
            column("depot", it -> it.brief().depot()),
            column("kind", WorkOrder::kind),
            column("status", WorkOrder::status),
            column("overdue", it -> it.due().overdue()),
            column("dueAt", it -> it.due().dueAt()),
            column("dueMeter", it -> it.due().dueMeter()),
            column("usageUnit", it -> it.brief().usageUnit()),
            column("timeZone", it -> it.brief().timeZone()),
            column("bay", it -> it.slot().bay()),
            column("scheduledStart", it -> it.slot().scheduledStart()),
            column("scheduledEnd", it -> it.slot().scheduledEnd()),
            column("obstacle", it -> it.slot().obstacle()),
            column("minutes", it -> it.brief().duration().toMinutes()),
            column("tasks", it -> String.join(" | ", it.brief().tasks())),
            column(
                    "failure",
                    it -> it.brief().failure() == null
                            ? null
                            : it.brief().failure().description()),
            column("raisedAt", WorkOrder::raisedAt),
            column("startedAt", it -> it.work().startedAt()),
            column("doneAt", it -> it.work().doneAt()),
            column("meter", it -> report(it).meter()),
            column("cost", it -> report(it).cost()),
            column("currency", it -> it.brief().currency()),
            column("notes", it -> report(it).notes()),
            column("changedBy", it -> it.stamp().changedBy()),
            column("note", it -> it.stamp().note()),
            column("item", it -> it.brief().item()),
            column("itemName", it -> it.brief().part().itemName()),
            column("dueMeterId", it -> it.brief().part().meterId()),
            column("visitId", it -> it.brief().visitId()),
            column("passed", it -> report(it).passed()),
            column("title", it -> it.handling().title()),
            column("mechanic", it -> it.handling().mechanic()),
            column("vendor", it -> it.handling().vendor()),
            column("reference", it -> it.handling().reference()),
            column("van", it -> it.slot().van()),
            column("partsCost", it -> report(it).partsCost()),
            column("labourCost", it -> report(it).labourCost()),
            column("payer", it -> report(it).payer()));

    public static final CsvTable<WorkOrder> TABLE = new CsvTable<>(COLUMNS);

    private OrdersCsv() {}

    /** Times are written in the order's own zone. */
    private static CsvTable.Column<WorkOrder> column(String name, Sql.Field<WorkOrder> field) {
        return new CsvTable.Column<>(name, order -> {
            Object value = field.of(order);
            return value instanceof Instant time
                    ? DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.truncatedTo(ChronoUnit.SECONDS)
                            .atZone(order.brief().timeZone()))
                    : value;
        });
    }

    private static Work.Report report(WorkOrder order) {
        return Objects.requireNonNullElse(order.work().report(), Work.Report.BLANK);
    }
}
