package io.fettle.store.depot;

import io.fettle.common.json.Json;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.schedule.DepotSchedule;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.entity.Entities;
import io.fettle.store.queue.DepotMarks;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;

/** Reads and edits depots. A change marks its depot for the scheduler. */
@Singleton
public record Depots(Entities entities, Clock clock) {
    public Page<DepotView> list(Paging paging) {
        return paging.page(
                entities.rowsAfter(DepotRow.class, "from DepotRow where id > ?1 order by id", paging.afterId(), paging),
                row -> Paging.Cursor.of(row.id),
                row -> new DepotView(row.id, Json.readOwn(row.spec, DepotSpec.class)));
    }

    public Optional<DepotSpec> find(String id) {
        return entities.database().transaction(sql -> DepotTable.find(sql, id));
    }

    public DepotView require(String id) {
        Text.requireId("id", id);
        return new DepotView(
                id, find(id).orElseThrow(() -> new NotFound("There is no depot " + Text.quoted(id) + ".")));
    }

    public DepotView define(String id, DepotSpec spec) {
        entities.run(session -> {
            DepotRow row = session.edit(DepotRow.class, id).orElseGet(DepotRow::new);
            row.id = id;
            row.spec = Json.write(spec);
            session.save(row);
            DepotMarks.add(session.sql(), List.of(id));
        });
        return new DepotView(id, spec);
    }

    /** It is marked first, so that its orders lose their slots. */
    public void delete(String id) {
        require(id);
        entities.run(session -> {
            DepotMarks.add(session.sql(), List.of(id));
            session.delete(DepotRow.class, id);
        });
    }

    /** Until the depot has been scheduled once, that of no orders. */
    public DepotSchedule schedule(String id) {
        DepotSpec spec = require(id).spec();
        Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
        return entities.database()
                .transaction(sql -> sql.first(
                        "select document from schedule where depot_id = ? and document is not null",
                        row -> row.json("document", DepotSchedule.class),
                        id))
                .orElseGet(() -> DepotSchedule.of(id, spec, List.of(), 0, now, now));
    }
}
