package io.fettle.gateway.page.classes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.fettle.common.json.Json;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.ItemSpec;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import io.fettle.gateway.page.editor.Fold;
import io.fettle.gateway.page.editor.Input;
import io.fettle.model.InvalidField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The class editor as a browser has it: only the controls that are drawn can be typed in, and only they are sent. */
final class Editor {
    private final Optional<ClassSpec> start;
    private final Map<String, String> controls = new LinkedHashMap<>();

    Editor(ClassSpec start) {
        this.start = Optional.of(start);
        draw(new ClassForm(this.start, PageForm.EMPTY));
    }

    /** From JSON with single quotes. */
    static ClassSpec spec(String json) {
        return Json.read(Json.parse(json.replace('\'', '"').getBytes(UTF_8)), ClassSpec.class);
    }

    /** It counts hours, and has an odometer. */
    static ClassSpec machine(String... items) {
        return spec(
                "{'usageUnit': 'hours', 'currency': 'EUR', 'policy': {'type': 'run-to-failure'}, 'meters': [{'id': 'odometer', 'unit': 'km'}], 'items': ["
                        + String.join(", ", items) + "]}");
    }

    Editor type(String field, String text) {
        assertThat(controls).containsKey(field);
        controls.put(field, text);
        return this;
    }

    /** The page is then drawn again. */
    Editor choose(String field, String value) {
        return type(field, value).draw(new ClassForm(start, sent()));
    }

    Editor addItem() {
        return draw(new ClassForm(start, sent()).withNewRow());
    }

    /** The settings of every item. */
    Editor unfold() {
        new ClassForm(start, sent()).rows().forEach(row -> controls.put(row.field("unfolded"), "yes"));
        return draw(new ClassForm(start, sent()));
    }

    String shown(String field) {
        return sent().value(field);
    }

    PageForm sent() {
        return PageForm.EMPTY.with(controls);
    }

    ClassSpec save(ItemSpec... earlier) {
        return new ClassForm(start, PageForm.parse(sent().wholeQuery().substring(1))).read(List.of(earlier));
    }

    /** What the page says when saving is refused. */
    String refusal() {
        InvalidField refused = catchThrowableOfType(InvalidField.class, this::save);
        assertThat(refused).isNotNull();
        return ClassDraft.of(new ClassForm(start, sent().refused(refused))).complaint();
    }

    private Editor draw(ClassForm form) {
        ClassDraft draft = ClassDraft.of(form);
        controls.clear();
        draw(draft.basics(), draft.form());
        draw(draft.ownClock(), draft.form());
        draft.folds().forEach(it -> draw(it.inputs(), draft.form()));
        for (ItemRow row : draft.items()) {
            draw(row.inputs(), draft.form());
            controls.put(row.name() + ".removed", draft.form().value(row.name() + ".removed"));
            Fold more = row.more();
            if (more != null) {
                controls.put(row.name() + ".unfolded", "yes");
                draw(more.inputs(), draft.form());
            }
        }
        return this;
    }

    private void draw(List<Input> inputs, PageForm form) {
        inputs.stream()
                .flatMap(Input::withMembers)
                .filter(it -> it.members().isEmpty())
                .forEach(it -> assertThat(controls.put(it.name(), valueOf(it, form.value(it.name()))))
                        .as("an earlier control for " + it.name())
                        .isNull());
    }

    private static String valueOf(Input input, String value) {
        List<Choice> options = input.options();
        if (options != null) {
            return options.stream().anyMatch(it -> it.value().equals(value))
                    ? value
                    : options.get(0).value();
        }
        return value.replaceAll("\r\n|\r|\n", input.kind() == Input.Kind.LINES ? "\r\n" : "");
    }
}
