package io.fettle.gateway.page.imports;

import static java.util.Objects.requireNonNullElse;

import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.imports.files.Field;
import io.fettle.imports.files.FileImport;
import io.fettle.imports.files.MeterChoices;
import io.fettle.imports.table.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The {@link MeterChoices} as the fields of a form.
 *
 * @param meters what the meter of every row can be
 * @param questions one for the column of each further meter, and one for each text that names a meter
 */
public record MeterForm(List<Choice> meters, List<Question> questions) {
    private static final String ALL = "meter-id";
    private static final String COLUMN = "meter-column";
    private static final String VALUE = "meter-value";
    private static final int MOST_METERS = 100;

    static MeterForm of(Optional<FileImport> file, MeterChoices choices, List<String> meterIds, List<String> headers) {
        List<Choice> further = Choice.of(Stream.concat(meterIds.stream(), Stream.ofNullable(choices.meterId()))
                .distinct()
                .toList());
        List<Question> questions = new ArrayList<>(columns(file, choices, meterIds, headers));
        Map<String, String> spellings = new LinkedHashMap<>();
        Map<String, String> chosen = new LinkedHashMap<>();
        for (MeterChoices.MeterValue it : choices.allValues()) {
            spellings.put(Names.folded(it.text()), it.text());
            chosen.put(Names.folded(it.text()), it.meterId());
        }
        file.map(it -> it.texts(Field.METER_ID))
                .orElse(List.of())
                .forEach(it -> spellings.putIfAbsent(Names.folded(it), it));
        List<Choice> all = Stream.concat(Stream.of(new Choice(MeterChoices.MAIN, "The main meter")), further.stream())
                .toList();
        int index = 0;
        for (Map.Entry<String, String> it : spellings.entrySet()) {
            questions.add(new Question(
                    VALUE,
                    index++,
                    it.getValue(),
                    "The meter “" + it.getValue() + "”",
                    chosen.getOrDefault(it.getKey(), ""),
                    Choice.after("As it is written", all)));
        }
        return new MeterForm(Choice.after("The main meter", further), questions);
    }

    public boolean shown() {
        return meters.size() > 1 || !questions.isEmpty();
    }

    PageForm fill(PageForm form, MeterChoices choices) {
        return Question.answered(form.orElse(ALL, choices.meterId()), questions);
    }

    static MeterChoices read(PageForm form) {
        return new MeterChoices(
                form.id(ALL).orElse(null),
                Question.answers(
                        form,
                        COLUMN,
                        (id, header) ->
                                new MeterChoices.MeterColumn(id, header.equals(MappingForm.NO_COLUMN) ? "" : header)),
                Question.answers(form, VALUE, MeterChoices.MeterValue::new));
    }

    private static List<Question> columns(
            Optional<FileImport> file, MeterChoices choices, List<String> meterIds, List<String> headers) {
        Map<String, String> ids = new LinkedHashMap<>();
        Map<String, String> stated = new LinkedHashMap<>();
        meterIds.stream().limit(MOST_METERS).forEachOrdered(it -> ids.putIfAbsent(Names.folded(it), it));
        for (MeterChoices.MeterColumn it : choices.allColumns()) {
            ids.putIfAbsent(Names.folded(it.meterId()), it.meterId());
            stated.put(Names.folded(it.meterId()), it.header());
        }
        List<MeterChoices.MeterColumn> used =
                file.map(it -> it.report().meterColumns()).orElse(List.of());
        List<Question> questions = new ArrayList<>();
        ids.forEach((key, id) -> {
            String header = stated.get(key);
            String guessed = used.stream()
                    .filter(it -> header == null && it.meterId().equalsIgnoreCase(id))
                    .map(MeterChoices.MeterColumn::header)
                    .collect(Collectors.joining(" or "));
            questions.add(new Question(
                    COLUMN,
                    questions.size(),
                    id,
                    "Column of the meter “" + id + "”",
                    header == null ? "" : header.isBlank() ? MappingForm.NO_COLUMN : header,
                    ImportPreview.columnChoices(headers, guessed, requireNonNullElse(header, ""))));
        });
        return questions;
    }
}
