package io.fettle.imports.table;

import io.fettle.common.text.Figures;
import io.fettle.common.text.Spelling;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The table in a file: its sheet or its separator, and its header, which is the row that looks most like one. */
public final class Table {
    private static final long LARGEST_FILE = 2L << 30;

    private static final int ROWS_SEARCHED = 50;
    private static final int ROWS_SAMPLED = 100;
    private static final int MOST_SHEETS = 100;
    private static final String SEPARATORS = ",;\t|";

    /**
     * @param sheet absent for a text file, which has a separator
     * @param end the first line that is no longer of this table
     */
    private record Candidate(
            IOSupplier<Rows> source, @Nullable String sheet, char separator, TableRow header, int score, long end) {
        static final Comparator<Candidate> LIKENESS = Comparator.comparingInt(Candidate::score)
                .thenComparingInt(it -> it.header().width());
    }

    private final Candidate found;
    private final List<String> headers;
    private final List<String> notes;
    private final Wording wording;
    private final List<TableRow> sample = new ArrayList<>();

    private Table(Candidate found, List<String> notes, Wording wording) throws IOException {
        this.wording = wording;
        this.found = found;
        this.headers = found.header().texts().subList(0, found.header().width());
        this.notes = notes;
        read(this::keepAsSample, ROWS_SAMPLED);
    }

    private void keepAsSample(TableRow row) {
        if (row.fault() == null) {
            List<Cell> cells = row.cells().stream()
                    .limit(headers.size())
                    .map(it -> new Cell(StringUtils.left(it.text(), 200), it.kind()))
                    .toList();
            sample.add(new TableRow(row.line(), cells, null));
        }
    }

    /** @param score how many of a row's texts are the names of wanted columns */
    public static Table of(Path file, Dialect dialect, ToIntFunction<List<String>> score, Wording wording)
            throws IOException {
        if (!Files.isRegularFile(file.toRealPath())) {
            throw new InvalidField(file.toString(), "must be a regular file, since it is read more than once");
        }
        if (Files.size(file) > LARGEST_FILE) {
            throw new InvalidField("", "the file is larger than 2 GiB; split it");
        }
        String start;
        try (InputStream in = Files.newInputStream(file)) {
            start = HexFormat.of().formatHex(in.readNBytes(4));
        }
        if (start.equals("d0cf11e0") || start.equals("25504446") || start.startsWith("1f8b")) {
            throw new InvalidField(
                    "", "the file is an old or encrypted workbook, a PDF or packed; save its table as xlsx or CSV");
        }
        return start.equals("504b0304")
                ? inWorkbook(file, dialect, score, wording)
                : inText(file, dialect, score, wording);
    }

