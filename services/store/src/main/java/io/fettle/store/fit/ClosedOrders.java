package io.fettle.store.fit;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.catalog.ItemClock;
import io.fettle.domain.fit.ItemEvidence;
import io.fettle.domain.fit.Punctuality;
import io.fettle.domain.order.WorkOrder;
import io.fettle.platform.database.Sql;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Reads what the last closed orders of a class, or of one of its items, say about its jobs. */
record ClosedOrders(Sql sql) {

    Punctuality of(AssetClass assetClass, Catalog catalog) {
        List<String> clocks = assetClass.itemId() == null
                ? List.of("")
                : ItemEvidence.clocksOf(assetClass, catalog).stream()
                        .map(ItemClock::id)
                        .toList();
        var punctuality = new Punctuality();
        sql
                .listReadable(
                        """
                        select case when json_typeof(document) = 'object' then (document::jsonb || '{"tasks": []}')::json else document end as document
                        from order_revision
                        where order_id = any(array(
                            select work_order.id from work_order join asset on asset.id = asset_id
                            where asset.class_id = ? and item = any(?) and not live order by seq desc limit ?))
                        order by order_id, revision
                        """,
                        row -> row.json("document", WorkOrder.class),
                        assetClass.classId(),
                        clocks,
                        Punctuality.MOST_ORDERS)
                .stream()
                .collect(Collectors.groupingBy(WorkOrder::id, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(punctuality::add);
        return punctuality;
    }
}
