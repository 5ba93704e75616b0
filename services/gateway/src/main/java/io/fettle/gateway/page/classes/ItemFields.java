package io.fettle.gateway.page.classes;

import io.fettle.domain.catalog.ItemSpec;
import io.fettle.gateway.page.editor.Input;
import io.fettle.gateway.page.editor.RecordEdit;
import java.util.Optional;

/**
 * Every field of one item in a class's form.
 *
 * @param stored empty for an item that is being added
 */
record ItemFields(Input all, Optional<ItemSpec> stored, RecordEdit edit) {
    /** The form's name for a path within the item. */
    String field(String path) {
        return all.name() + "." + path;
    }

    String value(String path) {
        return edit.form().value(field(path)).strip();
    }

    Input input(String path) {
        String name = field(path);
        return all.withMembers()
                .filter(it -> it.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    boolean isChanged(String path) {
        return edit.isChanged(input(path));
    }

    /** False for one that is ticked for removal, and for a new row that is left blank. */
    boolean isKept() {
        return value("removed").isEmpty() && (stored.isPresent() || edit.isFilled(all));
    }

    /** For a message. */
    String title() {
        return Optional.of(value("name"))
                .filter(it -> !it.isEmpty())
                .or(() -> stored.map(ItemSpec::label))
                .orElse("New item");
    }
}
