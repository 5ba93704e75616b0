package io.fettle.planner;

import io.fettle.common.list.Parts;
import io.fettle.common.text.Text;
import io.fettle.domain.catalog.Catalog;
import io.fettle.domain.ledger.Ledger;
import io.fettle.domain.ledger.LedgerFold;
import io.fettle.domain.usage.AgeingRules;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.Sql;
import io.fettle.store.asset.TrackTable;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.ledger.LedgerSources;
import io.fettle.store.ledger.LedgerTable;
import io.fettle.store.queue.LedgerMarks;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the ledgers of the assets that are marked. No plan or order waits for it. */
public final class Bookkeeper {
    private static final Logger LOG = LoggerFactory.getLogger(Bookkeeper.class);
    private static final int MOST_MARKS = 200;

    /** Of the assets that are folded together. A longer history is folded alone. */
    private static final int MOST_STEPS = 20_000;

    private final Database database;
    private final CatalogCache classes = new CatalogCache();

    public Bookkeeper(Database database) {
        this.database = database;
    }

    /** Answers whether there was work. */
    public boolean keep() {
        return database.transaction(sql -> {
            sql.preferIndexes();
            List<String> assetIds = LedgerMarks.claim(sql, MOST_MARKS);
            if (assetIds.isEmpty()) {
                return false;
            }
            Map<String, TrackTable.Ruled> tracks = new TrackTable(sql).bookmarks(assetIds);
            Catalog catalog = classes.current(sql);
            Parts.of(
                            assetIds,
                            MOST_STEPS,
                            id -> Optional.ofNullable(tracks.get(id))
                                    .map(it -> it.track().steps())
                                    .orElse(0))
                    .forEach(some -> LedgerTable.store(sql, ledgers(sql, some, tracks, catalog)));
            return true;
        });
    }

    /** An asset whose class has been edited since it was derived is passed over: the tracker is about to mark it again. */
    private static Map<String, Ledger> ledgers(
            Sql sql, List<String> assetIds, Map<String, TrackTable.Ruled> tracks, Catalog catalog) {
        var rules = new AgeingRules(catalog);
        Map<String, Ledger> ledgers = new HashMap<>();
        Map<String, LedgerFold> folds = new HashMap<>();
        for (String id : assetIds) {
            TrackTable.Ruled stored = tracks.get(id);
            if (stored == null) {
                ledgers.put(id, Ledger.EMPTY);
            } else if (stored.rules().equals(rules.of(stored.classIds()))) {
                attempt(id, folds, () -> folds.put(id, new LedgerFold(id, stored.track(), catalog)));
            }
        }
        new LedgerSources(sql)
                .read(
                        List.copyOf(folds.keySet()),
                        (id, adding) -> attempt(
                                id,
                                folds,
                                () -> Optional.ofNullable(folds.get(id)).ifPresent(adding)));
        Map.copyOf(folds).forEach((id, fold) -> attempt(id, folds, () -> ledgers.put(id, fold.finish())));
        return ledgers;
    }

    /** An asset fails alone, and keeps the ledger that it had. */
    private static void attempt(String assetId, Map<String, LedgerFold> folds, Runnable work) {
        try {
            work.run();
        } catch (DatabaseFailure failure) {
            throw failure;
        } catch (RuntimeException problem) {
            LOG.warn("The ledger of asset {} cannot be made: {}", Text.quoted(assetId), Text.why(problem));
            folds.remove(assetId);
        }
    }
}
