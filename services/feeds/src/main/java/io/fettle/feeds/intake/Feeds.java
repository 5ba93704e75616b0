package io.fettle.feeds.intake;

import io.fettle.common.json.Json;
import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.feeds.spec.AllowedHosts;
import io.fettle.feeds.spec.FeedSpec;
import io.fettle.feeds.spec.Mqtt;
import io.fettle.feeds.spec.Source;
import io.fettle.model.InvalidField;
import io.fettle.platform.database.UnreadableRow;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import io.fettle.store.feed.FeedTable;
import io.fettle.store.feed.StoredFeed;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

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
        table.define(id, (stored, others) -> {
            Optional<Feed> old = stored.map(Feed::of);
            Source source = spec.source();
            requireApart(spec, old, others);
            var secrets = new KeptSecrets(spec, old);
            return new FeedTable.Definition(
                    Json.write(source),
                    secrets.secret(),
                    secrets.more(),
                    !Boolean.FALSE.equals(spec.enabled()),
                    source.isPulled(),
                    old.filter(it -> it.source().hosts().equals(source.hosts())).isPresent(),
                    secrets.isSameGrant(),
                    old.map(it -> it.source() instanceof Mqtt mqtt ? mqtt.topic() : null));
        });
        return view(id);
    }

    /** The events that it brought stay. */
    public void delete(String id) {
        require(id);
        table.delete(id);
    }

    /** Of two stored feeds that clash, either can still be disabled. */
    private static void requireApart(FeedSpec spec, Optional<Feed> old, List<StoredFeed> others) {
        if (Boolean.FALSE.equals(spec.enabled())
                && old.filter(it -> it.source().equals(spec.source())).isPresent()) {
            return;
        }
        try {
            others.forEach(other -> UnreadableRow.unlessDamaged(() -> Feed.of(other))
                    .ifPresent(it -> spec.source().requireApartFrom(it.id(), it.source())));
        } catch (InvalidField clash) {
            throw clash.within("source");
        }
    }

    private static NotFound missing(String id) {
        return new NotFound("There is no feed " + Text.quoted(id) + ".");
    }
}
