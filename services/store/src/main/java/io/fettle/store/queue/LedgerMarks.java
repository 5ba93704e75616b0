package io.fettle.store.queue;

import io.fettle.platform.database.Sql;
import java.util.Collection;
import java.util.List;

/** The queue of assets whose ledger is to be made again. Like stale marks, these are only added and deleted. */
public final class LedgerMarks {
    private LedgerMarks() {}

    public static void add(Sql sql, Collection<String> assetIds) {
        if (!assetIds.isEmpty()) {
            sql.update("insert into ledger_mark (asset_id) select unnest(?)", assetIds);
        }
    }

    /** Deletes all marks of the assets that have the oldest, and answers those. One transaction at a time gets any. */
    public static List<String> claim(Sql sql, int most) {
        if (!sql.exists("select from ledger_mark")
                || AdvisoryLock.LEDGERS.tryEach(sql, List.of("")).isEmpty()) {
            return List.of();
        }
        return sql.list("""
                with taken as (
                    delete from ledger_mark where asset_id = any(array(select asset_id from ledger_mark order by id limit ?)) returning asset_id)
                select distinct asset_id from taken
                """, row -> row.text("asset_id"), most);
    }

    /** How many assets have one. */
    public static long waiting(Sql sql) {
        return sql.count("select count(distinct asset_id) from ledger_mark");
    }
}
