package io.fettle.gateway.files;

import io.fettle.model.InvalidField;
import io.fettle.platform.text.Text;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The rows of a comma-separated file that are not empty, one at a time. */
final class CsvRows implements Closeable {
    /** @param line where the row starts in the file, from 1 */
    record Cells(long line, List<String> cells) {}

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
                throw new InvalidField(
                        "line " + line, "is not valid CSV, so nothing was imported: " + Text.why(broken));
            }
            List<String> cells = records.next().stream()
                    .map(cell -> cell.replaceAll("^[\\s\\h]++|[\\s\\h]++$", ""))
                    .toList();
            if (!cells.stream().allMatch(String::isEmpty)) {
                return Optional.of(new Cells(line, cells));
            }
        }
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
