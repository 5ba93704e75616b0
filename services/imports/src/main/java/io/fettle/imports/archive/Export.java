package io.fettle.imports.archive;

import io.fettle.domain.event.CloudEvents;
import io.fettle.platform.database.Database;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.catalog.ClassHistory;
import io.fettle.store.depot.DepotTable;
import io.fettle.store.history.EventHistory;
import java.time.Instant;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Writes every class, depot and event as JSON Lines, all as of one moment. */
public final class Export {
    private Export() {}

    public static void write(Database database, Instant now, Consumer<String> lines) {
        database.snapshot(sql -> {
            lines.accept(ExportLine.write(new ExportLine.Begin(ExportLine.FORMAT, now)));
            new TreeMap<>(new CatalogCache().current(sql).classes())
                    .forEach((id, it) ->
                            lines.accept(ExportLine.write(new ExportLine.ClassLine(id, ClassHistory.of(sql, it)))));
            DepotTable.all(sql)
                    .forEach(it -> lines.accept(ExportLine.write(new ExportLine.DepotLine(it.id(), it.spec()))));
            var events = new AtomicLong();
            new EventHistory(sql).forEach(event -> {
                lines.accept(CloudEvents.write(event));
                events.incrementAndGet();
            });
            lines.accept(ExportLine.write(new ExportLine.End(events.get())));
            return true;
        });
    }
}
