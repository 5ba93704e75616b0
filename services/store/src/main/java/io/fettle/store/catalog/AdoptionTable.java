package io.fettle.store.catalog;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.event.Cause;
import io.fettle.platform.database.Sql;
import io.fettle.store.queue.AdvisoryLock;
import io.fettle.store.queue.ClassMarks;
import io.fettle.store.queue.StaleMarks;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Changes which fit a class uses: for the learner, and for a planner who pins or approves one. */
public final class AdoptionTable {
    private AdoptionTable() {}

    /**
     * Hold {@link AdvisoryLock#CLASSES}.
     *
     * @param since when the oldest input behind this arrived
     */
    public static void adopt(Sql sql, AssetClass assetClass, @Nullable Integer fit, boolean pinned, Instant since) {
        adopt(sql, assetClass, fit, pinned, Cause.REFIT, since);
    }

    /** @param cause for the plans. After an edit's own refit they are made afresh, as the edit's preview made them */
    public static void adopt(
            Sql sql, AssetClass assetClass, @Nullable Integer fit, boolean pinned, Cause cause, Instant since) {
        restore(sql, assetClass.id(), fit, pinned);
        if (!Objects.equals(fit, assetClass.fit())) {
            ClassMarks.toRedo(sql, StaleMarks.PLANNER, assetClass.classId(), cause, since);
        }
    }

    /** As {@link #adopt}, for a caller that marks the assets itself. */
    public static void restore(Sql sql, String classId, @Nullable Integer fit, boolean pinned) {
        sql.update("insert into adoption (class_id, fit, pinned) values (?, ?::integer, ?)", classId, fit, pinned);
    }
}
