package io.fettle.feeds.intake;

import io.fettle.feeds.spec.Source;
import io.fettle.platform.database.UnreadableRow;
import io.fettle.store.feed.StoredFeed;

/** A stored feed, with its source read. */
public record Feed(StoredFeed stored, Source source) {
    public static Feed of(StoredFeed stored) {
        return new Feed(stored, UnreadableRow.parse(stored.source(), Source.class));
    }

    public String id() {
        return stored.id();
    }

    @Override
    public String toString() {
        return stored.toString();
    }
}
