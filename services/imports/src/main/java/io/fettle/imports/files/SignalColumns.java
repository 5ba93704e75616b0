package io.fettle.imports.files;

import io.fettle.common.text.Text;
import io.fettle.imports.table.Cell;
import io.fettle.imports.table.Columns;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Numbers;
import io.fettle.imports.table.Table;
import io.fettle.imports.table.TableRow;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of a {@link HistoryFile} that hold signals. */
final class SignalColumns {
    private static final int MOST = 100;

    /** What programs and laboratories write where they have no value. */
    private static final Set<String> NO_VALUE = Set.of("na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "—");

    private final Table table;
    private final int[] positions;
    private final List<String> names;
    private final List<Numbers> numbers;
    private final @Nullable String[] units;

    SignalColumns(Table table, Columns<?> columns, List<String> headers) {
        if (headers.size() > MOST) {
            throw new InvalidField("--signal", "may be given at most " + MOST + " times");
        }
        this.table = table;
        positions =
                headers.stream().mapToInt(it -> columns.reserve(it, "signal")).toArray();
        // A signal keeps the name that it was asked for by, unless that is only its place.
        names = IntStream.range(0, positions.length)
                .mapToObj(j -> headers.get(j).equals("#" + (positions[j] + 1))
                        ? table.headers().get(positions[j])
                        : headers.get(j))
                .toList();
        Set<String> seen = new HashSet<>();
        names.stream().filter(it -> !seen.add(Names.folded(it))).findFirst().ifPresent(it -> {
            throw new InvalidField("--signal", "names " + Text.quoted(it) + " twice");
        });
        numbers = Arrays.stream(positions)
                .mapToObj(it -> new Numbers(table.column(it)))
                .toList();
        units = new String[positions.length];
    }

    List<String> names() {
        return names;
    }

    List<Numbers> numbers() {
        return numbers;
    }

    void survey(TableRow row) {
        for (int j = 0; j < positions.length; j++) {
            numbers.get(j).survey(row.line(), row.cell(positions[j]));
        }
    }

    /** NaN where a cell has no value. */
    double[] read(TableRow row) {
        double[] values = new double[positions.length];
        for (int j = 0; j < values.length; j++) {
            Cell cell = row.cell(positions[j]);
            values[j] = isBlank(cell.text()) ? Double.NaN : read(j, cell);
        }
        return values;
    }

    private static boolean isBlank(String text) {
        return text.isEmpty()
                || (!Character.isDigit(text.charAt(text.length() - 1))
                        && NO_VALUE.contains(text.toLowerCase(Locale.ROOT)));
    }

    /** A unit may stand beside the values, if it is the same throughout. */
    private double read(int signal, Cell cell) {
        Numbers.Amount amount = numbers.get(signal).read(cell);
        if (!amount.label().isEmpty()) {
            String known = units[signal];
            if (known != null && !known.equalsIgnoreCase(amount.label())) {
                throw new InvalidField(table.column(positions[signal]), "mixes " + known + " and " + amount.label());
            }
            units[signal] = amount.label();
        }
        if (Math.abs(amount.value()) > Require.LARGEST) {
            Require.between(table.column(positions[signal]), amount.value(), -Require.LARGEST, Require.LARGEST);
        }
        return amount.value();
    }
}
