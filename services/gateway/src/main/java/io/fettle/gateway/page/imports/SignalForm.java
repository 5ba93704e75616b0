package io.fettle.gateway.page.imports;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.text.Text;
import io.fettle.gateway.http.PageForm;
import io.fettle.imports.files.Contents;
import io.fettle.imports.files.ImportReport;
import io.fettle.imports.files.Mapping;
import io.fettle.imports.table.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The signals' columns as the fields of a form: for each, a name to type, and a box to pass it over. */
public record SignalForm(List<Row> rows) {

    private static final int MOST_ROWS = 200;

    /** @param guess the signal that it is read as if nothing is typed; empty for none */
    public record Row(int index, String header, String guess) {

        public String name() {
            return "signal-" + index;
        }

        public String headerName() {
            return "signal-header-" + index;
        }

        public String skipName() {
            return "signal-skip-" + index;
        }

        public String label() {
            return "Signal in “" + header + "”";
        }

        public String hint() {
            return guess.isEmpty() ? "Passed over, unless you name it" : "Read as " + guess;
        }
    }

    /** Where the file cannot be read, any column may be the one to name or to pass over. */
    static SignalForm of(Mapping mapping, @Nullable ImportReport report, List<String> headers) {
        Map<String, Row> rows = new LinkedHashMap<>();
        BiConsumer<String, String> add = (header, guess) -> {
            if (!header.isBlank() && rows.size() < MOST_ROWS) {
                rows.putIfAbsent(Names.folded(header), new Row(rows.size(), header, guess));
            }
        };
        if (report != null && report.signalColumns() != null) {
            report.signalColumns().forEach(it -> add.accept(it.header(), String.valueOf(it.signal())));
            report.unusedColumns().forEach(it -> add.accept(StringUtils.left(it, Text.LONGEST_ID), ""));
        }
        mapping.signalColumns().forEach(it -> add.accept(it.header(), ""));
        if (report == null && (mapping.contents() == Contents.SIGNALS || !rows.isEmpty())) {
            IntStream.range(0, headers.size())
                    .forEach(it -> add.accept(
                            Collections.frequency(headers, headers.get(it)) > 1 ? "#" + (it + 1) : headers.get(it),
                            ""));
        }
        return new SignalForm(List.copyOf(rows.values()));
    }

    PageForm fill(PageForm form, Mapping mapping) {
        Map<String, String> fields = new HashMap<>();
        for (Row row : rows) {
            fields.put(row.headerName(), row.header());
            mapping.signalColumns().stream()
                    .filter(it -> Names.folded(it.header()).equals(Names.folded(row.header())))
                    .forEach(it -> fields.put(
                            it.signal() == null ? row.skipName() : row.name(), requireNonNullElse(it.signal(), "on")));
        }
        return form.with(fields);
    }

    static List<Mapping.SignalColumn> read(PageForm form) {
        List<Mapping.SignalColumn> columns = new ArrayList<>();
        for (int i = 0; i < MOST_ROWS; i++) {
            Row row = new Row(i, form.value("signal-header-" + i), "");
            if (row.header().isBlank()) {
                break;
            } else if (form.isTicked(row.skipName())) {
                columns.add(new Mapping.SignalColumn(row.header(), null));
            } else if (form.fault(row.name()).isEmpty()) {
                form.id(row.name()).ifPresent(signal -> columns.add(new Mapping.SignalColumn(row.header(), signal)));
            }
        }
        return columns;
    }
}
