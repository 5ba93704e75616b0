package io.fettle.gateway.export;

import io.fettle.domain.order.Work;
import io.fettle.domain.order.WorkOrder;
import io.fettle.gateway.view.ForecastCsv;
import io.fettle.gateway.view.SpreadsheetText;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Sql;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Work orders as a table for a spreadsheet. */
public final class OrdersCsv {

    private record Column(String name, Sql.Field<WorkOrder> value) {}

    private static final List<Column> COLUMNS = List.of(
            new Column("id", WorkOrder::id),
            new Column("assetId", WorkOrder::assetId),
            new Column("assetName", it -> it.brief().assetName()),
            new Column("classId", it -> it.brief().classId()),
            new Column("depot", it -> it.brief().depot()),
            new Column("kind", WorkOrder::kind),
            new Column("status", WorkOrder::status),
            new Column("overdue", it -> it.due().overdue()),
            new Column("dueAt", it -> it.due().dueAt()),
            new Column("dueMeter", it -> it.due().dueMeter()),
            new Column("usageUnit", it -> it.brief().usageUnit()),
            new Column("timeZone", it -> it.brief().timeZone()),
            new Column("bay", it -> it.slot().bay()),
            new Column("scheduledStart", it -> it.slot().scheduledStart()),
            new Column("scheduledEnd", it -> it.slot().scheduledEnd()),
            new Column("obstacle", it -> it.slot().obstacle()),
            new Column("minutes", it -> it.brief().duration().toMinutes()),
            new Column("tasks", it -> String.join(" | ", it.brief().tasks())),
            new Column(
                    "failure",
                    it -> it.brief().failure() == null
                            ? null
                            : it.brief().failure().description()),
            new Column("raisedAt", WorkOrder::raisedAt),
            new Column("startedAt", it -> it.work().startedAt()),
            new Column("doneAt", it -> it.work().doneAt()),
            new Column("meter", it -> report(it).meter()),
            new Column("cost", it -> report(it).cost()),
            new Column("currency", it -> it.brief().currency()),
            new Column("notes", it -> report(it).notes()),
            new Column("changedBy", it -> it.stamp().changedBy()),
            new Column("note", it -> it.stamp().note()),
            new Column("item", it -> it.brief().item()),
            new Column("itemName", it -> it.brief().part().itemName()),
            new Column("dueMeterId", it -> it.brief().part().meterId()),
            new Column("visitId", it -> it.brief().visitId()),
            new Column("passed", it -> report(it).passed()),
            new Column("title", it -> it.handling().title()),
            new Column("mechanic", it -> it.handling().mechanic()),
            new Column("vendor", it -> it.handling().vendor()),
            new Column("reference", it -> it.handling().reference()),
            new Column("van", it -> it.slot().van()),
            new Column("partsCost", it -> report(it).partsCost()),
            new Column("labourCost", it -> report(it).labourCost()),
            new Column("payer", it -> report(it).payer()));

    private OrdersCsv() {}

    /** @param orders hands each order to the consumer that it is given */
    public static void write(OutputStream out, Consumer<Consumer<WorkOrder>> orders) throws IOException {
        var text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        // Excel reads a file as UTF-8 only if it has the mark.
        text.write('\uFEFF');
        var printer = new CSVPrinter(text, CSVFormat.RFC4180);
        printer.printRecord(COLUMNS.stream().map(Column::name).toList());
        orders.accept(order -> {
            try {
                printer.printRecord(COLUMNS.stream()
                        .map(it -> cell(it.value().of(order), order.brief().timeZone()))
                        .toList());
            } catch (IOException gone) {
                throw new UncheckedIOException(gone);
            }
        });
        printer.flush();
    }

    private static String cell(@Nullable Object value, ZoneId zone) {
        if (value instanceof Instant time) {
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                    time.truncatedTo(ChronoUnit.SECONDS).atZone(zone));
        }
        if (value instanceof Double figure) {
            return ForecastCsv.cell(figure);
        }
        return value instanceof Enum<?> constant
                ? PublicName.of(constant)
                : SpreadsheetText.of(Objects.toString(value, ""));
    }

    private static Work.Report report(WorkOrder order) {
        return Objects.requireNonNullElse(order.work().report(), Work.Report.BLANK);
    }
}
