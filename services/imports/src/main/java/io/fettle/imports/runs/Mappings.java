package io.fettle.imports.runs;

import io.fettle.common.json.Json;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.imports.files.Mapping;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Row;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import jakarta.inject.Singleton;

/** The mappings that users have saved, to read the next file of the same kind with. */
@Singleton
public class Mappings {
    public record Saved(String name, Mapping mapping) {}

    private final Database database;

    Mappings(Database database) {
        this.database = database;
    }

    public Page<Saved> list(Paging paging) {
        return paging.page(
                database.transaction(sql -> sql.list(
                        "select * from import_mapping where name > ? order by name limit ?",
                        Mappings::read,
                        paging.afterId(),
                        paging.rowsWanted())),
                it -> Paging.Cursor.of(it.name()),
                it -> it);
    }

    public Saved require(String name) {
        Text.requireId("name", name);
        return database.transaction(
                        sql -> sql.first("select * from import_mapping where name = ?", Mappings::read, name))
                .orElseThrow(() -> new NotFound("There is no mapping " + Text.quoted(name) + "."));
    }

    public Saved save(String name, Mapping mapping) {
        Text.requireId("name", name);
        database.run(sql -> sql.update(
                "insert into import_mapping values (?, ?::json) on conflict (name) do update set document = excluded.document",
                name,
                Json.write(mapping)));
        return new Saved(name, mapping);
    }

    public void delete(String name) {
        require(name);
        database.run(sql -> sql.update("delete from import_mapping where name = ?", name));
    }

    private static Saved read(Row row) {
        return new Saved(row.text("name"), row.json("document", Mapping.class));
    }
}
