package io.fettle.store.depot;

import io.fettle.domain.access.RandomSecrets;
import io.fettle.platform.database.Database;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Secret addresses of depots' calendars, for calendar programs, which can send no token. Only digests are kept. */
@Singleton
public record CalendarLinks(Database database) {
    private static final int KEY_LENGTH = 48;

    /** A path with a new key, which ends the depot's earlier one. */
    public String renew(String depotId) {
        String key = RandomSecrets.fresh().substring(0, KEY_LENGTH);
        database.run(sql -> sql.update(
                "insert into calendar_link values (?, ?) on conflict (depot_id) do update set key_digest = excluded.key_digest",
                depotId,
                RandomSecrets.digest(key)));
        return "/calendars/" + key + "/orders.ics";
    }

    public void revoke(String depotId) {
        database.run(sql -> sql.update("delete from calendar_link where depot_id = ?", depotId));
    }

    public Optional<String> depotOf(String key) {
        return database.transaction(sql -> sql.first(
                "select depot_id from calendar_link where key_digest = ?",
                row -> row.text("depot_id"),
                RandomSecrets.digest(key)));
    }
}
