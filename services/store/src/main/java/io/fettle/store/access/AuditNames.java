package io.fettle.store.access;

import io.fettle.platform.database.Sql;
import java.util.Optional;
import java.util.UUID;

/** What people call the things that requests name by a made-up id. */
public record AuditNames(Sql sql) {
    public Optional<String> order(UUID id) {
        return name(
                "select id || ' (' || coalesce(document ->> 'title', document ->> 'itemName', replace(document ->> 'kind', 'pm', 'PM')) || ' of ' || asset_id || ')' as name from work_order where id = ?",
                id);
    }

    public Optional<String> visit(UUID id) {
        return name(
                "select visit_id || ' (' || asset_id || ')' as name from work_order where visit_id = ? limit 1", id);
    }

    public Optional<String> token(UUID id) {
        return name("select name from api_token where id = ?", id);
    }

    public Optional<String> importRun(UUID id) {
        return name("select file as name from import_run where id = ?", id);
    }

    private Optional<String> name(String query, UUID id) {
        return sql.first(query, row -> row.optionalText("name").orElse(id.toString()), id);
    }
}
