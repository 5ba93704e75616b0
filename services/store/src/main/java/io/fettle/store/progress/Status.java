package io.fettle.store.progress;

import io.fettle.platform.database.Sql;
import io.fettle.store.queue.Stage;
import io.fettle.store.queue.StaleMarks;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far Fettle has come with what it had accepted at the {@code mark}.
 *
 * @param unreadEvents events on Kafka that the tracker has not stored yet
 * @param waitingAssets assets whose events wait for a registration or a class
 * @param heldAssets assets whose orders an import holds back
 */
public record Status(
        boolean settled,
        String mark,
        long unreadEvents,
        List<Progress.Lag> stages,
        Refits refits,
        Schedules schedules,
        long waitingAssets,
        long heldAssets,
        long lostEvents,
        List<StaleMarks.Parked> setAside) {
    /**
     * Refits follow on their own, and {@code settled} waits only for those after an edit, an import or a first failure.
     *
     * @param pending classes with news that no refit has seen
     * @param failed classes whose last refit failed
     */
    public record Refits(long pending, @Nullable Instant oldest, long failed, long awaitingApproval) {}

    /**
     * Schedules follow on their own too.
     *
     * @param pending depots with news that no schedule has seen
     */
    public record Schedules(long pending, @Nullable Instant oldest) {}

    public static Status of(Sql sql, InputMark mark) {
        Progress progress = Progress.of(sql, mark);
        long waiting = sql.count("select count(*) from asset where status = 'waiting'");
        Warnings warnings = Warnings.of(sql);
        return new Status(
                !mark.early() && progress.isPast(Stage.RELAY),
                mark.encode(),
                progress.unread(),
                progress.stages(),
                refits(sql),
                sql.one(
                        "select count(distinct depot_id) as pending, min(since) as oldest from depot_mark",
                        row -> new Schedules(
                                row.number("pending"),
                                row.optionalInstant("oldest").orElse(null))),
                waiting,
                sql.count("select count(distinct asset_id) from import_hold"),
                warnings.lostEvents(),
                warnings.setAside());
    }

    private static Refits refits(Sql sql) {
        return sql.one(
                """
                select * from (select count(distinct class_id) as pending, min(since) as oldest from class_mark) as marks,
                    (select count(*) filter (where document ->> 'outcome' = 'failed') as failed,
                            count(*) filter (where document ->> 'outcome' = 'awaiting-approval') as awaiting from refit) as outcomes
                """,
                row -> new Refits(
                        row.number("pending"),
                        row.optionalInstant("oldest").orElse(null),
                        row.number("failed"),
                        row.number("awaiting")));
    }
}