    private static Table inText(Path file, Dialect dialect, ToIntFunction<List<String>> score, Wording wording)
            throws IOException {
        Charset encoding =
                dialect.encoding() == null ? TextFile.encodingOf(file, wording) : Charset.forName(dialect.encoding());
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < SEPARATORS.length(); i++) {
            char separator = SEPARATORS.charAt(i);
            headerIn(() -> new CsvRows(file, encoding, separator), null, separator, score)
                    .ifPresent(candidates::add);
        }
        List<String> notes = new ArrayList<>();
        if (dialect.encoding() == null && encoding.equals(TextFile.WINDOWS_1252)) {
            notes.add("The file is not UTF-8, so it is read as Windows-1252; "
                    + wording.option("--encoding", "Encoding") + " names another.");
        }
        Candidate best = best(candidates);
        List<Sections.Section> sections = Sections.in(best.source(), score, ROWS_SEARCHED);
        if (sections.isEmpty()) {
            return new Table(best, notes, wording);
        }
        Sections.Section read = section(sections, dialect.sheet(), score, wording);
        notes.add("Only the section " + Text.quoted(read.title()) + " is read, and not "
                + sections.stream()
                        .filter(it -> !it.equals(read))
                        .map(it -> Text.quoted(it.title()))
                        .collect(Collectors.joining(", "))
                + "; " + sheetOption(wording) + " names another.");
        return new Table(
                new Candidate(best.source(), null, best.separator(), read.header(), best.score(), read.end()),
                notes,
                wording);
    }

    /** The one that is named, or else the longest of those with a header that means something. */
    private static Sections.Section section(
            List<Sections.Section> sections,
            @Nullable String wanted,
            ToIntFunction<List<String>> score,
            Wording wording) {
        return sections.stream()
                .filter(it -> wanted == null || wanted.equalsIgnoreCase(it.title()))
                .max(Comparator.comparing((Sections.Section it) ->
                                score.applyAsInt(it.header().texts()) >= 2)
                        .thenComparingLong(Sections.Section::rows))
                .orElseThrow(() -> new InvalidField(
                        sheetOption(wording),
                        "names no section of the file: "
                                + Spelling.hint(
                                        String.valueOf(wanted),
                                        sections.stream()
                                                .map(Sections.Section::title)
                                                .toList())));
    }

    private static String sheetOption(Wording wording) {
        return wording.option("--sheet", "Sheet or section");
    }

    private static Table inWorkbook(Path file, Dialect dialect, ToIntFunction<List<String>> score, Wording wording)
            throws IOException {
        Workbook workbook = Workbook.of(file);
        List<String> sheets = workbook.sheets();
        String wanted = dialect.sheet();
        if (wanted != null && sheets.stream().noneMatch(wanted::equalsIgnoreCase)) {
            throw new InvalidField(
                    sheetOption(wording), "names no sheet of the workbook: " + Spelling.hint(wanted, sheets));
        }
        if (wanted == null && sheets.size() > MOST_SHEETS) {
            throw new InvalidField(
                    "", "the workbook has over " + MOST_SHEETS + " sheets; name one with " + sheetOption(wording));
        }
        List<Candidate> candidates = new ArrayList<>();
        for (String sheet : sheets) {
            if (wanted == null || wanted.equalsIgnoreCase(sheet)) {
                headerIn(() -> new XlsxRows(workbook, sheet), sheet, ' ', score).ifPresent(candidates::add);
            }
        }
        Candidate best = best(candidates);
        if (candidates.stream().filter(it -> it.score() == best.score()).count() > 1) {
            throw new InvalidField(
                    "",
                    "the workbook has several sheets that could be meant: " + names(candidates) + ". Name one with "
                            + sheetOption(wording));
        }
        candidates.remove(best);
        return new Table(
                best,
                candidates.isEmpty()
                        ? List.of()
                        : List.of("Only the sheet " + names(List.of(best)) + " is read, and not " + names(candidates)
                                + "; " + sheetOption(wording) + " names another."),
                wording);
    }

    private static String names(List<Candidate> sheets) {
        return sheets.stream()
                .map(it -> Text.quoted(String.valueOf(it.sheet())))
                .collect(Collectors.joining(", "));
    }

    /** The first of the best. */
    private static Candidate best(List<Candidate> candidates) {
        return candidates.stream()
                .reduce((first, next) -> Candidate.LIKENESS.compare(next, first) > 0 ? next : first)
                .orElseThrow(() -> new InvalidField("", "the file is empty"));
    }

    /** A later row takes an earlier one's place by being more like a header; width counts only until a real one is found. */
    private static Optional<Candidate> headerIn(
            IOSupplier<Rows> source, @Nullable String sheet, char separator, ToIntFunction<List<String>> score)
            throws IOException {
        Candidate best = null;
        try (Rows rows = source.get()) {
            for (int i = 0; i < ROWS_SEARCHED; i++) {
                TableRow row = rows.next().map(TableRow::asHeader).orElse(null);
                if (row == null) {
                    break;
                }

                var next = new Candidate(source, sheet, separator, row, score.applyAsInt(row.texts()), Long.MAX_VALUE);
                if (best == null
                        || (next.score() >= 2 && next.score() > best.score() && !isDataOf(best, row))
                        || (best.score() < 2
                                && best.header().width() < 2
                                && row.width() > best.header().width())) {
                    best = next;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** A row's own words, such as "Vehicle" or "Asset", can name more columns than its header does. Its figures give it away. */
    private static boolean isDataOf(Candidate header, TableRow row) {
        return header.score() > 0
                && header.header().width() >= row.width()
                && !hasFigure(header.header())
                && hasFigure(row);
    }

    private static boolean hasFigure(TableRow row) {
        return row.texts().stream()
                .anyMatch(text -> text.chars().anyMatch(Character::isDigit)
                        && text.chars().noneMatch(Character::isLetter));
    }

    public List<String> headers() {
        return headers;
    }

    public Wording wording() {
        return wording;
    }

    /** That of a text file, and a comma for a workbook. */
    public char separator() {
        return found.sheet() == null ? found.separator() : ',';
    }

    /** Absent if the cell is empty. */
    public Optional<Cell> readable(TableRow row, int position) {
        Cell cell = row.cell(position);
        if (cell.text().indexOf(TextFile.UNREADABLE) >= 0) {
            throw new InvalidField(
                    column(position),
                    "has a character that is not of the file's encoding. Save the file as CSV UTF-8, or name its encoding with "
                            + wording.option("--encoding", "Encoding"));
        }
        return cell.isEmpty() ? Optional.empty() : Optional.of(cell);
    }

    /** Whether it holds the rows that an import refused, sent again. */
    public boolean isMended() {
        return headers.indexOf(RefusedRows.REASON) == 0;
    }

    public long headerLine() {
        return found.header().line();
    }

    /** The first whole rows below the header, with long texts cut short. */
    public List<TableRow> sample() {
        return Collections.unmodifiableList(sample);
    }

    /** What was guessed, and might be wrong. */
    public List<String> notes() {
        return notes;
    }

    /** Programs separate by commas only where the decimal mark is a point. */
    public boolean isCommaSeparated() {
        return found.separator() == ',';
    }

    public String column(int position) {
        return "column " + Text.quoted(headers.get(position));
    }

    /** Reads the rows below the header. One whose cells do not line up with it has a fault. */
    public void forEach(Consumer<TableRow> reader) throws IOException {
        read(reader, Long.MAX_VALUE);
    }

    /** As {@link #forEach}, but only so many. */
    public void read(Consumer<TableRow> reader, long most) throws IOException {
        try (Rows rows = found.source().get()) {
            long count = 0;
            boolean mended = isMended();
            for (Optional<TableRow> next = rows.next();
                    next.isPresent() && count < most && next.get().line() < found.end();
                    next = rows.next()) {
                TableRow row = next.get();
                if (row.line() > headerLine() && !isHeader(row)) {
                    count++;
                    reader.accept(checked(mended ? RefusedRows.asFirstWritten(row) : row));
                }
            }
        }
    }

    /** Printed reports and joined exports repeat theirs. */
    private boolean isHeader(TableRow row) {
        return row.fault() == null
                && row.cell(0).equals(found.header().cell(0))
                && row.texts().equals(found.header().texts());
    }

    private TableRow checked(TableRow row) {
        int cells = row.cells().size();
        if (row.fault() != null
                || found.sheet() != null
                || (cells >= headers.size() && row.width() <= headers.size())) {
            return row;
        }
        String fault = "the row has " + Figures.count(cells, "cell") + ", and the header has " + headers.size();
        return new TableRow(row.line(), row.cells(), fault);
    }
}
