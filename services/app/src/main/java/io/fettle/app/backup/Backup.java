package io.fettle.app.backup;

import io.agroal.api.AgroalDataSource;
import io.fettle.app.embedded.EmbeddedPostgres;
import io.fettle.app.server.DatabaseAddress;
import io.fettle.app.server.EncryptionKeys;
import io.fettle.app.trouble.Trouble;
import io.fettle.domain.event.CloudEvents;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.platform.database.Sql;
import io.fettle.store.backup.BaseBackup;
import io.fettle.store.history.EventHistory;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Set;
import java.util.regex.Pattern;

/** Backs up a data folder, whether or not its Fettle runs. */
public record Backup(Path folder) {
    /** The first entry. It holds the format's version. */
    static final String LABEL = "fettle-backup";

    /** The version of the data's format: see {@code docs/releases.md}. */
    public static final String FORMAT = "7";

    private static final Set<String> SECRETS = Set.of("database-password", "admin-token", EncryptionKeys.OWN_FILE);
    private static final Pattern PASSING = Pattern.compile(
            "postgresql/(postmaster\\..*|server\\.log.*|(pg_replslot|pg_dynshmem|pg_notify|pg_stat_tmp|pg_subtrans)/.*|.*/(pgsql_tmp|pg_internal\\.init).*)");

    /** The whole folder, Kafka too. The caller holds its lock. */
    public void ofStopped(OutputStream out) throws IOException {
        // After a kill, PostgreSQL lives on.
        new EmbeddedPostgres(folder, 0).close();
        try (Packer packer = begin(out)) {
            packer.add(
                    folder,
                    folder.resolve("postgresql"),
                    name -> !PASSING.matcher(name).matches());
            packer.add(folder, folder.resolve("kafka"), name -> true);
            packer.add(folder, folder.resolve(AfterRestore.FILE), name -> true);
        }
    }

    /**
     * By PostgreSQL's own method for a running server. Kafka has none, so the events that only it held at the end are added as a file.
     *
     * @param settle returns once every event that has been accepted is in the database
     */
    public void ofRunning(OutputStream out, Runnable settle) throws IOException {
        DatabaseAddress address = EmbeddedPostgres.addressOfRunning(folder);
        Path recent = Files.createTempFile(folder, ".recent", "");
        try (Packer packer = begin(out);
                AgroalDataSource pool = address.pool(2);
                Connection session = pool.getConnection()) {
            var backup = new BaseBackup(new Sql(session));
            String first = backup.start();
            packer.add(
                    folder,
                    folder.resolve("postgresql"),
                    name -> !PASSING.matcher(name).matches() && !name.matches("postgresql/pg_wal/[^/]*\\d[^/]*"));
            Instant unfinishedSince = backup.startOfOldestTransaction();
            BaseBackup.End end = backup.stop(first);
            packer.add("postgresql/backup_label", end.label());
            for (String segment : end.segments()) {
                packer.add(folder, folder.resolve("postgresql/pg_wal/" + segment), name -> true);
            }

            settle.run();
            try (var lines = new PrintWriter(Files.newBufferedWriter(recent))) {
                new Database(pool)
                        .run(sql -> new EventHistory(sql)
                                .forEachReceivedSince(
                                        unfinishedSince, event -> lines.println(CloudEvents.write(event))));
                if (lines.checkError()) {
                    throw new IOException("cannot write " + recent);
                }
            }
            packer.add(AfterRestore.FILE, recent);
        } catch (SQLException | DatabaseFailure failure) {
            throw new Trouble("cannot back up the database", failure);
        } finally {
            Files.delete(recent);
        }
    }

    private Packer begin(OutputStream out) throws IOException {
        var packer = new Packer(out);
        packer.add(LABEL, FORMAT);
        for (String secret : SECRETS) {
            packer.add(folder, folder.resolve(secret), name -> true);
        }
        return packer;
    }
}
