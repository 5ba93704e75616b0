package io.fettle.gateway.export;

import io.fettle.domain.order.WorkOrder;
import io.fettle.platform.database.Database;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads any number of orders a page at a time, so that a slow download holds no connection to the database. */
public record OrderPages(Database database) {
    private static final int PAGE = 200;

    private record Entry(long seq, Optional<WorkOrder> order) {}

    /** Oldest first. A filter that is absent lets all through. */
    public void forEach(
            @Nullable String assetId, @Nullable String depot, @Nullable String status, Consumer<WorkOrder> action) {
        List<Entry> page = after(0, assetId, depot, status);
        while (!page.isEmpty()) {
            page.forEach(it -> it.order().ifPresent(action));
            page = after(page.get(page.size() - 1).seq(), assetId, depot, status);
        }
    }

    private List<Entry> after(long seq, @Nullable String assetId, @Nullable String depot, @Nullable String status) {
        return database.transaction(sql -> sql.listLarge(
                """
        select seq, document from work_order
        where seq > ? and (?::text is null or asset_id = ?) and (?::text is null or depot = ?)
            and status = coalesce(?, status)
        order by seq limit ?
        """,
                row -> new Entry(row.number("seq"), row.readableJson("document", WorkOrder.class)),
                seq,
                assetId,
                assetId,
                depot,
                depot,
                status,
                PAGE));
    }
}
