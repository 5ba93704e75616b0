package io.fettle.store.queue;

import io.fettle.platform.database.Sql;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the assets that belong in the slow lane of the planner and the dispatcher. */
public final class LargeAssets {
    /** Of state and plan together. That is some 150 bookings, or 100 actions. */
    private static final int LARGE_BYTES = 32 << 10;

    private LargeAssets() {}

    public static Set<String> among(Sql sql, List<StaleMark> marks) {
        return new HashSet<>(sql.list("""
                select id from asset left join plan on plan.asset_id = asset.id
                where id = any(?) and asset.bytes + coalesce(plan.bytes, 0) > ?
                """, row -> row.text("id"), Sql.column(marks, StaleMark::assetId), LARGE_BYTES));
    }
}
