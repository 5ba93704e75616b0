package io.fettle.gateway.export;

import io.fettle.common.text.SpreadsheetText;
import io.fettle.gateway.http.Format;
import io.fettle.gateway.view.ForecastCsv;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Sql;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Writes rows for a spreadsheet. Users' text stays text. */
public final class CsvTable<T> {
    public record Column<T>(String name, Sql.Field<T> value) {}

    private final List<Column<T>> columns;

    public CsvTable(List<Column<T>> columns) {
        this.columns = columns;
    }

    /** With a column for each component, under the name that it has in JSON. */
    public static <T extends Record> CsvTable<T> of(Class<T> type) {
        return new CsvTable<>(Stream.of(type.getRecordComponents())
                .map(it -> new Column<T>(it.getName(), row -> valueOf(it, row)))
                .toList());
    }

    /** The answer that downloads those rows under that name. */
    public Response download(String name, List<T> rows) {
        StreamingOutput csv = out -> write(out, rows::forEach);
        return Format.download(name, csv);
    }

    /** @param rows hands each row to the consumer that it is given */
    public void write(OutputStream out, Consumer<Consumer<T>> rows) throws IOException {
        var text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        // Excel reads a file as UTF-8 only if it has the mark.
        text.write('\uFEFF');
        var printer = new CSVPrinter(text, CSVFormat.RFC4180);
        printer.printRecord(columns.stream().map(Column::name).toList());
        rows.accept(row -> {
            try {
                printer.printRecord(
                        columns.stream().map(it -> cell(it.value().of(row))).toList());
            } catch (IOException gone) {
                throw new UncheckedIOException(gone);
            }
        });
        printer.flush();
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double figure) {
            return ForecastCsv.cell(figure);
        } else if (value instanceof List<?> texts) {
            return SpreadsheetText.of(StringUtils.join(texts, " | "));
        }
        return value instanceof Enum<?> constant
                ? PublicName.of(constant)
                : SpreadsheetText.of(Objects.toString(value, ""));
    }

    private static @Nullable Object valueOf(RecordComponent component, Record row) {
        try {
            return component.getAccessor().invoke(row);
        } catch (ReflectiveOperationException notPublic) {
            throw new LinkageError(component.getName(), notPublic);
        }
    }
}
