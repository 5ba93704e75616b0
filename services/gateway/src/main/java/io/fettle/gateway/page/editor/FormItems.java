package io.fettle.gateway.page.editor;

import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.Choice;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The items that a class's form holds, for a fault rule to name one. A new item has no id until it is saved. */
record FormItems(PageForm form) {

    /** For an item's own rule, its positions. What is chosen stays on offer, so that it is refused and not swapped for another unseen. */
    List<Choice> forRule(String field) {
        boolean own = field.startsWith("items[");
        List<Choice> offered = own
                ? Choice.after(
                        "This item",
                        positions(StringUtils.substringBefore(field, "."))
                                .map(it -> new Choice(it, it))
                                .toList())
                : Choice.after(
                        "The machine as a whole",
                        Stream.iterate(0, row -> form.has("items[" + row + "].name"), row -> row + 1)
                                .flatMap(row -> ofItem("items[" + row + "]"))
                                .toList());
        String chosen = form.value(field);
        return offered.stream().anyMatch(it -> it.value().equals(chosen))
                ? offered
                : Stream.concat(offered.stream(), Stream.of(new Choice(chosen, chosen)))
                        .toList();
    }

    private Stream<Choice> ofItem(String row) {
        return form.text(row + ".id").stream().flatMap(id -> {
            String name = form.text(row + ".name").orElse(id);
            return Stream.concat(
                    Stream.of(new Choice(id, name)),
                    positions(row).map(it -> new Choice(id + "/" + it, name + ", " + it)));
        });
    }

    private Stream<String> positions(String row) {
        return form.value(row + ".positions").lines().map(String::strip).filter(it -> !it.isEmpty());
    }
}
