package io.fettle.store.progress;

import io.fettle.domain.event.Cause;
import io.fettle.domain.event.Causes;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.store.queue.Lane;
import io.fettle.store.queue.Stage;
import io.fettle.store.queue.StaleMark;
import io.fettle.store.queue.StaleMarks;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/** Loading history is not news: an import holds back its assets' orders until all of it has been planned. */
public final class ImportHolds {
    /** An import that is silent for this long is taken to have died. */
    private static final Duration ABANDONED = Duration.ofMinutes(10);

    /** A finished import that is not tracked in this time never will be: its topic has been replaced. */
    private static final Duration LOST = Duration.ofDays(1);

    private record Import(UUID id, Instant touchedAt, Optional<Instant> finishedAt, Optional<InputMark> mark) {}

    private ImportHolds() {}

    public static void hold(Sql sql, UUID importId, Collection<String> assetIds, Instant now) {
        sql.update("""
                insert into import (id, started_at, touched_at) values (?, ?, ?)
                on conflict (id) do update set touched_at = excluded.touched_at, finished_at = null, mark = null
                """, importId, now, now);
        sql.update("insert into import_hold select distinct unnest(?), ? on conflict do nothing", assetIds, importId);
    }

    /** @param mark a moment after Kafka acknowledged the import's last event */
    public static void finish(Sql sql, UUID importId, InputMark mark, Instant now) {
        sql.update(
                "update import set touched_at = ?, finished_at = ?, mark = ? where id = ?",
                now,
                mark.at(),
                mark.encode(),
                importId);
        Stage.DISPATCHER.wake(sql);
    }

    public static Set<String> held(Sql sql, Collection<String> assetIds) {
        return new HashSet<>(sql.list(
                "select asset_id from import_hold where asset_id = any(?)", row -> row.text("asset_id"), assetIds));
    }

    /** Whether the tracker has yet to store the events of a finished import of one of these assets. */
    public static boolean awaitTracking(Sql sql, Collection<String> assetIds) {
        return sql
                .list(
                        "select * from import where mark is not null and exists (select from import_hold where import_id = import.id and asset_id = any(?))",
                        ImportHolds::read,
                        assetIds)
                .stream()
                .flatMap(it -> it.mark().stream())
                .anyMatch(mark -> Progress.unreadAt(sql, mark) > 0);
    }

    /**
     * Hands the assets of every import that is over to the dispatcher.
     *
     * @param last told each of those imports while it still holds its assets
     */
    public static void release(Sql sql, Instant now, Consumer<UUID> last) {
        for (Import it : sql.list("select * from import for update skip locked", ImportHolds::read)) {
            boolean over = it.mark()
                    .map(mark -> Progress.of(sql, mark).isPast(Stage.PLANNER)
                            || it.touchedAt().plus(LOST).isBefore(now))
                    .orElseGet(() -> it.touchedAt().plus(ABANDONED).isBefore(now));
            if (over) {
                last.accept(it.id());
                Instant since = it.finishedAt().orElseGet(sql::startedAt);
                StaleMarks.DISPATCHER.add(
                        sql,
                        sql.list(
                                "select asset_id from import_hold where import_id = ?",
                                row -> new StaleMark(row.text("asset_id"), Causes.of(Cause.IMPORT), Lane.BULK, since),
                                it.id()));
                // An import that was cut short before this one began has been run again, so it lets go too.
                sql.update("""
                        delete from import_hold as stale using import as dead, import as rerun, import_hold as own
                        where rerun.id = ? and rerun.mark is not null and own.import_id = rerun.id and stale.asset_id = own.asset_id
                          and dead.id = stale.import_id and dead.mark is null and dead.touched_at <= rerun.started_at
                        """, it.id());
                sql.update("delete from import where id = ?", it.id());
            }
        }
    }

    private static Import read(Row row) {
        return new Import(
                row.uuid("id"),
                row.instant("touched_at"),
                row.optionalInstant("finished_at"),
                row.optionalText("mark").map(InputMark::decode));
    }
}
