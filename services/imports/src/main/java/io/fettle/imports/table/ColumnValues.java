package io.fettle.imports.table;

import io.fettle.common.text.Text;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;

/** What the first rows of a column look like, whatever its header says. */
public record ColumnValues(Table table, int position) {
    private static final int MOST_KEYWORDS = 20;
    private static final Pattern COUNT = Pattern.compile("\\d{1,7}([.,]0++)?|\\d{1,3}([ .,'’]\\d{3}){1,2}");

    /** Those that are not empty. */
    public List<Cell> cells() {
        return table.sample().stream()
                .map(row -> row.cell(position))
                .filter(it -> !it.isEmpty())
                .toList();
    }

    public boolean mostly(Predicate<Cell> test) {
        List<Cell> cells = cells();
        return 2 * cells.stream().filter(test).count() > cells.size();
    }

    public String header() {
        return table.headers().get(position);
    }

    /** Its header, or its place where that would not tell which. */
    public String reference() {
        return header().isBlank()
                        || header().length() > Text.LONGEST_ID
                        || table.headers().stream()
                                        .map(Names::folded)
                                        .filter(Names.folded(header())::equals)
                                        .count()
                                > 1
                ? "#" + (position + 1)
                : header();
    }

    /** The header as {@link Names#key} gives it. */
    public String key() {
        return Names.key(header());
    }

    public boolean hasWord(Collection<String> words) {
        return !Collections.disjoint(Names.words(header()), words);
    }

    /** The different texts, without those that stand for no value. */
    public List<String> texts() {
        return cells().stream()
                .filter(it -> !it.isBlank())
                .map(Cell::text)
                .distinct()
                .toList();
    }

    /** A few short words, as of a status or a type. */
    public boolean areKeywords() {
        List<String> texts = texts();
        return !texts.isEmpty()
                && texts.size() <= MOST_KEYWORDS
                && texts.stream().allMatch(it -> it.length() <= 40 && Character.isLetter(it.codePointAt(0)));
    }

    /** Whether most values are numbers, with or without a unit or a currency, or formulas. True where there are none yet. */
    public boolean mayBeNumbers() {
        List<String> texts = texts();
        return 2
                        * texts.stream()
                                .filter(it -> it.startsWith("=")
                                        || (Numbers.isOne(it) && !Dates.isDate(new Cell(it, Cell.Kind.TEXT))))
                                .count()
                >= texts.size();
    }

    /** Whole numbers, with or without marks for their thousands, that do not just number the rows. */
    public boolean areCounts() {
        return !cells().isEmpty()
                && !numberTheRows()
                && cells().stream().allMatch(it -> COUNT.matcher(it.text()).matches());
    }

    public boolean numberTheRows() {
        List<Double> numbers = cells().stream().map(ColumnValues::roughly).toList();
        return numbers.size() > 3
                && IntStream.range(1, numbers.size()).allMatch(i -> numbers.get(i) - numbers.get(i - 1) == 1);
    }

    /** Whether it holds numbers, of which some are above 0 and none is above that row's in the other column. */
    public boolean neverExceed(int other) {
        return cells().stream().allMatch(it -> roughly(it) >= 0)
                && cells().stream().anyMatch(it -> roughly(it) > 0)
                && table.sample().stream().noneMatch(row -> roughly(row.cell(position)) > roughly(row.cell(other)));
    }

    /** Row by row, so that empty cells count too. */
    boolean areSameAs(int other) {
        return table.sample().stream().allMatch(row -> row.cell(position).equals(row.cell(other)));
    }

    public boolean areDistinct() {
        return cells().stream().distinct().count() == table.sample().size();
    }

    /** Good for comparing, before the file's decimal mark is known. NaN for what is no number. */
    private static double roughly(Cell cell) {
        return NumberUtils.toDouble(
                cell.text().replaceAll("[ ,'’](?=\\d{3}(\\D|$))", "").replace(',', '.'), Double.NaN);
    }
}
