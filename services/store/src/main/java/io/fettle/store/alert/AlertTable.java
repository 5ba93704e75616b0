package io.fettle.store.alert;

import io.fettle.domain.alert.Alert;
import io.fettle.platform.database.Sql;
import io.fettle.store.catalog.CatalogSource;
import io.fettle.store.message.NoticeQueue;
import io.fettle.store.outbox.Outbox;
import io.fettle.store.progress.ImportHolds;
import io.fettle.store.queue.AdvisoryLock;
import io.fettle.store.webhook.DeliveryTable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** Remembers what has been told, and tells what is new: to Kafka, to webhooks and to people, in one transaction. */
public record AlertTable(Sql sql) {
    public static final int MOST_AT_ONCE = 5000;

    /** A condition that is back within this time has only flickered, and is not told again. */
    private static final Duration FLICKER = Duration.ofMinutes(15);

    /** Answers how many it raised. An asset that is being imported is left as it is, since its state is only passing. */
    public int update(CatalogSource classes, Instant now) {
        AdvisoryLock.ALERTS.take(sql);
        sql.update("set local jit = off");
        sql.update("delete from alert where cleared_at <= ?", now.minus(FLICKER));
        Map<String, Alert.Matter> holding = new LinkedHashMap<>();
        new AlertSearch(sql, classes.current(sql), now).all().forEach(it -> holding.putIfAbsent(it.key(), it.matter()));
        List<String> turned = new ArrayList<>();
        sql.forEach("select key, cleared_at is null as held from alert", row -> {
            boolean holds = holding.remove(row.text("key")) != null;
            if (holds != row.truth("held")) {
                turned.add(row.text("key"));
            }
        });
        if (!turned.isEmpty()) {
            sql.update("""
                update alert set cleared_at = case when cleared_at is null then ?::timestamptz end
                where key in (select unnest(?)) and not exists (select from import_hold where asset_id = alert.asset_id)
                """, now, turned);
        }
        return holding.isEmpty() ? 0 : raise(holding, now);
    }

    private int raise(Map<String, Alert.Matter> fresh, Instant now) {
        Set<String> importing = ImportHolds.held(
                sql,
                fresh.values().stream().flatMap(it -> it.assetId().stream()).toList());
        Map<String, Alert> raised = new LinkedHashMap<>();
        fresh.entrySet().stream()
                .filter(it ->
                        it.getValue().assetId().filter(importing::contains).isEmpty())
                .limit(MOST_AT_ONCE)
                .forEach(it -> raised.put(it.getKey(), new Alert(UUID.randomUUID(), now, it.getValue())));
        if (raised.isEmpty()) {
            return 0;
        }
        List<Alert> alerts = List.copyOf(raised.values());
        sql.update(
                "insert into alert (key, id, kind, asset_id, summary) select * from unnest(?, ?::uuid[], ?, ?, ?)",
                raised.keySet(),
                Sql.column(alerts, Alert::id),
                Sql.column(alerts, it -> it.matter().kind()),
                Sql.column(alerts, it -> it.matter().assetId().orElse(null)),
                Sql.column(alerts, it -> it.matter().summary()));
        Instant since = sql.startedAt();
        Outbox.add(sql, alerts.stream().map(it -> Outbox.message(it, since)).toList());
        new DeliveryTable(sql).queue(alerts, now);
        new NoticeQueue(sql).add(alerts, now);
        return alerts.size();
    }
}
