package io.fettle.feeds.intake;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.common.text.OwnHeader;
import io.fettle.feeds.spec.Source;
import io.fettle.platform.database.UnreadableRow;
import io.fettle.store.feed.FeedStatus;
import io.fettle.store.feed.FeedTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A feed, and how it stands.
 *
 * @param source for admins only, since an address may hold a key
 * @param headers their names, for admins only
 */
public record FeedView(
        String id,
        String kind,
        @Nullable Source source,
        @Nullable List<OwnHeader> headers,
        @JsonUnwrapped FeedStatus status) {
    static FeedView of(FeedTable.Summary stored) {
        Source source = UnreadableRow.parse(stored.source(), Source.class);
        return new FeedView(
                stored.id(),
                source.kind(),
                source,
                stored.headerNames().isEmpty()
                        ? null
                        : stored.headerNames().stream()
                                .map(it -> new OwnHeader(it, null))
                                .toList(),
                stored.status());
    }

    public FeedView seenBy(boolean admin) {
        return admin ? this : new FeedView(id, kind, null, null, status);
    }
}
