package io.fettle.store.fleet;

import io.fettle.platform.database.Sql;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Assets' ids and names, for the rows of reports. */
public record AssetNames(Sql sql) {
    /** By id, of those that have a name. */
    public Map<String, String> of(Collection<String> assetIds) {
        Map<String, String> names = new HashMap<>();
        sql.forEach(
                "select id, state ->> 'name' as name from asset where id = any(?)",
                row -> row.optionalText("name").ifPresent(it -> names.put(row.text("id"), it)),
                assetIds);
        return names;
    }

    /** The ids of a class's assets that are not retired, in order. */
    public List<String> inUse(String classId, @Nullable String depot, String afterId, int most) {
        return sql.list(
                "select id from asset where class_id = ? and id > ? and status <> 'retired' and (?::text is null or depot = ?) order by id limit ?",
                row -> row.text("id"),
                classId,
                afterId,
                depot,
                depot,
                most);
    }
}
