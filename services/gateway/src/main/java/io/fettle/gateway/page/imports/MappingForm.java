package io.fettle.gateway.page.imports;

import io.fettle.gateway.http.PageForm;
import io.fettle.imports.files.Contents;
import io.fettle.imports.files.Field;
import io.fettle.imports.files.Mapping;
import io.fettle.imports.files.Meaning;
import io.fettle.imports.items.ItemChoices;
import io.fettle.imports.table.Dates;
import io.fettle.imports.table.Dialect;
import io.fettle.imports.table.Names;
import io.fettle.imports.table.Numbers;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link Mapping} as the fields of a form. A blank field leaves its part to the guesses. */
final class MappingForm {
    /** Stands for "no column", since a blank stands for "guess". */
    static final String NO_COLUMN = "#0";

    private MappingForm() {}

    static String column(Field field) {
        return "column-" + PublicName.of(field);
    }

    static Mapping read(PageForm form) {
        return read(form, ItemForm.read(form));
    }

    /** All that can be read of a form that was refused. */
    static Mapping salvage(PageForm form) {
        PageForm mended = Stream.of("encoding", "asset", "retire-after")
                        .anyMatch(it -> !form.fault(it).isEmpty())
                ? form.with(form.faultyField(), "")
                : form;
        try {
            return read(form.fault(ItemForm.RULES).isEmpty() ? mended : ItemForm.withKeptRules(mended));
        } catch (InvalidField invalid) {
            return read(mended, ItemForm.kept(form));
        }
    }

    private static Mapping read(PageForm form, ItemChoices items) {
        List<Mapping.Value> values = new ArrayList<>();
        for (int i = 0; !form.value("text-" + i).isEmpty(); i++) {
            String text = form.value("text-" + i).substring(1);
            form.as("means-" + i, Meaning.class).ifPresent(meaning -> values.add(new Mapping.Value(text, meaning)));
        }
        List<Mapping.Column> columns = new ArrayList<>();
        for (Field field : Field.values()) {
            form.text(column(field))
                    .ifPresent(it -> columns.add(new Mapping.Column(field, it.equals(NO_COLUMN) ? "" : it)));
        }
        return new Mapping(
                form.id("class").orElse(null),
                form.as("contents", Contents.class).orElse(null),
                form.as("event", Meaning.class).orElse(null),
                columns,
                values,
                new Dialect(
                        form.as("date-order", Dates.Order.class).orElse(null),
                        form.as("decimal", Numbers.Mark.class).orElse(null),
                        form.text("sheet").orElse(null),
                        form.text("encoding").orElse(null)),
                items,
                MeterForm.read(form),
                SignalForm.read(form),
                AssetForm.read(form),
                null);
    }

    /** @param texts those to offer a meaning for; each is sent back after a colon, so that an empty one can be told from none */
    static PageForm of(Mapping mapping, List<String> texts) {
        PageForm form = PageForm.EMPTY
                .with("form", "mapping")
                .orElse("class", mapping.classId())
                .orElse("contents", key(mapping.contents()))
                .orElse("event", key(mapping.event()))
                .orElse("date-order", key(mapping.written().dateOrder()))
                .orElse("decimal", key(mapping.written().decimal()))
                .orElse("sheet", mapping.written().sheet())
                .orElse("encoding", mapping.written().encoding());
        for (Map.Entry<Field, String> it : mapping.headers().entrySet()) {
            form = form.with(column(it.getKey()), it.getValue().isBlank() ? NO_COLUMN : it.getValue());
        }
        Map<String, Meaning> meanings = mapping.meanings();
        for (int i = 0; i < texts.size(); i++) {
            form = form.with("text-" + i, ":" + texts.get(i))
                    .orElse("means-" + i, key(meanings.get(Names.folded(texts.get(i)))));
        }
        return ItemForm.fill(form, mapping.itemChoices());
    }

    private static @Nullable String key(@Nullable Enum<?> constant) {
        return constant == null ? null : PublicName.of(constant);
    }
}
