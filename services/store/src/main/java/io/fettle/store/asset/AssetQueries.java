package io.fettle.store.asset;

import io.fettle.platform.database.Sql;
import java.util.List;
import java.util.Optional;

/** Small questions about assets, from outside the stages. */
public record AssetQueries(Sql sql) {
    /** An asset that has events and no plan, since its class or its registration has not come. */
    public record Waiting(String id, String problem) {}

    public boolean isTracked(String id) {
        return sql.exists("select from asset where id = ? and state is not null", id);
    }

    public Optional<String> classOf(String id) {
        return sql.first(
                "select class_id from asset where id = ? and class_id is not null", row -> row.text("class_id"), id);
    }

    /** The first few. */
    public List<Waiting> waiting() {
        return sql.list(
                "select id, coalesce(problem, '') as problem from asset where status = 'waiting' order by id limit 10",
                row -> new Waiting(row.text("id"), row.text("problem")));
    }
}
