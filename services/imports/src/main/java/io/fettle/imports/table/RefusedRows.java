package io.fettle.imports.table;

import io.fettle.common.text.SpreadsheetText;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes the rows that an import refuses as a table of their own, each after its reason, to be mended and sent again. */
public final class RefusedRows implements Closeable {
    static final String REASON = "Why Fettle refused it";

    /** A signed number is no formula, and has to stay a number. */
    private static final Pattern SIGNED = Pattern.compile("[-+][\\d.,' ]*");

    private final CSVPrinter out;
    private final int skipped;

    /** It has the table's separator, from which a decimal mark may follow, and a byte-order mark for spreadsheets. */
    public RefusedRows(Table table, Writer destination) throws IOException {
        destination.write('\uFEFF');
        out = new CSVPrinter(
                destination,
                CSVFormat.RFC4180.builder().setDelimiter(table.separator()).get());
        skipped = table.isMended() ? 1 : 0;
        out.print(REASON);
        print(table.headers());
    }

    public void add(TableRow row, String reason) {
        try {
            out.print(SpreadsheetText.of("Line " + row.line() + ": " + reason));
            print(row.texts());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void print(List<String> texts) throws IOException {
        out.printRecord(
                texts.stream().skip(skipped).map(it -> SIGNED.matcher(it).matches() ? it : SpreadsheetText.of(it)));
    }

    /** Without the apostrophes that kept its texts from being formulas. */
    static TableRow asFirstWritten(TableRow row) {
        return new TableRow(
                row.line(),
                row.cells().stream()
                        .map(it -> new Cell(SpreadsheetText.undone(it.text()), it.kind()))
                        .toList(),
                row.fault());
    }

    @Override
    public void close() throws IOException {
        out.close(true);
    }
}
