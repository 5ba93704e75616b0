package io.fettle.imports.runs;

import io.fettle.common.json.Json;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.imports.files.Mapping;
import io.fettle.platform.database.UnreadableRow;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.imports.MappingTable;
import jakarta.inject.Singleton;
import java.util.List;

/** The mappings that users have saved, to read the next file of the same kind with. */
@Singleton
public record Mappings(MappingTable table) {
    public record Saved(String name, Mapping mapping) {}

    public Page<Saved> list(Paging paging) {
        return paging.page(table.list(paging, Mappings::read), it -> Paging.Cursor.of(it.name()));
    }

    public Saved require(String name) {
        Text.requireId("name", name);
        return table.find(name)
                .map(json -> read(name, json))
                .or(() -> ShippedMappings.all().stream()
                        .filter(it -> it.name().equals(name))
                        .findFirst())
                .orElseThrow(() -> new NotFound("There is no mapping " + Text.quoted(name) + ". Fettle comes with "
                        + String.join(", ", shipped()) + "."));
    }

    /** The names of those that Fettle comes with, which {@link #list} leaves out. */
    public List<String> shipped() {
        return ShippedMappings.all().stream().map(Saved::name).toList();
    }

    /** Whether that name is in use for other choices than these. */
    public boolean holdsOther(String name, Mapping mapping) {
        return table.find(name)
                .filter(json -> !read(name, json).mapping().equals(mapping))
                .isPresent();
    }

    public Saved save(String name, Mapping mapping) {
        Text.requireId("name", name);
        table.save(name, Json.write(mapping));
        return new Saved(name, mapping);
    }

    public void delete(String name) {
        Text.requireId("name", name);
        if (table.find(name).isEmpty()) {
            throw new NotFound("There is no saved mapping " + Text.quoted(name) + ".");
        }
        table.delete(name);
    }

    private static Saved read(String name, String json) {
        return new Saved(name, UnreadableRow.parse(json, Mapping.class));
    }
}
