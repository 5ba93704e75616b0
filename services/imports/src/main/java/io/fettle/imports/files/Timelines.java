package io.fettle.imports.files;

import io.fettle.common.text.Text;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.imports.table.Cell;
import io.fettle.imports.table.Columns;
import io.fettle.imports.table.Dates;
import io.fettle.imports.table.Dialect;
import io.fettle.imports.table.Numbers;
import io.fettle.imports.table.Table;
import io.fettle.imports.table.TableRow;
import io.fettle.model.InvalidField;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;

/** The first rows of a file's first assets in the order of their dates, to judge a column by. They are read when first asked for. */
final class Timelines {
    private static final int ROWS_READ = 30_000;
    private static final int MOST_ASSETS = 100;
    private static final int ROWS_EACH = 30;
    private static final int MOST_COLUMNS = 200;

    /**
     * How a column's values above zero go on from one date of an asset to its next.
     *
     * @param shared whether they rise with the date across several assets, as the numbers of invoices do
     */
    record Trend(int values, double median, double largest, int rises, int falls, boolean shared) {
        /** A meter falls now and then, at a typo or a swap. Amounts for each row fall about half of the time. */
        boolean wanders(int leastFalls) {
            return falls >= leastFalls && 10 * falls > 3 * (rises + falls);
        }

        boolean risesAtLeast(int times) {
            return rises >= times && 10 * falls <= rises;
        }
    }

    private record Dated(String asset, Instant time, TableRow row) {}

    private final Table table;
    private final Columns<Field> columns;
    private final Dialect dialect;
    private final Dates dates;
    private @Nullable List<Dated> rows;

    Timelines(Table table, Columns<Field> columns, Dialect dialect, Instant now) {
        this.table = table;
        this.columns = columns;
        this.dialect = dialect;
        dates = new Dates(now, table.wording());
    }

    Trend trend(int position) throws IOException {
        Numbers numbers = numbersAt(position);
        Map<String, Dated> before = new HashMap<>();
        var all = new DescriptiveStatistics();
        int rises = 0;
        int falls = 0;
        boolean shared = true;
        for (Dated it : rows()) {
            double value = valueOf(it, position, numbers);
            if (value > 0) {
                shared &= all.getN() == 0 || value >= all.getElement((int) all.getN() - 1);
                all.addValue(value);
                Dated last = before.put(it.asset(), it);
                if (last != null && last.time().isBefore(it.time())) {
                    rises += value > valueOf(last, position, numbers) ? 1 : 0;
                    falls += value < valueOf(last, position, numbers) ? 1 : 0;
                }
            }
        }
        return new Trend(
                (int) all.getN(), all.getPercentile(50), all.getMax(), rises, falls, shared && before.size() > 1);
    }

    /** Whether two columns say the same within a percent, in one unit or as kilometres and miles. */
    boolean agree(int one, int other) throws IOException {
        Numbers ones = numbersAt(one);
        Numbers others = numbersAt(other);
        double mile = Units.factor(UsageUnit.MILES, UsageUnit.KM).orElseThrow();
        return rows().stream()
                .mapToDouble(it -> valueOf(it, one, ones) / valueOf(it, other, others))
                .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
                .allMatch(ratio -> DoubleStream.of(1, mile, 1 / mile).anyMatch(it -> Math.abs(ratio / it - 1) < 0.01));
    }

    /** How far, at most, that column's dates are from the rows' own. */
    long daysApart(int position) throws IOException {
        return rows().stream()
                .flatMap(it ->
                        timeOf(it.row(), position)
                                .map(other -> Duration.between(it.time(), other).abs())
                                .stream())
                .mapToLong(Duration::toDays)
                .max()
                .orElse(0);
    }

    private List<Dated> rows() throws IOException {
        if (rows == null) {
            Optional<Integer> date = columns.find(Field.DATE);
            Map<String, List<TableRow>> byAsset = new LinkedHashMap<>();
            table.read(row -> keep(row, byAsset), ROWS_READ);
            date.ifPresent(it ->
                    byAsset.values().forEach(own -> own.forEach(row -> dates.survey("", row.line(), row.cell(it)))));
            try {
                dates.settle(dialect.dateOrder());
            } catch (InvalidField unsure) {
                // The whole file may settle it. Dates that could be either still keep much of their order.
                dates.settle(Dates.Order.DMY);
            }
            rows = byAsset.entrySet().stream()
                    .flatMap(own -> own.getValue().stream()
                            .flatMap(row -> date
                                    .map(it -> timeOf(row, it))
                                    .orElse(Optional.of(Instant.EPOCH))
                                    .map(time -> new Dated(own.getKey(), time, row))
                                    .stream()))
                    .sorted(Comparator.comparing(Dated::time))
                    .toList();
        }
        return rows;
    }

    private void keep(TableRow row, Map<String, List<TableRow>> byAsset) {
        String asset = StringUtils.left(
                columns.find(Field.ASSET).map(it -> row.cell(it).text()).orElse(""), Text.LONGEST_ID);
        if (row.fault() == null && (byAsset.size() < MOST_ASSETS || byAsset.containsKey(asset))) {
            List<TableRow> own = byAsset.computeIfAbsent(asset, it -> new ArrayList<>());
            if (own.size() < ROWS_EACH) {
                own.add(new TableRow(
                        row.line(),
                        row.cells().stream()
                                .limit(MOST_COLUMNS)
                                .map(it -> it.text().length() > 40 ? Cell.EMPTY : it)
                                .toList(),
                        null));
            }
        }
    }

    private Optional<Instant> timeOf(TableRow row, int position) {
        try {
            Cell clock = columns.find(Field.TIME).map(row::cell).orElse(Cell.EMPTY);
            return Optional.of(dates.read("", row.cell(position), clock).in(ZoneOffset.UTC));
        } catch (InvalidField unreadable) {
            return Optional.empty();
        }
    }

    private Numbers numbersAt(int position) throws IOException {
        var numbers = new Numbers(table.column(position));
        rows().forEach(it -> numbers.survey(it.row().line(), it.row().cell(position)));
        Numbers.settle(
                List.of(numbers),
                dialect.decimal(),
                Optional.of(table.isCommaSeparated() ? Numbers.Mark.POINT : Numbers.Mark.COMMA),
                table.wording());
        return numbers;
    }

    /** NaN for a cell that holds no number. */
    private static double valueOf(Dated it, int position, Numbers numbers) {
        try {
            return it.row().cell(position).isBlank()
                    ? Double.NaN
                    : numbers.read(it.row().cell(position)).value();
        } catch (InvalidField unreadable) {
            return Double.NaN;
        }
    }
}
