package io.fettle.gateway.export;

import io.fettle.common.json.Json;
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
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Writes rows for a spreadsheet. Users' text stays text. */
public final class CsvTable<T> {
    public record Column<T>(String name, Sql.Field<T> value) {}

    private final List<Column<T>> columns;

    private final DoubleFunction<String> figures;

    /** Its figures have at most four decimals. */
    public CsvTable(List<Column<T>> columns) {
        this(columns, ForecastCsv::cell);
    }

    private CsvTable(List<Column<T>> columns, DoubleFunction<String> figures) {
        this.columns = columns;
        this.figures = figures;
    }

    /** With a column for each component, under the name that it has in JSON. */
    public static <T extends Record> CsvTable<T> of(Class<T> type) {
        return new CsvTable<>(RecordColumns.of(type));
    }

    /** As {@link #of}, with every digit that JSON gives. */
    public static <T extends Record> CsvTable<T> exact(Class<T> type) {
        return new CsvTable<>(
                RecordColumns.of(type),
                it -> BigDecimal.valueOf(it).stripTrailingZeros().toPlainString());
    }

    /** With one more column, after the others. */
    public CsvTable<T> with(String name, Sql.Field<T> value) {
        return new CsvTable<>(
                Stream.concat(columns.stream(), Stream.of(new Column<>(name, value)))
                        .toList(),
                figures);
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

    private String cell(@Nullable Object value) {
        if (value instanceof Double figure && Double.isFinite(figure)) {
            return figures.apply(figure);
        }
        return value instanceof Integer || value instanceof Long ? value.toString() : SpreadsheetText.of(text(value));
    }

    /** What has parts of its own is written as JSON. */
    private static String text(@Nullable Object value) {
        if (value instanceof Collection<?> parts) {
            Stream<String> texts = parts.stream().map(CsvTable::text);
            return parts.stream().anyMatch(CsvTable::hasParts)
                    ? texts.collect(Collectors.joining(",", "[", "]"))
                    : texts.collect(Collectors.joining(" | "));
        } else if (value instanceof Enum<?> constant) {
            return PublicName.of(constant);
        }
        return value == null ? "" : hasParts(value) ? Json.write(value) : value.toString();
    }

    private static boolean hasParts(Object value) {
        return value instanceof Record || value instanceof Map;
    }
}
