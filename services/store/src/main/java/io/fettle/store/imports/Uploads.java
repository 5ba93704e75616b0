package io.fettle.store.imports;

import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.commons.lang3.StringUtils;

/** Files that wait, for a day at most, while their uploader settles how they are read. */
@Singleton
public record Uploads(Database database, Clock clock) {

    private static final int PART = 1 << 20;
    private static final int MOST_EACH = 5;
    private static final Duration KEPT = Duration.ofDays(1);

    public interface Content {
        InputStream open() throws IOException;
    }

    public UUID keep(String name, Path file, String account) {
        UUID id = UUID.randomUUID();
        database.run(sql -> {
            sql.update(
                    "delete from upload where id in (select id from upload where account = ? order by uploaded_at desc offset ?)",
                    account,
                    MOST_EACH - 1);
            sql.update(
                    "insert into upload values (?, ?, ?, ?)",
                    id,
                    Text.printable(StringUtils.left(name, 80)),
                    account,
                    clock.instant());
            store(sql, id, () -> Files.newInputStream(file));
        });
        return id;
    }

    /** Notes that it has been imported, and keeps only the rows that were refused. */
    public void conclude(UUID id, String outcome, String mapping, long refusedRows, Content refused) {
        database.run(sql -> {
            sql.update("delete from upload_part where upload_id = ?", id);
            if (sql.update(
                                    "update upload set outcome = ?, mapping = ?, refused = ? where id = ?",
                                    outcome,
                                    mapping,
                                    refusedRows,
                                    id)
                            > 0
                    && refusedRows > 0) {
                store(sql, id, refused);
            }
        });
    }

    /** How its import went, once there has been one. */
    public Optional<String> outcomeOf(UUID id, String account) {
        return database.transaction(sql -> sql.first(
                "select outcome from upload where id = ? and account = ? and outcome is not null",
                row -> row.text("outcome"),
                id,
                account));
    }

    /** An imported upload of which some rows were refused. */
    public record Refused(UUID id, String file, long rows, String mapping) {}

    /** Its refused rows have come back mended. */
    public void settle(UUID id) {
        database.run(sql -> sql.update("update upload set refused = 0 where id = ?", id));
    }

    public List<Refused> withRefusals(String account) {
        return database.transaction(sql -> sql.list(
                "select * from upload where account = ? and refused > 0 and uploaded_at >= ? order by uploaded_at desc",
                row -> new Refused(row.uuid("id"), row.text("file"), row.number("refused"), row.text("mapping")),
                account,
                clock.instant().minus(KEPT)));
    }

    private static void store(Sql sql, UUID id, Content content) {
        try (InputStream in = content.open()) {
            int number = 0;
            for (byte[] part = in.readNBytes(PART); part.length > 0; part = in.readNBytes(PART)) {
                sql.update("insert into upload_part values (?, ?, ?)", id, number++, part);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public String nameOf(UUID id, String account) {
        return database.transaction(sql -> sql.first(
                        "select file from upload where id = ? and account = ? and uploaded_at >= ?",
                        row -> row.text("file"),
                        id,
                        account,
                        clock.instant().minus(KEPT)))
                .orElseThrow(() -> new NotFound(
                        "This upload is over a day old, or is not among your last five. Upload the file again."));
    }

    /** Appends it to the file, a part a transaction. */
    public void copy(UUID id, Path file) throws IOException {
        for (int number = 0; ; number++) {
            Optional<byte[]> part = part(id, number);
            if (part.isEmpty()) {
                return;
            }
            Files.write(file, part.get(), StandardOpenOption.APPEND);
        }
    }

    public void deleteExpired() {
        database.run(sql -> sql.update(
                "delete from upload where uploaded_at < ?", clock.instant().minus(KEPT)));
    }

    private Optional<byte[]> part(UUID id, int number) {
        String query = "select bytes from upload_part where upload_id = ? and number = ?";
        return database.transaction(sql -> sql.first(query, row -> row.bytes("bytes"), id, number));
    }
}
