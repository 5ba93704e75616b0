package io.fettle.store.depot;

import io.fettle.common.json.Json;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.platform.database.Sql;
import io.fettle.store.queue.DepotMarks;
import java.util.List;
import java.util.Optional;

/** The depots that planners have defined. A change marks its depot for the scheduler. */
public final class DepotTable {
    private DepotTable() {}

    public static Optional<DepotSpec> find(Sql sql, String id) {
        return sql.first("select spec from depot where id = ?", row -> row.json("spec", DepotSpec.class), id);
    }

    public static void define(Sql sql, String id, DepotSpec spec) {
        sql.update(
                "insert into depot (id, spec) values (?, ?::json) on conflict (id) do update set spec = excluded.spec",
                id,
                Json.write(spec));
        DepotMarks.add(sql, List.of(id));
    }

    /** It is marked first, so that its orders lose their slots. */
    public static void delete(Sql sql, String id) {
        DepotMarks.add(sql, List.of(id));
        sql.update("delete from depot where id = ?", id);
    }
}
