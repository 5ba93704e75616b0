package io.fettle.store.order;

import io.fettle.common.json.Json;
import io.fettle.common.refusal.Conflict;
import io.fettle.common.text.Digest;
import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.order.OrderRequest;
import io.fettle.domain.order.WorkOrder;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.store.catalog.CatalogSource;
import io.fettle.store.queue.AdvisoryLock;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Raises the orders that people ask for. */
public record HandOrders(Database database, CatalogSource classes, Clock clock) {
    /**
     * @param key that of the account's request. With the same one again, it answers the order that was raised then
     * @throws Conflict if that key came with another request, or the asset has no plan or no room
     */
    public WorkOrder raise(OrderRequest request, String account, Optional<String> key) {
        UUID id = key.map(it -> UUID.nameUUIDFromBytes((account + "\n" + it).getBytes(StandardCharsets.UTF_8)))
                .orElseGet(UUID::randomUUID);
        String digest = HexFormat.of().formatHex(Digest.of(Json.write(request)));
        return database.transaction(sql -> {
            AdvisoryLock.EDITS.takeEach(sql, List.of(id.toString()));
            Optional<WorkOrder> raised = new OrderQueries(sql).find(id);
            if (raised.isPresent()
                    && !sql.exists(
                            "select from order_revision where order_id = ? and revision = 1 and request = ?",
                            id,
                            digest)) {
                throw new Conflict("That key has been used for another order.");
            }
            return raised.orElseGet(() -> raise(sql, id, request, account, digest));
        });
    }

    private WorkOrder raise(Sql sql, UUID id, OrderRequest request, String account, String digest) {
        String assetId = request.assetId();
        AdvisoryLock.DISPATCHING.takeEach(sql, List.of(assetId));
        OrderTable.Stored asset = new OrderTable(sql)
                .read(List.of(assetId)).stream()
                        .filter(OrderTable.Stored::registered)
                        .findFirst()
                        .orElseThrow(() -> new InvalidField(
                                "assetId", "names " + Text.quoted(assetId) + ", which is no registered asset"));
        if (sql.count("select count(*) from work_order where asset_id = ? and live", assetId)
                >= RepairTable.MOST_LIVE) {
            throw new Conflict("The asset has " + Figures.count(RepairTable.MOST_LIVE, "live order") + " already.");
        }
        WorkOrder order = request.raise(
                id,
                asset.briefings(classes.current(sql)),
                account,
                clock.instant().truncatedTo(ChronoUnit.MICROS));
        new OrderWriter(sql).write(List.of(new OrderWriter.Revision(order, digest, sql.startedAt())));
        return order;
    }
}
