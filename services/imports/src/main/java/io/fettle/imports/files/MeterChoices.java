package io.fettle.imports.files;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.imports.table.Names;
import io.fettle.model.InvalidField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a person has said about the meters of a file. It is part of a mapping.
 *
 * @param meterId the meter of every row that names none; absent for the main one
 * @param columns which column holds each further meter
 * @param values what texts in the column that names the meter stand for
 */
public record MeterChoices(
        @Nullable String meterId,
        @Nullable List<MeterColumn> columns,
        @Nullable List<MeterValue> values) {
    public static final MeterChoices NONE = new MeterChoices(null, null, null);

    /** What files and mappings call the main meter, unless the class has a further one of that id. */
    public static final String MAIN = "main";

    /** @param header empty to say that the file has no such column */
    public record MeterColumn(String meterId, String header) {
        public MeterColumn {
            Text.requireId("meterId", meterId);
            Text.requireAtMost("header", header, Mapping.LONGEST_TEXT);
        }

        public static MeterColumn of(String option) {
            OptionPair pair = OptionPair.of("--meter-column", "METER=HEADER", option, option.indexOf('='));
            Text.requireId("the meter in " + pair.option(), pair.left());
            return new MeterColumn(pair.left(), pair.right());
        }
    }

    public record MeterValue(String text, String meterId) {
        public MeterValue {
            Text.requireAtMost("text", text, Mapping.LONGEST_TEXT);
            Text.requireId("meterId", meterId);
        }

        public static MeterValue of(String option) {
            OptionPair pair = OptionPair.of("--meter-value", "TEXT=METER", option, option.lastIndexOf('='));
            Text.requireId("the meter in " + pair.option(), pair.right());
            return new MeterValue(pair.left(), pair.right());
        }
    }

    public MeterChoices {
        Text.requireId("meterId", meterId);
        if (columns != null
                && columns.stream()
                                .map(it -> Names.folded(it.meterId()))
                                .distinct()
                                .count()
                        < columns.size()) {
            throw new InvalidField("columns", "must name each meter once");
        }
    }

    public List<MeterColumn> allColumns() {
        return requireNonNullElse(columns, List.of());
    }

    public List<MeterValue> allValues() {
        return requireNonNullElse(values, List.of());
    }

    public boolean isEmpty() {
        return meterId == null && allColumns().isEmpty() && allValues().isEmpty();
    }

    /** These, with their gaps filled from the other. */
    MeterChoices over(MeterChoices other) {
        return new MeterChoices(
                meterId == null ? other.meterId : meterId,
                merged(allColumns(), other.allColumns(), MeterColumn::meterId),
                merged(allValues(), other.allValues(), MeterValue::text));
    }

    private static <T> List<T> merged(List<T> first, List<T> second, Function<T, String> key) {
        Map<String, T> all = new LinkedHashMap<>();
        Stream.concat(first.stream(), second.stream()).forEach(it -> all.putIfAbsent(Names.folded(key.apply(it)), it));
        return List.copyOf(all.values());
    }
}
