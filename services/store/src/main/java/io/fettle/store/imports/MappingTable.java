package io.fettle.store.imports;

import io.fettle.platform.paging.Paging;
import io.fettle.store.entity.Entities;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** The saved mappings, as JSON. */
@Singleton
public record MappingTable(Entities entities) {
    public <T> List<T> list(Paging paging, BiFunction<String, String, T> fromNameAndJson) {
        return entities
                .transaction(session -> session.list(
                        MappingRow.class,
                        "from MappingRow where name > ?1 order by name",
                        paging.afterId(),
                        paging.rowsWanted()))
                .stream()
                .map(row -> fromNameAndJson.apply(row.name, row.document))
                .toList();
    }

    public Optional<String> find(String name) {
        return entities.transaction(session -> session.find(MappingRow.class, name))
                .map(row -> row.document);
    }

    public void save(String name, String json) {
        entities.run(session -> {
            MappingRow row = session.edit(MappingRow.class, name).orElseGet(MappingRow::new);
            row.name = name;
            row.document = json;
            session.save(row);
        });
    }

    public void delete(String name) {
        entities.run(session -> session.delete(MappingRow.class, name));
    }
}
