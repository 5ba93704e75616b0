package io.fettle.store.order;

import io.fettle.domain.order.WorkOrder;
import io.fettle.platform.database.Sql;
import java.util.List;

/** Puts changes of orders in line for the webhooks that want them. */
final class Deliveries {
    private Deliveries() {}

    /** In the transaction that writes the orders. The lock keeps a webhook from being deleted under it. */
    static void queue(Sql sql, List<WorkOrder> orders) {
        sql.update(
                """
        insert into delivery (webhook_id, order_id, revision, type, queued_at, next_try_at)
        select hook.id, change.id, change.revision, change.type, change.at, change.at
        from (select id, events, depot from webhook for key share) as hook
        join unnest(?::uuid[], ?::bigint[], ?, ?, ?::timestamptz[]) as change (id, revision, type, depot, at)
            on (hook.events = '{}' or change.type = any(hook.events))
            and (hook.depot is null or hook.depot = change.depot)
        """,
                Sql.column(orders, WorkOrder::id),
                Sql.column(orders, WorkOrder::revision),
                Sql.column(orders, WorkOrder::eventType),
                Sql.column(orders, it -> it.brief().depot()),
                Sql.column(orders, it -> it.stamp().changedAt()));
    }
}
