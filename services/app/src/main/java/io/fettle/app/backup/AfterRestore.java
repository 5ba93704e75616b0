package io.fettle.app.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.agroal.api.AgroalDataSource;
import io.fettle.app.server.DatabaseAddress;
import io.fettle.app.trouble.Trouble;
import io.fettle.common.json.Json;
import io.fettle.domain.event.CloudEvents;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.DatabaseFailure;
import io.fettle.store.outbox.Outbox;
import io.fettle.store.outbox.Republishing;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** What is left to do at the first start from a backup that has no Kafka in it. */
public final class AfterRestore {
    /** The events that the database of the backup may lack, one a line. */
    static final String FILE = "after-restore.jsonl";

    private static final int EVENTS_A_STEP = 1000;

    private AfterRestore() {}

    /** Queues those events and every plan for Kafka, if the folder comes from such a backup. Doing so twice does no harm. */
    public static void finish(Path folder, DatabaseAddress address) throws IOException {
        Path file = folder.resolve(FILE);
        if (Files.notExists(file)) {
            return;
        }
        try (AgroalDataSource pool = address.pool(1);
                BufferedReader in = Files.newBufferedReader(file)) {
            var database = new Database(pool);
            Iterator<String> lines = in.lines().iterator();
            while (lines.hasNext()) {
                database.run(sql -> {
                    Instant since = sql.startedAt();
                    List<Outbox.Message> events = new ArrayList<>();
                    while (events.size() < EVENTS_A_STEP && lines.hasNext()) {
                        events.add(Outbox.message(
                                CloudEvents.structured(Json.parse(lines.next().getBytes(UTF_8))), since));
                    }
                    Outbox.add(sql, events);
                });
            }
            new Republishing(database).run();
        } catch (SQLException | DatabaseFailure failure) {
            throw new Trouble("cannot finish the restore", failure);
        }
        Files.delete(file);
    }
}
