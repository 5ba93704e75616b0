package io.fettle.store.queue;

import io.fettle.common.text.Text;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.Sql;
import io.fettle.platform.database.UnreadableRow;
import java.util.Collection;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes a stage's marks through its work, a transaction at a time. An asset that fails is parked with the reason, and holds up no other.
 *
 * @param assetsAStep how many share a transaction
 */
public record StageRunner(Database database, StaleMarks queue, int assetsAStep, Work work) {
    private static final Logger LOG = LoggerFactory.getLogger(StageRunner.class);

    public interface Work {
        /**
         * Answers the marks that it has left for later. It must get somewhere with the first, if only into the slow lane.
         *
         * @param slow whether this is the slow lane, where one asset may take as long as it needs
         */
        Collection<StaleMark> on(Sql sql, List<StaleMark> marks, boolean slow);
    }

    /** Answers whether there was anything to do. */
    public boolean step() {
        return step(Lane.LIVE, Lane.FORECAST, assetsAStep);
    }

    /** For a worker that is kept free of bulk work, so that a live change need not wait for a step of that to end. */
    public boolean liveStep() {
        return step(Lane.LIVE, Lane.LIVE, assetsAStep);
    }

    public boolean slowStep() {
        return step(Lane.SLOW, Lane.SLOW, 1);
    }

    private boolean step(Lane first, Lane last, int most) {
        boolean slow = first == Lane.SLOW;
        try {
            return database.transaction(sql -> {
                List<StaleMark> marks = queue.claim(sql, first, last, most);
                if (!marks.isEmpty()) {
                    queue.add(sql, work.on(sql, marks, slow));
                }
                return !marks.isEmpty();
            });
        } catch (RuntimeException | VirtualMachineError failure) {
            if (isOutage(failure)) {
                throw failure;
            }
            return database.transaction(sql -> {
                List<StaleMark> marks = queue.claim(sql, first, last, most);
                marks.forEach(mark -> alone(sql, mark, slow));
                return !marks.isEmpty();
            });
        }
    }

    private void alone(Sql sql, StaleMark mark, boolean slow) {
        sql.update("savepoint alone");
        try {
            queue.add(sql, work.on(sql, List.of(mark), slow));
        } catch (RuntimeException | VirtualMachineError failure) {
            if (isOutage(failure)) {
                throw failure;
            }
            sql.update("rollback to alone");
            queue.park(sql, mark, Text.why(failure));
            LOG.error(
                    "The {} has set asset {} aside: {}",
                    PublicName.of(queue.stage()),
                    Text.quoted(mark.assetId()),
                    Text.why(failure),
                    failure instanceof UnreadableRow ? null : failure);
        }
        sql.update("release alone");
    }

    private static boolean isOutage(Throwable failure) {
        return failure instanceof DatabaseFailure refused && !refused.blamesData() && !refused.breaksConstraint();
    }
}
