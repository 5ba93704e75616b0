package io.fettle.gateway.page.classes;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.ItemSpec;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.editor.Blueprint;
import io.fettle.gateway.page.editor.Input;
import io.fettle.gateway.page.editor.RecordEdit;
import io.fettle.gateway.page.editor.RecordForms;
import io.fettle.model.InvalidField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A class in its editor: the one that the form was opened on, and what has been typed over it. A field that is not sent keeps its
 * value, so the page need not hold every setting of every item.
 */
final class ClassForm {
    /** Room to replace every item of the largest class at once. */
    static final int MOST_ROWS = 200;

    private final Optional<ClassSpec> start;
    private final RecordEdit edit;
    private final List<Input> inputs;
    private final List<ItemFields> rows;

    /** @param start empty for a class that is made from nothing */
    ClassForm(Optional<ClassSpec> start, PageForm sent) {
        this.start = start;
        PageForm opened = start.map(ClassForm::filledFrom).orElse(PageForm.EMPTY);
        PageForm form = sent.over(opened);
        var blueprint = new Blueprint(form);
        List<ItemSpec> stored = storedItems();
        edit = new RecordEdit(opened, form);
        inputs = blueprint.of(ClassSpec.class);
        rows = IntStream.range(0, MOST_ROWS)
                .takeWhile(row -> form.has("items[" + row + "].name"))
                .mapToObj(row -> new ItemFields(
                        blueprint.row(ItemSpec.class, "items", row),
                        row < stored.size() ? Optional.of(stored.get(row)) : Optional.empty(),
                        edit))
                .toList();
    }

    private static PageForm filledFrom(ClassSpec spec) {
        NameIndex names = NameIndex.of(spec.allItems());
        Map<String, String> named = new HashMap<>();
        for (int row = 0; row < spec.allItems().size(); row++) {
            ItemSpec item = spec.allItems().get(row);
            named.put("items[" + row + "].name", item.label());
            if (item.policy().ignoresMinorFailures()) {
                // A part that is left to run until it fails is then still replaced.
                named.put("items[" + row + "].policy.replace", "true");
            }
            named.put(
                    "items[" + row + "].includes",
                    requireNonNullElse(item.includes(), List.<String>of()).stream()
                            .map(names::nameOf)
                            .collect(Collectors.joining("\n")));
        }
        return RecordForms.filledFrom(spec, PageForm.EMPTY).with(named);
    }

    PageForm form() {
        return edit.form();
    }

    /** All but the items. */
    List<Input> inputs() {
        return inputs;
    }

    List<ItemFields> rows() {
        return rows;
    }

    /** With a blank row for an item. The first one of a class that has no policy yet leaves the machine with no work of its own. */
    ClassForm withNewRow() {
        String row = "items[" + rows.size() + "].";
        PageForm longer = form().with(Map.of(row + "name", "", row + "policy.type", "fixed-interval"));
        boolean untouched = start.isEmpty()
                && rows.isEmpty()
                && inputs.stream()
                        .filter(it -> ClassDraft.OWN_CLOCK.contains(it.name()))
                        .noneMatch(edit::isFilled);
        return new ClassForm(
                start,
                untouched ? longer.with(Map.of("policy.type", "run-to-failure", "lifetime.family", "")) : longer);
    }

    /**
     * @param earlier the items that the class has ever had, the latest first. One that is added again gets its id, and so its history, back
     * @throws InvalidField with the name of the control that is at fault, and in the page's words
     */
    ClassSpec read(List<ItemSpec> earlier) {
        ObjectNode json = edit.apply(inputs, start.map(Json::tree).orElseGet(Json::object));
        var items = new EditedItems(rows.stream().filter(ItemFields::isKept).toList(), storedItems(), earlier);
        if (!items.rows().isEmpty()
                || start.map(ClassSpec::items).filter(List::isEmpty).isPresent()) {
            json.putArray("items").addAll(items.documents());
        }
        try {
            ClassSpec spec = Json.read(json, ClassSpec.class);
            spec.check();
            return spec;
        } catch (InvalidField invalid) {
            throw ClassFaults.onPage(invalid, inputs, items, edit);
        }
    }

    /** Asks about those that may have been typed with a point for their thousands. */
    void confirmNumbers() {
        edit.confirmNumbers(Stream.concat(
                        inputs.stream(),
                        rows.stream().filter(ItemFields::isKept).map(ItemFields::all))
                .toList());
    }

    private List<ItemSpec> storedItems() {
        return start.map(ClassSpec::allItems).orElse(List.of());
    }
}
