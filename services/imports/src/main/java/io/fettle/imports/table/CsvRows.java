package io.fettle.imports.table;

import io.fettle.common.text.Figures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** The rows of a file of separated values. */
final class CsvRows implements Rows {
    private final CSVFormat format;
    private final LineFeed lines;

    /** The separator in a form that {@link String#split} takes without a pattern. */
    private final String separators;

    private Iterator<CSVRecord> records;

    CsvRows(Path file, Charset encoding, char separator) throws IOException {
        format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
        separators = "\\" + separator;
        lines = new LineFeed(TextFile.open(Files.newInputStream(file), encoding));
        records = format.parse(lines).iterator();
    }

    @Override
    public Optional<TableRow> next() throws IOException {
        while (true) {
            long line = lines.beginRow();
            Optional<String> plain = lines.plainLine();
            try {
                if (plain.isEmpty() && !records.hasNext()) {
                    return Optional.empty();
                }
            } catch (UncheckedIOException broken) {
                if (!(broken.getCause() instanceof CSVException)) {
                    throw broken.getCause();
                }
                // Its cells are kept as the separators divide them, so that it can be handed back to be mended.
                List<Cell> raw = Stream.of(lines.firstLine().split(separators, TableRow.MOST_CELLS))
                        .map(Cell::of)
                        .toList();
                lines.abandonRow();
                records = format.parse(lines).iterator();
                return Optional.of(
                        new TableRow(line, raw, "the row has a quote that is out of place, or never closed"));
            }
            String[] values = plain.isPresent()
                    ? plain.get().split(separators, -1)
                    : records.next().values();
            if (values.length > TableRow.MOST_CELLS) {
                return Optional.of(
                        TableRow.broken(line, "the row has over " + Figures.count(TableRow.MOST_CELLS, "cell")));
            }
            List<Cell> cells = new ArrayList<>(values.length);
            for (String value : values) {
                cells.add(Cell.of(value));
            }
            var row = new TableRow(line, cells, null);
            if (row.width() > 0) {
                return Optional.of(row);
            }
        }
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
