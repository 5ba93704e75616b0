package io.fettle.gateway.files;

import io.fettle.model.InvalidField;
import io.fettle.platform.text.Figures;
import io.fettle.platform.text.Text;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The rows of a comma-separated file that are not empty, one at a time. */
final class CsvRows implements Closeable {
    /** @param line where the row starts in the file, from 1 */
    record Cells(long line, List<String> cells) {}

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][-+]?\\d{1,3})?");
    private static final Pattern PADDING = Pattern.compile("^[\\s\\h]++|(?<![\\s\\h])[\\s\\h]++$");

    private final CSVParser parser;
    private final Iterator<CSVRecord> records;

    CsvRows(Path file) throws IOException {
        parser = CSVFormat.RFC4180
                .builder()
                .setIgnoreSurroundingSpaces(true)
                .get()
                .parse(TextFile.open(Files.newInputStream(file)));
        records = parser.iterator();
    }

    Optional<Cells> next() {
        while (true) {
            long line = parser.getCurrentLineNumber() + 1;
            try {
                if (!records.hasNext()) {
                    return Optional.empty();
                }
            } catch (UncheckedIOException broken) {
                // With a quote out of place there is no telling where later rows start.
                throw new InvalidField("line " + line, "is not valid CSV, so nothing was read: " + Text.why(broken));
            }
            List<String> cells = records.next().stream()
                    .map(cell -> PADDING.matcher(cell).replaceAll(""))
                    .toList();
            if (!cells.stream().allMatch(String::isEmpty)) {
                return Optional.of(new Cells(line, cells));
            }
        }
    }

    /** The row, if it has a cell under every header and nothing beyond them. */
    static List<String> fitting(List<String> cells, int headers) {
        if (cells.size() < headers
                || !cells.subList(headers, cells.size()).stream().allMatch(String::isEmpty)) {
            throw new InvalidField(
                    "", "the row has " + Figures.count(cells.size(), "cell") + ", and the header has " + headers);
        }
        return cells;
    }

    static Optional<String> text(String column, String cell) {
        if (cell.indexOf(TextFile.UNREADABLE) >= 0) {
            throw new InvalidField(column, "is not UTF-8; save the file as CSV UTF-8");
        }
        return cell.isEmpty() ? Optional.empty() : Optional.of(cell);
    }

    static double number(String column, String text) {
        if (!NUMBER.matcher(text).matches()) {
            throw new InvalidField(column, "must be a plain number such as 1234.5, but is " + Text.quoted(text));
        }
        return Double.parseDouble(text) + 0.0;
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
