package io.fettle.imports.table;

import static java.util.Objects.requireNonNullElse;

import io.fettle.model.InvalidField;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of a workbook. A formula counts as the value that was saved with it. */
final class XlsxRows implements Rows {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\\\.|[_*].|\\[[^\\]]*+\\]");
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** A workbook keeps fifteen digits, and writes seventeen. */
    private static final MathContext DIGITS = new MathContext(15);

    /** What a cell's format makes of its number. */
    private enum Look {
        NUMBER,
        DATE,
        ELAPSED_HOURS,
        PADDED
    }

    private final ReadableWorkbook workbook;
    private final boolean calculated;
    private final Iterator<Row> rows;
    private final Map<String, Look> looks = new HashMap<>();
    private long line;

    XlsxRows(Workbook book, String sheet) throws IOException {
        workbook = Workbook.open(book.file());
        calculated = book.calculated();
        try {
            rows = Workbook.guarded(
                    () -> workbook.findSheet(sheet).orElseThrow().openStream().iterator());
        } catch (InvalidField damaged) {
            workbook.close();
            throw damaged;
        }
    }

    @Override
    public Optional<TableRow> next() {
        return Workbook.guarded(() -> {
            while (rows.hasNext()) {
                Row read = rows.next();
                line = Math.max(line + 1, read.getRowNum());
                List<Cell> cells = new ArrayList<>(read.getCellCount());
                read.forEach(cell -> cells.add(cell == null ? Cell.EMPTY : cell(cell)));
                var row = new TableRow(line, cells, null);
                if (row.width() > 0) {
                    return Optional.of(row);
                }
            }
            return Optional.empty();
        });
    }

    private Cell cell(org.dhatim.fastexcel.reader.Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal number) || Math.abs(number.scale()) > 400) {
            return Cell.of(cell.getValue() instanceof Boolean truth ? truth.toString() : unescaped(text(cell)));
        }
        String format = requireNonNullElse(cell.getDataFormatString(), "");
        return switch (isEastAsianDate(cell.getDataFormatId())
                ? Look.DATE
                : looks.computeIfAbsent(format, XlsxRows::look)) {
            case NUMBER -> new Cell(plain(number), Cell.Kind.NUMBER);
            case PADDED ->
                new Cell(
                        StringUtils.leftPad(plain(number), number.signum() < 0 ? 0 : format.length(), '0'),
                        Cell.Kind.NUMBER);
            case ELAPSED_HOURS ->
                new Cell(plain(number.multiply(BigDecimal.valueOf(24)).round(new MathContext(12))), Cell.Kind.NUMBER);
            case DATE ->
                Dates.ofSerial(number.doubleValue(), workbook.isDate1904())
                        .map(text -> new Cell(text, Cell.Kind.DATE))
                        .orElseGet(() -> new Cell(plain(number), Cell.Kind.NUMBER));
        };
    }

    /** A formula with no saved value stands for itself, so that it is refused where a value is wanted, and not taken for none. */
    private String text(org.dhatim.fastexcel.reader.Cell cell) {
        String saved = cell.getRawValue();
        return cell.getFormula() != null && (saved == null || (saved.isEmpty() && !calculated))
                ? "=" + cell.getFormula()
                : requireNonNullElse(saved, "");
    }

    private static String plain(BigDecimal number) {
        return (number.scale() > 0 ? number.round(DIGITS) : number)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Built-in formats that a workbook names by their number alone. */
    private static boolean isEastAsianDate(@Nullable Integer id) {
        return id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
    }

    private static Look look(String format) {
        String lower = format.toLowerCase(Locale.ROOT);
        if (lower.contains("[h]") || lower.contains("[hh]")) {
            return Look.ELAPSED_HOURS;
        }
        if (lower.matches("0{2,30}")) {
            return Look.PADDED;
        }
        String codes = LITERALS.matcher(lower).replaceAll("").replace("general", "");
        return StringUtils.containsAny(codes, "dyh") && !codes.contains("#") && !codes.startsWith("0")
                ? Look.DATE
                : Look.NUMBER;
    }

    private static String unescaped(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(found ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))))
                : text;
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
