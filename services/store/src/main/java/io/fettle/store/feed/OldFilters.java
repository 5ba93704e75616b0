package io.fettle.store.feed;

import io.fettle.platform.database.Database;
import java.util.List;
import java.util.Optional;

/** The topic filters that a feed's MQTT session may still hold from before its edits. */
public record OldFilters(Database database, StoredFeed feed) {
    /** Absent once the session has been set up since the feed was last saved. */
    public Optional<List<String>> pending() {
        return database.transaction(sql -> sql.first(
                "select old_filters from feed where revision = ? and old_filters is not null",
                row -> row.texts("old_filters"),
                feed.revision()));
    }

    public void settle() {
        database.run(sql -> sql.update("update feed set old_filters = null where revision = ?", feed.revision()));
    }
}
