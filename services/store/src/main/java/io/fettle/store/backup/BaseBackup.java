package io.fettle.store.backup;

import io.fettle.platform.database.Sql;
import java.time.Instant;
import java.util.List;

/** PostgreSQL's own method of backing up a running server. All steps need the same session. */
public record BaseBackup(Sql session) {
    /** @param segments the files of the log that a restore needs */
    public record End(String label, List<String> segments) {}

    /** Answers the first segment of the log. A slot keeps the log from being recycled until the session ends. */
    public String start() {
        session.update("select pg_create_physical_replication_slot('backup_' || pg_backend_pid(), true, true)");
        return session.one("select pg_walfile_name(pg_backup_start('fettle', true)) as file", row -> row.text("file"));
    }

    public Instant startOfOldestTransaction() {
        return session.one(
                "select min(xact_start) as since from pg_stat_activity where backend_type = 'client backend'",
                row -> row.instant("since"));
    }

    public End stop(String firstSegment) {
        record Stop(String file, String label) {}
        Stop stop = session.one(
                "select pg_walfile_name(lsn) as file, labelfile from pg_backup_stop(false)",
                row -> new Stop(row.text("file"), row.text("labelfile")));
        return new End(
                stop.label(),
                session.list(
                        "select name from pg_ls_waldir() where name between ? and ? order by name",
                        row -> row.text("name"),
                        firstSegment,
                        stop.file()));
    }
}
