package io.fettle.feeds.intake;

import io.fettle.common.json.Json;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.feeds.spec.AllowedHosts;
import io.fettle.feeds.spec.FeedSpec;
import io.fettle.feeds.spec.Source;
import io.fettle.model.InvalidField;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.feed.FeedTable;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads feeds, and checks their edits. */
@Singleton
public record Feeds(FeedTable table, AllowedHosts reach) {

    public Page<FeedView> list(Paging paging) {
        return paging.page(
                table.summaries(paging).stream().map(FeedView::of).toList(), it -> Paging.Cursor.of(it.id()));
    }

    public FeedView view(String id) {
        FeedSpec.requireId(id);
        return table.summary(id).map(FeedView::of).orElseThrow(() -> missing(id));
    }

    public Optional<Feed> find(String id) {
        FeedSpec.requireId(id);
        return table.find(id).map(Feed::of);
    }

    public Feed require(String id) {
        return find(id).orElseThrow(() -> missing(id));
    }

    /** The feed starts afresh, and its refused messages are read again, since the edit may have mended it. */
    public FeedView define(String id, FeedSpec spec) {
        FeedSpec.requireId(id);
        try {
            reach.require(spec.source().hosts());
        } catch (InvalidField outOfReach) {
            throw outOfReach.within("source");
        }
        table.define(id, stored -> {
            Optional<Feed> old = stored.map(Feed::of);
            Source source = spec.source();
            return new FeedTable.Definition(
                    Json.write(source),
                    secretFor(spec, old),
                    !Boolean.FALSE.equals(spec.enabled()),
                    source.isPulled(),
                    old.filter(it -> it.source().hosts().equals(source.hosts())).isPresent());
        });
        return view(id);
    }

    /** The events that it brought stay. */
    public void delete(String id) {
        require(id);
        table.delete(id);
    }

    /** If a stored secret followed its feed to another server, whoever edits the feed could read it there. */
    private static @Nullable String secretFor(FeedSpec spec, Optional<Feed> old) {
        Optional<String> recipient = spec.source().secretGoesTo();
        if (spec.secret() != null || recipient.isEmpty()) {
            return spec.secret();
        }
        return old.filter(it -> it.source().secretGoesTo().equals(recipient))
                .map(it -> it.stored().secret())
                .orElseThrow(() -> new InvalidField(
                        "secret",
                        old.map(it -> it.stored().secret()).isPresent()
                                ? "must be given again, since it would go to another server"
                                : "is needed to sign in"));
    }

    private static NotFound missing(String id) {
        return new NotFound("There is no feed " + Text.quoted(id) + ".");
    }
}
