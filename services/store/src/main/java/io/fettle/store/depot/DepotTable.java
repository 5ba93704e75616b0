package io.fettle.store.depot;

import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.order.WorkOrder;
import io.fettle.platform.database.Sql;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** Reads depots within the transactions of the stages. {@link Depots} edits them. */
public final class DepotTable {
    private DepotTable() {}

    public static Optional<DepotSpec> find(Sql sql, String id) {
        return sql.first("select spec from depot where id = ?", row -> row.json("spec", DepotSpec.class), id);
    }

    public static List<DepotView> all(Sql sql) {
        return sql.list(
                "select * from depot order by id",
                row -> new DepotView(row.text("id"), row.json("spec", DepotSpec.class)));
    }

    /** That of the order's depot, or where it has none its class's. */
    public static ZoneId zoneOf(Sql sql, WorkOrder order) {
        return Optional.ofNullable(order.brief().depot())
                .flatMap(id -> find(sql, id))
                .map(DepotSpec::zone)
                .orElse(order.brief().timeZone());
    }
}
