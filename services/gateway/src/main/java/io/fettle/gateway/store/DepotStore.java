package io.fettle.gateway.store;

import io.fettle.common.refusal.Conflict;
import io.fettle.common.refusal.NotFound;

import io.fettle.common.text.Text;
import io.fettle.domain.depot.DepotSpec;
import io.fettle.domain.schedule.BayAdvice;
import io.fettle.domain.schedule.DepotSchedule;
import io.fettle.gateway.access.HeavyWork;
import io.fettle.gateway.http.Problem;
import io.fettle.store.depot.DepotView;
import io.fettle.model.Require;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.depot.Candidates;
import io.fettle.store.depot.DepotTable;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads and edits depots, and answers questions about their schedules. */
@Singleton
public class DepotStore {
    private final EntityManager entities;
    private final Database database;
    private final Clock clock;
    private final CatalogCache classes = new CatalogCache();

    private final HeavyWork heavy;

    DepotStore(EntityManager entities, Database database, Clock clock, HeavyWork heavy) {
        this.heavy = heavy;
        this.entities = entities;
        this.database = database;
        this.clock = clock;
    }

    @Transactional
    public Page<DepotView> list(Paging paging) {
        return paging.page(
                new Select<>(DepotRow.class, "from DepotRow it")
                        .where("it.id > ?", paging.afterId())
                        .first(entities, "it.id", paging),
                row -> Paging.Cursor.of(row.id),
                DepotRow::view);
    }

    public DepotView require(String id) {
        Text.requireId("id", id);
        return new DepotView(
                id,
                database.transaction(sql -> DepotTable.find(sql, id))
                        .orElseThrow(() -> new NotFound("There is no depot " + Text.quoted(id) + ".")));
    }

    public DepotView define(String id, DepotSpec spec) {
        database.run(sql -> DepotTable.define(sql, id, spec));
        return new DepotView(id, spec);
    }

    public void delete(String id) {
        require(id);
        database.run(sql -> DepotTable.delete(sql, id));
    }

    /** Until the depot has been scheduled once, that of no orders. */
    public DepotSchedule schedule(String id) {
        DepotSpec spec = require(id).spec();
        Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
        return database.transaction(sql -> sql.first(
                        "select document from schedule where depot_id = ? and document is not null",
                        row -> row.json("document", DepotSchedule.class),
                        id))
                .orElseGet(() -> DepotSchedule.of(id, spec, List.of(), now, now));
    }

    public BayAdvice advise(String id, Optional<Integer> otherBays) {
        DepotSpec spec = require(id).spec();
        int bays = spec.capacity()
                .orElseThrow(
                        () -> new Conflict("The depot has no bays defined, and so no limit that another would lift."));
        int other = otherBays.orElse(bays + 1);
        Require.between("bays", other, 1, DepotSpec.MOST_BAYS);
        return heavy.run(() -> {
            Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
            return BayAdvice.of(
                    id,
                    spec,
                    other,
                    database.snapshot(sql -> {
                        var read = new Candidates(sql, classes, now);
                        return Stream.concat(
                                        read.orderedAt(id).stream(),
                                        read.comingTo(id, now.plus(BayAdvice.AHEAD)).stream())
                                .toList();
                    }),
                    now);
        });
    }

    public boolean exists(String id) {
        return database.transaction(sql -> DepotTable.find(sql, id)).isPresent();
    }
}
